package org.pentad.run.diagnosis;

import java.util.ArrayList;
import java.util.List;
import org.pentad.devices.Bus;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.cpu.Tlb;
import org.pentad.emu.machine.Machine;
import org.pentad.util.Names;

/** Explains the way from one virtual address to what lies there. */
final class TranslationSteps {
    private final Machine machine;
    private final int address;
    private final List<String> steps = new ArrayList<>();

    TranslationSteps(Machine machine, int address) {
        this.machine = machine;
        this.address = address;
    }

    List<String> explain() {
        Cpu cpu = machine.cpu;
        Cpu.Route route = cpu.route(address);
        switch (route) {
            case UNTRANSLATED -> steps.add("0x%08x is not translated on this board".formatted(address));
            case KSEG0, KSEG1 ->
                steps.add("0x%08x is in %s: kernel only, and not looked up in the TLB"
                        .formatted(address, Names.of(route)));
            case KUSEG_UNMAPPED ->
                steps.add("0x%08x is in kuseg, which is not looked up while Status.ERL is 1".formatted(address));
            case KUSEG_FIXED ->
                steps.add("0x%08x is in kuseg, which this processor maps at a fixed distance".formatted(address));
            case KUSEG -> searchTlb("kuseg");
            case KSEG2 -> searchTlb("kseg2 or kseg3 (kernel only)");
        }
        machine.memory
                .translate(address)
                .ifPresent(
                        physical -> steps.add("physical address 0x%08x: %s".formatted(physical, whatIsAt(physical))));
        return steps;
    }

    private void searchTlb(String segment) {
        Tlb tlb = machine.cpu.tlb().orElseThrow();
        int asid = machine.cpu.tlbSelection().asid();
        steps.add("0x%08x is in %s, and is looked up in the TLB with ASID %d".formatted(address, segment, asid));
        int index = tlb.find(address, asid);
        if (index == Tlb.MISS) {
            steps.add("no entry matches, so an access raises a TLB refill");
            for (int other = 0; other < tlb.size(); other++) {
                int otherAsid = tlb.entry(other).asid();
                if (tlb.find(address, otherAsid) == other) {
                    steps.add("entry %d has the page, but for ASID %d".formatted(other, otherAsid));
                }
            }
            return;
        }
        Tlb.Entry entry = tlb.entry(index);
        boolean odd = (address & entry.pageBytes()) != 0;
        Tlb.Page page = odd ? entry.odd() : entry.even();
        steps.add("entry %d matches: %s".formatted(index, CpuText.tlbEntry(tlb, index)));
        tlb.findAll(address, asid).stream()
                .skip(1)
                .forEach(other -> steps.add(
                        "entry %d matches too, and loses: %s".formatted(other, CpuText.tlbEntry(tlb, other))));
        String rights = !page.dirty() ? "is read-only (D=0), so a store raises Mod" : "is valid and writable";
        steps.add("its %s page (EntryLo%d) %s"
                .formatted(
                        odd ? "odd" : "even",
                        odd ? 1 : 0,
                        !page.valid() ? "is not valid (V=0), so an access raises TLBL or TLBS" : rights));
    }

    private String whatIsAt(int physical) {
        Bus bus = machine.hardware.bus;
        Bus.Port port = bus.portAt(physical);
        if (port != null) {
            return "%s, offset 0x%x".formatted(port.description(), physical - port.base());
        }
        if (bus.locate(physical, false) == Bus.NOWHERE) {
            return "nothing is there";
        }
        return bus.locate(physical, true) == Bus.NOWHERE ? "ROM" : "RAM";
    }
}

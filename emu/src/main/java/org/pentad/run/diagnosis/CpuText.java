package org.pentad.run.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.pentad.devices.Memory;
import org.pentad.emu.cpu.ControlRegister;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.cpu.Tlb;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.machine.Machine;
import org.pentad.util.Sizes;

/** The processor's privileged state in words: its registers and TLB field by field, and address look-ups. */
public final class CpuText {
    private CpuText() {}

    /** A line for each control register: its name, value and fields. */
    public static List<String> controlRegisters(Cpu cpu) {
        return cpu.controlRegisters().stream()
                .map(register -> controlRegister(cpu, register))
                .toList();
    }

    public static String controlRegister(Cpu cpu, ControlRegister register) {
        return "%-9s 0x%08x  %s"
                .formatted(register.name(), cpu.readControl(register.number()), fields(cpu, register))
                .stripTrailing();
    }

    /** Such as {@code IE=1 EXL=0}, or nothing for a register that has none. */
    public static String fields(Cpu cpu, ControlRegister register) {
        int value = cpu.readControl(register.number());
        return register.fields().stream().map(field -> field(cpu, field, value)).collect(Collectors.joining(" "));
    }

    private static String field(Cpu cpu, ControlRegister.BitField field, int register) {
        int value = field.in(register);
        boolean whole = field.name().isEmpty();
        return (whole ? "" : field.name() + "=")
                + switch (field.meaning()) {
                    case NUMBER -> Integer.toString(value);
                    case LINES -> "[" + lines(value) + "]";
                    case CAUSE ->
                        whole
                                ? cpu.causeName(value).orElse("")
                                : value
                                        + cpu.causeName(value)
                                                .map(name -> " (" + name + ")")
                                                .orElse("");
                    case ADDRESS -> "0x%08x".formatted(register & field.mask());
                    case FRAME -> "0x%08x".formatted(value << Memory.PAGE_SHIFT);
                    case PAGE_NUMBER -> "0x%05x".formatted(value);
                    case PAGE_MASK -> "pages of " + Sizes.format(Integer.highestOneBit(register | Memory.PAGE_BYTES));
                };
    }

    /** A line for each TLB entry; none for a processor without a TLB. */
    public static List<String> tlb(Cpu cpu) {
        List<String> lines = new ArrayList<>();
        cpu.tlb().ifPresent(tlb -> {
            for (int index = 0; index < tlb.size(); index++) {
                lines.add("%2d  %s".formatted(index, tlbEntry(tlb, index)));
            }
        });
        return lines;
    }

    /** Such as {@code 0x00400000 ASID=1 4 KiB  even: 0x00123000 V=1 D=0 C=0  odd: ...}. */
    public static String tlbEntry(Tlb tlb, int index) {
        Tlb.Entry entry = tlb.entry(index);
        if (entry.isUnused()) {
            return "unused (0x%08x is never looked up)".formatted(entry.start());
        }
        return "0x%08x %-8s %s  even: %s  odd: %s"
                .formatted(
                        entry.start(),
                        entry.global() ? "global" : "ASID=" + entry.asid(),
                        Sizes.format(entry.pageBytes()),
                        page(entry.even()),
                        page(entry.odd()));
    }

    private static String page(Tlb.Page page) {
        return "0x%08x V=%d D=%d C=%d"
                .formatted(page.frame(), page.valid() ? 1 : 0, page.dirty() ? 1 : 0, page.cacheAttribute());
    }

    /** How the processor would look up a virtual address now, step by step. */
    public static List<String> translation(Machine machine, int address) {
        return new TranslationSteps(machine, address).explain();
    }

    /** Whether an interrupt would be taken now, and if not, why. */
    public static String interrupts(Machine machine) {
        Cpu cpu = machine.cpu;
        if (!machine.board().cpu().hasInterrupts()) {
            return "this board has no interrupts";
        }
        int waiting = cpu.lines.raised & ~cpu.enabledLines();
        if (cpu.enabledLines() != 0) {
            return "interrupts are enabled for " + lines(cpu.enabledLines())
                    + (waiting == 0 ? "" : "; pending but masked: " + lines(waiting));
        }
        return masking(cpu) + (waiting == 0 ? "" : "; pending: " + lines(waiting));
    }

    /** Why no interrupt at all would be taken now. */
    static String masking(Cpu cpu) {
        int status = cpu.readControl(cpu.trapRegisters.status().number());
        String reasons = cpu.maskingFields().stream()
                .map(field -> "Status." + field.name() + " is " + field.in(status))
                .collect(Collectors.joining(", "));
        return "interrupts are masked (" + reasons + ")";
    }

    /** Such as {@code IP2 IP7}. */
    public static String lines(int bits) {
        StringJoiner names = new StringJoiner(" ").setEmptyValue("none");
        for (int line = 0; line < Byte.SIZE; line++) {
            if (((bits >>> line) & 1) != 0) {
                names.add("IP" + line);
            }
        }
        return names.toString();
    }

    /** Such as {@code AdEL (misaligned address) at main+0x8, address 0x00000001}. */
    public static String trapInBrief(String name, Trap trap, int raisedLines, String place, int address) {
        String detail = trap == Trap.INTERRUPT ? "raised: " + lines(raisedLines) : trap.description;
        return "%s (%s) at %s%s"
                .formatted(name, detail, place, trap.hasAddress() ? ", address 0x%08x".formatted(address) : "");
    }
}

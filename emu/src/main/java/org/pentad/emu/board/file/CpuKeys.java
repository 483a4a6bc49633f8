package org.pentad.emu.board.file;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentad.devices.CountTimer;
import org.pentad.devices.InterruptLines;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.Quirk;
import org.pentad.emu.cpu.Tlb;
import org.pentad.emu.cpu.Vectors;
import org.pentad.isa.Isa;

/** The table {@code [cpu]} of a board file. */
final class CpuKeys {
    /** The quirks that {@code unchecked} names. */
    static final Map<String, Quirk> UNCHECKED = Collections.unmodifiableMap(new TreeMap<>(Map.of(
            "privilege", Quirk.NO_PRIVILEGE_CHECK,
            "alignment", Quirk.NO_ALIGNMENT_CHECK,
            "overflow", Quirk.WRAPS_ON_OVERFLOW,
            "interrupt-mask", Quirk.NO_INTERRUPT_MASK,
            "asid", Quirk.NO_ASID,
            "dirty", Quirk.NO_DIRTY_CHECK)));

    private static final List<String> KEYS = List.of(
            "family",
            "model",
            "tlb",
            "timer",
            "timer-line",
            "compare",
            "status",
            "loaded-status",
            "delay-slot",
            "unchecked",
            "quirks",
            "instructions",
            "vectors");

    private static final int LAST_LINE = InterruptLines.FIRST_IRQ - 1;

    private CpuKeys() {}

    static CpuSpec cpu(Table table, CpuSpec inherited) {
        table.allowing(KEYS);
        CpuSpec base =
                table.choice("family", CpuSpec.Family.class).map(inherited::as).orElse(inherited);
        for (String key : List.of("model", "tlb", "timer", "timer-line", "compare")) {
            if (table.has(key) && base.timer() == null) {
                throw table.refusal(key, "only a processor with family = \"mips32\" has that");
            }
        }
        for (String key : List.of("status", "loaded-status")) {
            if (table.has(key) && base.isa() != Isa.MIPS32) {
                throw table.refusal(key, "only a MIPS processor has that");
            }
        }
        Set<Quirk> quirks = quirks(table, base);
        boolean flat = quirks.contains(Quirk.NO_SEGMENTS);
        Optional<CpuModel> model = table.text("model", CpuModel::named);
        int usualTlb = model.map(named -> named.tlbEntries).orElse(base.tlbEntries());
        int tlb = table.number("tlb", 0, Tlb.MAX_ENTRIES).orElse(flat ? 0 : usualTlb);
        if (flat && tlb > 0) {
            throw table.refusal("tlb", "with the quirk no-segments there is no TLB");
        }
        Optional<Integer> status = table.word("status");
        return new CpuSpec(
                base.family(),
                tlb,
                table.choice("timer", CountTimer.Style.class).orElse(base.timer()),
                quirks,
                status.orElse(base.resetStatus()),
                table.word("loaded-status").or(() -> status).orElse(base.loadedStatus()),
                table.number("timer-line", 2, LAST_LINE).orElse(base.timerLine()),
                table.word("compare").orElse(base.resetCompare()),
                vectors(table.table("vectors"), base.vectors()),
                model.orElse(base.model()));
    }

    /** Each list replaces what it could have said of the inherited processor. */
    private static Set<Quirk> quirks(Table table, CpuSpec base) {
        Set<Quirk> others = EnumSet.complementOf(EnumSet.copyOf(UNCHECKED.values()));
        Set<Quirk> quirks = new HashSet<>(base.quirks());
        table.choices("unchecked", UNCHECKED).ifPresent(chosen -> {
            quirks.retainAll(others);
            quirks.addAll(chosen);
        });
        table.choices("quirks", Table.byName(others)).ifPresent(chosen -> {
            quirks.removeAll(others);
            quirks.addAll(chosen);
        });
        return quirks;
    }

    private static Vectors vectors(Table table, Vectors base) {
        List<String> lines = IntStream.rangeClosed(0, LAST_LINE)
                .mapToObj(line -> "ip" + line)
                .toList();
        table.allowing(
                Stream.concat(Stream.of("general", "refill"), lines.stream()).toList());
        Map<Integer, Integer> interrupts = new HashMap<>(base.interrupts());
        for (String key : lines) {
            table.address(key).ifPresent(address -> interrupts.put(lines.indexOf(key), address));
        }
        return new Vectors(
                table.address("general").orElse(base.general()),
                table.address("refill").orElse(base.refill()),
                interrupts);
    }
}

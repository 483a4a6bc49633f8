package org.pentad.emu.board;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.EnumSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.devices.CountTimer;
import org.pentad.devices.InterruptLines;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.cpu.BuaaCpu;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.CpuWiring;
import org.pentad.emu.cpu.Decoder;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.cpu.MipsCpu;
import org.pentad.emu.cpu.Quirk;
import org.pentad.emu.cpu.RiscVCpu;
import org.pentad.emu.cpu.Vectors;
import org.pentad.isa.Isa;

/**
 * What differs between processors.
 *
 * @param family which privileged architecture it has; other packages ask for a property instead
 * @param tlbEntries 0 without address translation
 * @param timer how Count and Compare behave, if it has them
 * @param resetStatus Status at the reset vector
 * @param loadedStatus Status for a program that starts elsewhere, as a boot loader would leave it
 * @param resetCompare Compare at the start, if not what the timer's style gives
 * @param model if set, it behaves as this processor of QEMU does, and a kernel is loaded as QEMU loads it
 */
@RecordBuilder
public record CpuSpec(
        Family family,
        int tlbEntries,
        CountTimer.@Nullable Style timer,
        Set<Quirk> quirks,
        int resetStatus,
        int loadedStatus,
        int timerLine,
        @Nullable Integer resetCompare,
        Vectors vectors,
        @Nullable CpuModel model)
        implements CpuSpecBuilder.With {
    static final int USUAL_TLB_ENTRIES = 16;
    static final CpuSpec USUAL = mips32(USUAL_TLB_ENTRIES, CountTimer.Style.STANDARD);

    public enum Family {
        /** Segments, a TLB and all of CP0. */
        MIPS32,
        /** MIPS32's instructions with only SR, Cause and EPC. */
        BUAA,
        RV32
    }

    public CpuSpec {
        quirks = Set.copyOf(quirks);
    }

    static CpuSpec mips32(int tlbEntries, CountTimer.Style timer, Quirk... quirks) {
        return withoutTlb(Family.MIPS32, quirks)
                .withTlbEntries(tlbEntries)
                .withTimer(timer)
                .withResetStatus(Cp0.STATUS_BEV | Cp0.STATUS_ERL);
    }

    static CpuSpec withoutTlb(Family family, Quirk... quirks) {
        return new CpuSpec(family, 0, null, Set.of(quirks), 0, 0, CountTimer.USUAL_LINE, null, Vectors.USUAL, null);
    }

    public Isa isa() {
        return family == Family.RV32 ? Isa.RV32 : Isa.MIPS32;
    }

    public Preset usualPreset() {
        return family == Family.RV32 ? Preset.BRANCH_EX : Preset.CLASSIC;
    }

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    /** Whether it stands in for one of QEMU's processors. A kernel then starts as on QEMU, and advice names QEMU's flags. */
    public boolean isQemus() {
        return model != null;
    }

    /** Whether it has MIPS's segments. */
    public boolean translates() {
        return family == Family.MIPS32 && !has(Quirk.NO_SEGMENTS);
    }

    public boolean hasExceptions() {
        return !has(Quirk.NO_EXCEPTIONS);
    }

    public boolean hasInterrupts() {
        return hasExceptions() && family != Family.RV32;
    }

    /** The address of the exception handler, if no register can move it. */
    public OptionalInt fixedHandler() {
        Integer general = vectors.general();
        if (general != null) {
            return OptionalInt.of(general);
        }
        return family == Family.BUAA && hasExceptions() ? OptionalInt.of(BuaaCpu.HANDLER) : OptionalInt.empty();
    }

    /** Whether what lies at an address depends on the TLB, and so on the process. */
    public boolean isPaged(int address) {
        return translates() && !Kseg.isUnmapped(address);
    }

    /** The address through which a kernel reaches a physical one. */
    public int kernelAddress(int physical) {
        return translates() ? physical | Kseg.KSEG0 : physical;
    }

    /** Where a boot loader puts what is meant for this address. */
    public int physical(int address) {
        return translates() && Kseg.isUnmapped(address) ? Kseg.physical(address) : address;
    }

    /** Whether its values go together. */
    public boolean isPossible() {
        return (translates() || tlbEntries == 0)
                && (family == Family.MIPS32) == (timer != null)
                && (model == null || family == Family.MIPS32)
                && timerLine >= 0
                && timerLine < InterruptLines.FIRST_IRQ;
    }

    /** This processor if it is of that family, or else a plain one that is. */
    public CpuSpec as(Family other) {
        if (other == family) {
            return this;
        }
        return other == Family.MIPS32 ? USUAL : withoutTlb(other);
    }

    CpuSpec withStatus(int always) {
        return withResetStatus(always).withLoadedStatus(always);
    }

    CpuSpec with(Quirk quirk) {
        Set<Quirk> more = EnumSet.of(quirk);
        more.addAll(quirks);
        return withQuirks(more);
    }

    /**
     * Makes the processor.
     *
     * @param mnemonics the instructions that it has; empty for all
     * @param retired counts the instructions that have completed
     */
    public Cpu create(Set<String> mnemonics, Bus bus, InterruptLines lines, Clock clock, LongSupplier retired) {
        Decoder decoder = new Decoder(isa(), new InstructionSubset(this, mnemonics));
        CpuWiring wiring = new CpuWiring(decoder, bus, lines, clock, quirks, vectors);
        return switch (family) {
            case MIPS32 -> {
                CountTimer counter = new CountTimer(Objects.requireNonNull(timer), timerLine, clock, lines, retired);
                if (resetCompare != null) {
                    counter.setCompare(resetCompare);
                }
                yield new MipsCpu(wiring, counter, tlbEntries, model);
            }
            case BUAA -> new BuaaCpu(wiring);
            case RV32 -> new RiscVCpu(wiring, retired);
        };
    }

    /** One line for the user. */
    public String describe() {
        StringJoiner description = new StringJoiner("; ");
        description.add(
                switch (family) {
                    case MIPS32 ->
                        model == null
                                ? "MIPS32"
                                : "MIPS32 release %d, as QEMU's %s".formatted(model.release, model.title);
                    case BUAA -> "MIPS32 without address translation";
                    case RV32 -> "RV32IM in machine mode";
                });
        fixedHandler()
                .ifPresent(handler -> description.add("%sthe handler is at 0x%x"
                        .formatted(family == Family.BUAA ? "SR, Cause and EPC; " : "", handler)));
        if (timer != null) {
            String line = "the timer is on IP" + timerLine;
            description.add(
                    switch (timer) {
                        case STANDARD -> line + ", and Count rises each cycle";
                        case HALF_RATE -> line + ", and Count rises each second cycle";
                        case RESTARTING -> line + " and restarts Count";
                        case INSTRUCTIONS -> line + ", and Count rises with each instruction";
                        case NONE -> "no timer";
                    });
        }
        quirks.stream().sorted().forEach(quirk -> description.add(quirk.description));
        return tlbEntries > 0 ? description + "; " + tlbEntries + " TLB entries" : description.toString();
    }
}

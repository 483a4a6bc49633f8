package org.pentad.board;

import java.util.EnumSet;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.Cpu;
import org.pentad.cpu.Decoder;
import org.pentad.cpu.MipsCpu;
import org.pentad.cpu.RiscVCpu;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.devices.CountTimer;
import org.pentad.devices.InterruptLines;
import org.pentad.isa.Isa;

/**
 * What differs between processors.
 *
 * @param family which privileged architecture it has; other packages ask for a property instead
 * @param tlbEntries 0 without address translation
 * @param timer how Count and Compare behave, if it has them
 * @param resetStatus Status at the reset vector
 * @param loadedStatus Status for a program that starts elsewhere, as a boot loader would leave it
 */
public record CpuSpec(
        Family family,
        int tlbEntries,
        CountTimer.@Nullable Style timer,
        Set<Quirk> quirks,
        int resetStatus,
        int loadedStatus) {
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
        return new CpuSpec(Family.MIPS32, tlbEntries, timer, Set.of(quirks), Cp0.STATUS_BEV | Cp0.STATUS_ERL, 0);
    }

    static CpuSpec withoutTlb(Family family, Quirk... quirks) {
        return new CpuSpec(family, 0, null, Set.of(quirks), 0, 0);
    }

    public Isa isa() {
        return family == Family.RV32 ? Isa.RV32 : Isa.MIPS32;
    }

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    /** Whether it has MIPS's segments and a TLB. */
    public boolean translates() {
        return family == Family.MIPS32;
    }

    public boolean hasExceptions() {
        return !has(Quirk.NO_EXCEPTIONS);
    }

    public boolean hasInterrupts() {
        return hasExceptions() && family != Family.RV32;
    }

    /** The address of the exception handler, if no register can move it. */
    public OptionalInt fixedHandler() {
        return family == Family.BUAA && hasExceptions() ? OptionalInt.of(BuaaCpu.HANDLER) : OptionalInt.empty();
    }

    /** Where a boot loader puts what is meant for this address. */
    public int physical(int address) {
        return translates() && MipsCpu.isUnmapped(address) ? address & MipsCpu.UNMAPPED_BITS : address;
    }

    /** Whether its values go together. */
    public boolean isPossible() {
        return translates() == (tlbEntries > 0) && translates() == (timer != null);
    }

    CpuSpec withTlb(int entries) {
        return new CpuSpec(family, entries, timer, quirks, resetStatus, loadedStatus);
    }

    CpuSpec withStatus(int always) {
        return new CpuSpec(family, tlbEntries, timer, quirks, always, always);
    }

    CpuSpec with(Quirk quirk) {
        Set<Quirk> more = EnumSet.of(quirk);
        more.addAll(quirks);
        return new CpuSpec(family, tlbEntries, timer, more, resetStatus, loadedStatus);
    }

    /**
     * Makes the processor.
     *
     * @param mnemonics the instructions that it has; empty for all
     * @param retired counts the instructions that have completed
     */
    public Cpu create(Set<String> mnemonics, Bus bus, InterruptLines lines, Clock clock, LongSupplier retired) {
        Decoder decoder = new Decoder(isa(), new InstructionSubset(this, mnemonics));
        return switch (family) {
            case MIPS32 ->
                new MipsCpu(
                        decoder,
                        bus,
                        lines,
                        clock,
                        new CountTimer(Objects.requireNonNull(timer), clock, lines),
                        tlbEntries,
                        has(Quirk.ONE_CAUSE_AT_A_TIME));
            case BUAA -> new BuaaCpu(decoder, bus, lines, has(Quirk.CHECKS_ADDRESS_RANGES));
            case RV32 -> new RiscVCpu(decoder, bus, lines, clock, retired);
        };
    }

    /** One line for the user. */
    public String describe() {
        StringJoiner words = new StringJoiner("; ");
        words.add(
                switch (family) {
                    case MIPS32 -> "MIPS32";
                    case BUAA -> "MIPS32 without address translation";
                    case RV32 -> "RV32IM in machine mode";
                });
        fixedHandler().ifPresent(handler -> words.add("SR, Cause and EPC; the handler is at 0x%x".formatted(handler)));
        if (timer != null) {
            words.add("the timer is on IP" + CountTimer.LINE
                    + switch (timer) {
                        case STANDARD -> ", and Count rises each cycle";
                        case HALF_RATE -> ", and Count rises each second cycle";
                        case RESTARTING -> " and restarts Count";
                    });
        }
        quirks.stream().sorted().forEach(quirk -> words.add(quirk.words));
        return tlbEntries > 0 ? words + "; " + tlbEntries + " TLB entries" : words.toString();
    }
}

package org.pentad.emu.cpu;

import java.util.List;

/** Why an instruction does not complete. Each processor turns this, with the {@link Access}, into its own code. */
public enum Trap {
    NONE("no exception"),
    INTERRUPT("interrupt"),
    TLB_REFILL("TLB refill"),
    TLB_INVALID("TLB entry not valid"),
    TLB_MODIFIED("store to a page that is not writable"),
    MISALIGNED("misaligned address"),
    BAD_ADDRESS("address out of reach"),
    SYSCALL("system call"),
    BREAKPOINT("breakpoint instruction"),
    RESERVED_INSTRUCTION("reserved instruction"),
    /** Reported as a reserved instruction, since the manual leaves its effect open. */
    BRANCH_IN_DELAY_SLOT("branch or jump in a delay slot"),
    COPROCESSOR_UNUSABLE("coprocessor unusable"),
    OVERFLOW("arithmetic overflow"),
    TRAP("trap"),
    BUS_ERROR("bus error");

    private static final List<Trap> ALL = List.of(values());

    public final String description;

    Trap(String description) {
        this.description = description;
    }

    /** As a result of {@link Cpu#translate}: a negative number. */
    long asTranslation() {
        return -ordinal();
    }

    /** Why {@link Cpu#translate} gave this negative number. */
    public static Trap ofTranslation(long result) {
        return ALL.get((int) -result);
    }

    public boolean isTlb() {
        return this == TLB_REFILL || this == TLB_INVALID || this == TLB_MODIFIED;
    }

    /** Whether it comes with an address and an {@link Access}. */
    public boolean hasAddress() {
        return isTlb() || this == MISALIGNED || this == BAD_ADDRESS || this == BUS_ERROR;
    }
}

package org.pentad.emu.cpu;

/** A way in which a processor departs from its manual. The names are in stored snapshots. */
public enum Quirk {
    NO_EXCEPTIONS("no exceptions"),
    WRAPS_ON_OVERFLOW("add, addi and sub wrap"),
    CHECKS_ADDRESS_RANGES("code and data each stay in their range"),
    NO_SYSCALL("no syscall"),
    NO_BRANCH_LIKELY("no branch-likely"),
    RESERVED_COPROCESSORS("coprocessor 1 is reserved"),
    ONE_CAUSE_AT_A_TIME("Cause shows one interrupt at a time"),
    NO_PRIVILEGE_CHECK("user mode may do everything"),
    NO_ALIGNMENT_CHECK("low address bits are ignored"),
    NO_INTERRUPT_MASK("Status.IM is ignored"),
    NO_ASID("no ASID"),
    NO_DIRTY_CHECK("a store ignores the dirty bit"),
    NO_SEGMENTS("every address is physical"),
    INVALID_TO_REFILL("an invalid page goes to the refill vector"),
    ZERO_IS_NOP("the zero word is a nop"),
    DESCRIBES_CACHES("Config1 describes caches"),
    ALIGNED_EPC("EPC drops its low two bits"),
    ENTRY_CLEARS_IE("an exception clears Status.IE, and eret sets it"),
    UNMAPPED_FAULTS("an access to where nothing is mapped is an address error"),
    BUS_ERRORS("an access to where nothing is mapped is a bus error");

    public final String description;

    Quirk(String description) {
        this.description = description;
    }
}

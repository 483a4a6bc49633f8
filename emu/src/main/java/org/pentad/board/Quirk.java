package org.pentad.board;

/** A way in which a processor departs from its manual. The names are in stored snapshots. */
public enum Quirk {
    NO_EXCEPTIONS("no exceptions"),
    WRAPS_ON_OVERFLOW("add, addi and sub wrap"),
    CHECKS_ADDRESS_RANGES("code and data each stay in their range"),
    NO_SYSCALL("no syscall"),
    NO_BRANCH_LIKELY("no branch-likely"),
    RESERVED_COPROCESSORS("coprocessor 1 is reserved"),
    ONE_CAUSE_AT_A_TIME("Cause shows one interrupt at a time");

    final String words;

    Quirk(String words) {
        this.words = words;
    }
}

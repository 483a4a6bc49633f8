package org.pentad.emu.core;

/** Why a guest will never run on. */
public enum HaltReason {
    NONE,
    /** It branches to itself, and no interrupt can come. */
    SPINS,
    /** It waits, and no interrupt can come. */
    SLEEPS,
    PAST_LAST_INSTRUCTION,
    /** It has asked to exit, with a status. */
    EXIT_CALL,
    /** It has reset the board. */
    RESET,
    /** A test has given its verdict, as a status that is 0 for a pass. */
    VERDICT,
    /** It has raised an exception on a processor that has none. */
    UNHANDLED_TRAP,
    /** Its {@code main} has returned. */
    RETURNED;

    /** Whether an instruction that has completed has brought it about, and not a state that a debugger could mend. */
    boolean isAskedFor() {
        return this == EXIT_CALL || this == RESET || this == VERDICT;
    }
}

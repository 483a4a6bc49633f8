package org.pentad.study.trace;

/** What a trace has a line for. */
public enum TraceKind {
    /** Register writes and stores, as the BUAA course's test benches print them. */
    WRITES,
    /** The same, with the cycle in front. */
    TIMED_WRITES,
    /** Register writes, in the format of NSCSCC's golden trace. */
    GOLDEN,
    INSTRUCTIONS,
    /** Each instruction the first time that it runs. */
    NEW_CODE,
    /** Exceptions, interrupts and returns from them. */
    EXCEPTIONS,
    /** TLB exceptions and TLB instructions. */
    TLB,
    /** Loads and stores that reach a device, or nothing. */
    IO,
    /** Changes of switches, buttons, LEDs and digits. */
    PANEL
}

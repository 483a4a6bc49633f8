package org.pentad.board;

import org.pentad.isa.Isa;

/** Which processor a board has. */
public enum Processor {
    MIPS("MIPS32; the timer is on IP7, and Count rises each cycle"),
    MIPS_QEMU("MIPS32; the timer is on IP7, and Count rises each second cycle"),
    MIPS_2015("MIPS32; the timer is on IP7 and restarts Count; Cause shows one interrupt at a time"),
    NSCSCC("MIPS32 without branch-likely; coprocessor 1 is reserved; the timer is on IP7"),
    BUAA_P6("MIPS32 without address translation or exceptions; add, addi and sub wrap"),
    BUAA_P7("MIPS32 without address translation; SR, Cause and EPC; the handler is at 0x4180"),
    RV32("RV32IM in machine mode");

    public final String summary;

    Processor(String summary) {
        this.summary = summary;
    }

    public Isa isa() {
        return this == RV32 ? Isa.RV32 : Isa.MIPS32;
    }

    public boolean isBuaa() {
        return this == BUAA_P6 || this == BUAA_P7;
    }

    /** Whether it has MIPS's segments and a TLB. */
    public boolean translates() {
        return !isBuaa() && this != RV32;
    }
}

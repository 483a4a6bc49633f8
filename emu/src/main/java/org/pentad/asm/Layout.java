package org.pentad.asm;

/** Where each section starts unless the source says otherwise. */
record Layout(int text, int data, int kernelText, int kernelData, int extern) {
    /** MARS's "compact, data at address 0", which the course boards have. */
    static final Layout COMPACT = new Layout(0x3000, 0, 0x4180, 0x5000, 0x1000);

    /** The end of the course boards' instruction memory. */
    static final int COMPACT_END = 0x7000;

    static final Layout MARS_DEFAULT = new Layout(0x00400000, 0x10010000, 0x80000180, 0x90000000, 0x10000000);

    private static final int RV32_RAM = 0x80000000;
    private static final int PAGE = 0x1000;

    /** Data starts on the page behind the code. */
    static Layout rv32(int textBytes) {
        int data = RV32_RAM + ((textBytes + PAGE - 1) & -PAGE);
        return new Layout(RV32_RAM, data, RV32_RAM, data, data);
    }
}

package org.pentad.setup;

import java.util.Arrays;
import org.pentad.cpu.MipsCpu;
import org.pentad.image.Program;
import org.pentad.image.Segment;
import org.pentad.isa.Field;

/** Looks through a program's instructions without running it. */
final class ProgramText {
    private static final int LUI = 0x0f;
    private static final int LW = 0x23;
    private static final int PADDING = 128;

    private ProgramText() {}

    /** Whether MIPS code builds an address in the 64 KiB of this physical one, through kseg1. */
    static boolean addresses(Program program, int physical) {
        int upper = (MipsCpu.KSEG1 | physical) >>> 16;
        return program.anyCodeWord(word -> word >>> 26 == LUI && Field.UPPER.extract(word) == upper);
    }

    /** Whether MIPS code loads a word at the low half of this address from some base. */
    static boolean loadsWordAt(Program program, int physical) {
        return addresses(program, physical)
                && program.anyCodeWord(word -> word >>> 26 == LW && (short) word == (short) physical);
    }

    /** Whether a long stretch of zeros ends at this address. */
    static boolean isPaddedUpTo(Program program, int address) {
        for (Segment segment : program.segments()) {
            int end = address - segment.address();
            if (end >= PADDING && end + Integer.BYTES <= segment.bytes().length) {
                return Arrays.equals(segment.bytes(), end - PADDING, end, new byte[PADDING], 0, PADDING);
            }
        }
        return false;
    }
}

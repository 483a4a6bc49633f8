package org.pentad.setup;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.pentad.cpu.MipsCpu;
import org.pentad.image.Program;
import org.pentad.image.Segment;
import org.pentad.isa.Field;
import org.pentad.isa.Instruction;

/** Looks through a program's instructions without running it. */
public final class ProgramText {
    private static final int LUI = 0x0f;
    private static final int LW = 0x23;
    private static final int PADDING = 128;

    private ProgramText() {}

    public static boolean anyInstruction(Program program, Predicate<Instruction> test) {
        return anyWord(program, word -> test.test(program.isa().decode(word)));
    }

    /** Whether MIPS code builds an address in the 64 KiB of this physical one, through kseg1. */
    static boolean addresses(Program program, int physical) {
        int upper = (MipsCpu.KSEG1 | physical) >>> 16;
        return anyWord(program, word -> word >>> 26 == LUI && Field.UPPER.extract(word) == upper);
    }

    /** Whether MIPS code loads a word at the low half of this address from some base. */
    static boolean loadsWordAt(Program program, int physical) {
        return addresses(program, physical)
                && anyWord(program, word -> word >>> 26 == LW && (short) word == (short) physical);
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

    private static boolean anyWord(Program program, IntPredicate test) {
        for (Segment segment : program.segments()) {
            ByteBuffer words = ByteBuffer.wrap(segment.bytes()).order(ByteOrder.LITTLE_ENDIAN);
            while (segment.executable() && words.remaining() >= Integer.BYTES) {
                if (test.test(words.getInt())) {
                    return true;
                }
            }
        }
        return false;
    }
}

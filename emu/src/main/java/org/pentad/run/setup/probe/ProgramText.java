package org.pentad.run.setup.probe;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.pentad.emu.board.Board;
import org.pentad.emu.cpu.Kseg;
import org.pentad.isa.Field;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Isa;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.util.Sizes;

/** Looks through a program's instructions without running it. */
public final class ProgramText {
    private static final int LUI = 0x0f;
    private static final int LW = 0x23;
    private static final int RFE = 0x42000010;
    private static final int ERET = 0x42000018;
    private static final int PADDING = 128;

    private ProgramText() {}

    /** Whether MIPS code builds an address in the 64 KiB of this physical one, through kseg1. */
    public static boolean addresses(Program program, int physical) {
        int upper = (Kseg.KSEG1 | physical) >>> 16;
        return program.anyCodeWord(word -> word >>> 26 == LUI && Field.UPPER.extract(word) == upper);
    }

    /** Whether a word of it is this physical address in kseg1, as in a table of devices. */
    static boolean holdsAddress(Program program, int physical) {
        for (Segment segment : program.segments()) {
            IntBuffer words = ByteBuffer.wrap(segment.bytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asIntBuffer();
            while (words.hasRemaining()) {
                if (words.get() == (Kseg.KSEG1 | physical)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether MIPS code builds a round address that lies beyond so much RAM, but within the most there can be. */
    static boolean addressesRamAbove(Program program, int ramBytes) {
        return program.anyCodeWord(word -> {
            int address = Field.UPPER.extract(word) << 16;
            int roundedUp = (Kseg.physical(address) + 0x10000) & -Sizes.MIB;
            return word >>> 26 == LUI
                    && Kseg.isUnmapped(address)
                    && roundedUp >= Kseg.physical(address)
                    && roundedUp > ramBytes
                    && roundedUp <= Board.MAX_RAM;
        });
    }

    /** Whether it returns from exceptions as the R3000 does, with {@code rfe} after a jump, and never with {@code eret}. */
    public static boolean isForR3000(Program program) {
        int[] before = {0};
        return program.isa() == Isa.MIPS32
                && !program.anyCodeWord(word -> word == ERET)
                && program.anyCodeWord(word -> {
                    boolean found = word == RFE && Isa.MIPS32.decode(before[0]).kind == InstructionKind.JUMP_REGISTER;
                    before[0] = word;
                    return found;
                });
    }

    /** Whether MIPS code loads a word at the low half of this address from some base. */
    static boolean loadsWordAt(Program program, int physical) {
        return addresses(program, physical)
                && program.anyCodeWord(word -> word >>> 26 == LW && (short) word == (short) physical);
    }

    /** Whether a long stretch of zeros ends at this address. */
    public static boolean isPaddedUpTo(Program program, int address) {
        for (Segment segment : program.segments()) {
            int end = address - segment.address();
            if (end >= PADDING && end + Integer.BYTES <= segment.bytes().length) {
                return Arrays.equals(segment.bytes(), end - PADDING, end, new byte[PADDING], 0, PADDING);
            }
        }
        return false;
    }
}

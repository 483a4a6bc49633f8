package org.pentad.emu.machine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pentad.emu.board.Boards;
import org.pentad.emu.cpu.Kseg;
import org.pentad.isa.Isa;
import org.pentad.program.Segment;

/**
 * What is in Malta's ROM when QEMU has loaded a kernel: code that starts the kernel, and the table of YAMON's functions (YAMON
 * Reference Manual, "Application interface"). Two of them print, and the others do nothing.
 */
final class YamonRom {
    private static final int TABLE = 0x500;
    private static final int START = 0x580;

    /** Where a kernel returns to. Only zeros follow, so that is diagnosed as a jump to where there is no code. */
    private static final int END = 0x644;

    /** Offsets in the table. */
    private static final List<Integer> EXITS = List.of(0x00, 0x20);

    private static final int PRINT_COUNT = 0x04;
    private static final int FLUSH_CACHE = 0x2c;
    private static final int PRINT = 0x34;
    private static final int LAST_FUNCTION = 0x54;

    private static final int V0 = 2;
    private static final int TEXT = 5;
    private static final int COUNT = 6;
    private static final int PORT = 8;
    private static final int BYTE = 9;
    private static final int ENTRY = 25;
    private static final int RA = 31;

    private final Isa isa;
    private final ByteBuffer rom = ByteBuffer.allocate(END).order(ByteOrder.LITTLE_ENDIAN);

    YamonRom(Isa isa) {
        this.isa = isa;
    }

    /** What QEMU's own code leaves in the registers that hold no argument. */
    static Map<String, Integer> leftovers(int entry) {
        return new TreeMap<>(Map.of("t9", entry, "k0", 0x5e, "k1", 0xbbe00088, "ra", Kseg.RESET_VECTOR + END));
    }

    /** {@code registers} has the values that the kernel starts with, by name. */
    Segment build(Map<String, Integer> registers) {
        emit("j", Boards.ROM + START);
        rom.position(START);
        registers.forEach((name, value) -> load(isa.registerNumber(name), value));
        emit("jr", ENTRY);
        emit("nop");

        int nothing = rom.position();
        emit("jr", RA);
        emit("addiu", V0, 0, 0);
        enter(FLUSH_CACHE, nothing);
        for (int function = PRINT; function <= LAST_FUNCTION; function += Integer.BYTES) {
            enter(function, nothing);
        }
        EXITS.forEach(function -> enter(function, START));
        printer(PRINT, BYTE, nothing);
        printer(PRINT_COUNT, COUNT, nothing);
        return new Segment(Kseg.RESET_VECTOR, rom.array(), true);
    }

    /** A function that prints bytes until a register is 0. The port is always ready for the next. */
    private void printer(int function, int endsAtZero, int done) {
        enter(function, rom.position());
        load(PORT, Kseg.KSEG1 + Boards.MALTA_SERIAL);
        int loop = rom.position();
        emit("lbu", BYTE, 0, TEXT);
        emit("beq", endsAtZero, 0, done - rom.position());
        emit("addiu", COUNT, COUNT, -1);
        emit("sb", BYTE, 0, PORT);
        emit("beq", 0, 0, loop - rom.position());
        emit("addiu", TEXT, TEXT, 1);
    }

    private void enter(int function, int offset) {
        rom.putInt(TABLE + function, Kseg.KSEG0 + Boards.ROM + offset);
    }

    private void load(int register, int value) {
        emit("lui", register, value >>> Short.SIZE);
        emit("ori", register, register, value & 0xffff);
    }

    private void emit(String mnemonic, int... operands) {
        rom.putInt(isa.spec(mnemonic).orElseThrow().encode(operands));
    }
}

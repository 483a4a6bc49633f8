package org.pentad.run.setup;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pentad.devices.MemoryType;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.board.Harness.Feature;
import org.pentad.emu.board.Part;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.machine.Loader;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.util.BadInputException;
import org.pentad.util.Sizes;

/** Makes a board, and what is in its ROM, as they are under QEMU's command line. */
final class QemuFitter {
    static final int MAX_FIRMWARE = 4 * Sizes.MIB;

    /** The rest of Malta's flash holds the boot loader's environment. */
    private static final int SWAPPED_BYTES = 0x3e0000;

    private static final int FIRST_WORDS = 256;

    private QemuFitter() {}

    /** The board as it is, unless the setup names one of QEMU's processors. */
    static Board fit(Board plain, Setup setup) {
        CpuModel model = setup.qemuCpu();
        if (model == null) {
            return plain;
        }
        if (!plain.cpu().translates()) {
            throw new BadInputException(
                    "--qemu-cpu is for a board that runs MIPS32 kernels, such as malta, not " + plain.name());
        }
        // Only Malta has a boot loader, which clears ERL and leaves BEV.
        int reset = Cp0.STATUS_BEV | Cp0.STATUS_ERL;
        CpuSpec cpu = plain.cpu()
                .withModel(model)
                .withTlbEntries(model.tlbEntries)
                .withResetStatus(reset)
                .withLoadedStatus(plain.has(Feature.BOOT_ARGUMENTS) ? Cp0.STATUS_BEV : reset);
        Board board = Boards.inQemu(plain.withCpu(cpu));
        return board.withHarness(
                board.harness().with(Feature.UHI_EXIT, false).with(Feature.SEMIHOSTING, setup.semihosting()));
    }

    /** With a ROM that has room for the firmware. */
    static Board withRoomFor(byte[] firmware, Board board) {
        Part rom = board.find(MemoryType.ROM)
                .filter(part -> part.base() == Boards.ROM)
                .orElseThrow(() -> new BadInputException(
                        "board " + board.name() + " has no ROM at the reset address; leave out --rom"));
        return board.replacing(rom, rom.at(rom.base(), Math.max(rom.size(), firmware.length)));
    }

    /** QEMU refuses such a kernel. GNU ld makes one by itself, when it puts the headers at 0x00400000 and the code at 0x80400000. */
    static void checkNoSegmentsOverlap(Board board, Program program) {
        int end = Integer.MIN_VALUE;
        List<Segment> segments = new ArrayList<>(Loader.segments(board.cpu(), program));
        segments.removeIf(segment -> segment.bytes().length == 0);
        segments.sort(Comparator.comparingInt(Segment::address));
        for (Segment segment : segments) {
            if (segment.address() < end) {
                throw new BadInputException(
                        "%s: two of its segments go to the physical address 0x%08x, which QEMU refuses; 'readelf -l' lists them"
                                .formatted(program.name(), board.cpu().physical(segment.address())));
            }
            end = segment.address() + segment.bytes().length;
        }
    }

    /** On Malta, QEMU takes the words of an image as big-endian, so that one firmware serves both byte orders. */
    static Segment swapped(Segment rom) {
        byte[] bytes = Arrays.copyOf(rom.bytes(), (rom.size() + 3) & -Integer.BYTES);
        ByteBuffer words = ByteBuffer.wrap(bytes);
        for (int at = 0; at < Math.min(bytes.length, SWAPPED_BYTES); at += Integer.BYTES) {
            words.putInt(at, Integer.reverseBytes(words.getInt(at)));
        }
        return new Segment(rom.address(), bytes, true);
    }

    /** Whether an image starts with code as it is, and no longer does once it is {@link #swapped}. */
    static boolean isSpoiltBySwapping(Segment rom) {
        return oddWords(swapped(rom)) > 2 * oddWords(rom) + 1;
    }

    private static long oddWords(Segment rom) {
        return IntStream.of(rom.code())
                .limit(FIRST_WORDS)
                .mapToObj(word -> Isa.MIPS32.decode(word).op)
                .filter(op -> op == Op.RESERVED || op == Op.COPROCESSOR_UNUSABLE)
                .count();
    }
}

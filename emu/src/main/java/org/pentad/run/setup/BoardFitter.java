package org.pentad.run.setup;

import java.util.List;
import java.util.Optional;
import org.pentad.devices.Flash;
import org.pentad.devices.Ide;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.MarsConsole;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.devices.NscsccConfreg;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.ConsoleStyle;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.Part;
import org.pentad.emu.cpu.BuaaCpu;
import org.pentad.emu.machine.Loader;
import org.pentad.emu.machine.Media;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.run.setup.probe.ProgramText;
import org.pentad.util.BadInputException;
import org.pentad.util.Sizes;

/** Changes a board as the user's options ask and as the media need, and checks that the program fits. */
final class BoardFitter {
    /** For what a MARS program puts outside the board's memory. */
    private static final int MAX_EXTRA_MEMORY = 64 * Sizes.MIB;

    private BoardFitter() {}

    static Board fit(Board plain, Setup setup, Media media) {
        Board board = setup.ramBytes() != null ? plain.withRam(setup.ramBytes()) : plain;
        board = setup.tlbEntries() != null ? board.withTlb(setup.tlbEntries()) : board;
        Optional<Part> rom = board.find(MemoryType.ROM);
        checkHasRomAndFlash(board, setup, media);
        for (Segment segment :
                media.rom() != null ? List.of(media.rom()) : media.program().segments()) {
            int base = board.cpu().physical(segment.address());
            if (rom.isPresent()
                    && (media.rom() != null || (base == rom.get().base() && segment.size() <= Board.MAX_ROM))) {
                if (board.ram().contains(base)) {
                    throw new BadInputException("a ROM at 0x%08x would lie in RAM".formatted(segment.address()));
                }
                board = board.replacing(
                        rom.get(), rom.get().at(base, Math.max(rom.get().size(), segment.size())));
                rom = Optional.empty();
            } else if (board.has(Harness.Feature.MEMORY_FOR_SOURCE)
                    && media.program().format() == Program.Format.ASSEMBLY) {
                board = withMemoryFor(board, segment);
            }
        }
        checkFits(board, media.program());
        Optional<Part> keyboard = board.find(MarsConsole.TYPE);
        if (keyboard.isPresent()
                && ProgramText.addresses(media.program(), keyboard.get().base())) {
            // A game wants each key at once.
            return board.withConsole(new ConsoleStyle(false, board.console().enter()));
        }
        return board;
    }

    /** Applies the options that only one type of device has, and refuses those whose device is missing. */
    static Board withDeviceOptions(Board plain, Setup setup) {
        Board board = plain;
        if (!setup.interruptPcs().isEmpty() || !setup.interruptCycles().isEmpty() || setup.courseYear() != null) {
            if (board.find(InterruptGenerator.TYPE).isEmpty()) {
                throw new BadInputException(
                        "--course-year and --interrupt-at are for board buaa-p7, not " + board.name());
            }
            List<Long> addresses =
                    setup.interruptPcs().stream().map(Integer::toUnsignedLong).toList();
            board = board.with(InterruptGenerator.TYPE, InterruptGenerator.ADDRESSES, addresses)
                    .with(InterruptGenerator.TYPE, InterruptGenerator.CYCLES, setup.interruptCycles());
            board = setup.courseYear() == null ? board : board.withCourseYear(setup.courseYear());
        }
        if (setup.switches() != null) {
            List<Long> bits = List.of(Integer.toUnsignedLong(setup.switches()));
            if (board.find(NscsccConfreg.TYPE).isEmpty() || !NscsccConfreg.SWITCH_BITS.accepts(bits)) {
                throw new BadInputException("--switches takes the eight switches of board nscscc, from 0 to 0xff");
            }
            board = board.with(NscsccConfreg.TYPE, NscsccConfreg.SWITCH_BITS, bits);
        }
        return board;
    }

    private static void checkHasRomAndFlash(Board board, Setup setup, Media media) {
        boolean lacksRom = media.rom() != null && board.find(MemoryType.ROM).isEmpty();
        boolean diskInFlash = !setup.disks().isEmpty() && board.find(Ide.TYPE).isEmpty();
        boolean lacksFlash = (diskInFlash || !media.flash().isEmpty())
                && board.find(Flash.TYPE).isEmpty();
        if ((lacksRom || lacksFlash) && setup.lab() != null) {
            throw new BadInputException("the bundled labs are built for board thinpad, not " + board.name());
        }
        if (lacksRom || lacksFlash) {
            String option = !setup.disks().isEmpty() ? "--disk" : setup.flash() != null ? "--flash" : "--rom";
            String subject = setup.board() == null
                    ? "the program is built for board " + board.name() + ", which"
                    : "board " + board.name();
            throw new BadInputException("%s has no %s; leave out %s, or build the kernel for a THINPAD board"
                    .formatted(subject, lacksFlash ? "flash" : "ROM", option));
        }
    }

    private static Board withMemoryFor(Board board, Segment segment) {
        boolean outside = Integer.compareUnsigned(segment.address(), BuaaCpu.TEXT_END) >= 0;
        int base = segment.address() & -Memory.PAGE_BYTES;
        int size = segment.address() - base + segment.size() + Memory.PAGE_BYTES;
        return outside && segment.size() <= MAX_EXTRA_MEMORY
                ? board.adding(Part.memory("ram" + board.parts().size(), MemoryType.RAM, base, size))
                : board;
    }

    /** Refuses a program that lies outside the board's memory, and says what would help. */
    private static void checkFits(Board board, Program program) {
        for (Segment segment : Loader.segments(board.cpu(), program)) {
            long start = Integer.toUnsignedLong(board.cpu().physical(segment.address()));
            long end = start + segment.size();
            if (!isInMemory(board, start, end)) {
                long needed = end - Integer.toUnsignedLong(board.ram().base());
                boolean moreRamHelps =
                        !board.has(Harness.Feature.FIXED_MEMORY) && needed > 0 && needed <= Board.MAX_RAM;
                String advice = moreRamHelps
                        ? "try --ram " + Math.max(1, Long.highestOneBit(2 * needed - 1) / Sizes.MIB) + "M"
                        : "no --ram reaches there, so link it for an address that 'pentad boards' lists";
                String range = "0x%08x to 0x%08x".formatted(segment.address(), segment.address() + segment.size() - 1);
                String ram = Sizes.format(board.ram().size());
                throw new BadInputException("%s: %s lies outside the memory of board %s (%s of RAM); %s"
                        .formatted(program.name(), range, board.name(), ram, advice));
            }
        }
    }

    private static boolean isInMemory(Board board, long start, long end) {
        for (Part part : board.parts()) {
            long partEnd = Integer.toUnsignedLong(part.base()) + part.size();
            if (part.type() == MemoryType.MIRRORED_RAM && end - start <= part.size()) {
                return true;
            }
            if (part.isMemory() && part.contains((int) start)) {
                return end <= partEnd || isInMemory(board, partEnd, end);
            }
        }
        return start == end;
    }
}

package org.pentad.setup;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.board.Board;
import org.pentad.board.Boards;
import org.pentad.board.Harness;
import org.pentad.cpu.BuaaCpu;
import org.pentad.cpu.MipsCpu;
import org.pentad.devices.Flash;
import org.pentad.devices.Memory;
import org.pentad.files.BadInputException;
import org.pentad.files.InputFiles;
import org.pentad.files.Sizes;
import org.pentad.image.DebugInfo;
import org.pentad.image.ElfFile;
import org.pentad.image.Program;
import org.pentad.image.Segment;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;
import org.pentad.machine.MachineConfig;
import org.pentad.machine.Media;

/** Turns a {@link Setup} into a {@link Plan}: reads the files, works out what was left open, and checks the whole. */
final class Planner {

    private final Setup setup;
    private final List<String> choices = new ArrayList<>();

    Planner(Setup setup) {
        this.setup = setup;
    }

    Plan plan() {
        Media media = media();
        Board named = setup.board != null ? setup.board : obviousBoard(media);
        Flash.Width bus = setup.flashBus != null ? setup.flashBus : Flash.Width.BITS_32;
        boolean busIsOpen = setup.flashBus == null && (setup.lab == null || setup.rom != null);
        if (named != null) {
            media = placed(media, named);
        }
        Board first = BoardFitter.fit(named != null ? named : Boards.withEveryConsole(), setup, media);
        MachineConfig config = setup.config(first.withFlashBus(bus));
        if (busIsOpen && media.rom() != null && setup.lab == null) {
            config = config.withFlashBus(FlashProbe.busOfLoader(config, media));
            busIsOpen = false;
        }
        if (named == null) {
            Board found = BoardProbe.find(config, media, setup.disk != null);
            config = config.withBoard(BoardFitter.fit(found, setup, media)
                    .withFlashBus(config.board().flashBus()));
        }
        config = config.withBoard(BoardFitter.withDeviceOptions(config.board(), setup));
        checkFlashFits(config, media);
        choices.add("board " + config.board().name());
        if (setup.disk != null || (setup.lab != null && setup.lab.hasDisk() && setup.flash == null)) {
            Integer address = setup.disk != null ? setup.disk.address() : null;
            Disk disk = new Disk(setup.disk != null ? setup.files.named(setup.disk.path()) : null, setup.lab);
            FlashProbe.DiskPlacement place = FlashProbe.placeDisk(
                    config,
                    media,
                    disk,
                    address == null && setup.lab != null ? Integer.valueOf(BundledLab.DISK_ADDRESS) : address,
                    busIsOpen);
            config = config.withFlashBus(place.bus());
            media = media.withFlash(place.disk());
            choices.add(place.words());
        }
        if (!media.flash().isEmpty()) {
            choices.add(config.board().flashBus().bits() + "-bit flash bus");
        }
        return new Plan(config, media, String.join(", ", choices));
    }

    private Media media() {
        Segment rom = rom();
        Program program = setup.program;
        byte[] flash = setup.flash != null ? InputFiles.read(setup.files.named(setup.flash), Flash.CHIP_BYTES) : null;
        if (program == null) {
            if (rom == null) {
                throw new BadInputException("name a program, such as lab8 or a kernel's ELF file, or start from --rom");
            }
            program = flash != null && ElfFile.isElf(flash)
                    ? ElfFile.read(String.valueOf(setup.flash), flash, setup.files)
                    : new Program(
                            "the ROM",
                            Program.Format.RAW,
                            Isa.MIPS32,
                            rom.address(),
                            List.of(),
                            new byte[0],
                            () -> DebugInfo.NONE);
        } else if (rom != null && flash == null) {
            flash = program.file();
        }
        return new Media(program, rom, flash == null ? List.of() : List.of(new Segment(Boards.FLASH, flash, false)));
    }

    private @Nullable Segment rom() {
        Setup.Placed rom = setup.rom;
        if (rom == null) {
            return setup.lab == null ? null : new Segment(MipsCpu.RESET_VECTOR, setup.lab.rom(), true);
        }
        byte[] bytes = InputFiles.readUnpacked(setup.files.named(rom.path()), BoardFitter.MAX_ROM);
        if (bytes.length == 0 || ElfFile.isElf(bytes)) {
            throw new BadInputException(rom.path() + ": a ROM is a raw binary, as 'objcopy -O binary' makes one");
        }
        int address = rom.address() == null || rom.address() == Boards.ROM ? MipsCpu.RESET_VECTOR : rom.address();
        if (address >= 0 && address <= MipsCpu.UNMAPPED_BITS) {
            address |= MipsCpu.KSEG0;
        }
        if (!MipsCpu.isUnmapped(address) || address % Memory.PAGE_BYTES != 0) {
            throw new BadInputException(
                    "a ROM starts at a multiple of 4K in kseg0 or kseg1, not at 0x%08x".formatted(address));
        }
        return new Segment(address, bytes, true);
    }

    /** The board, if the program shows it without being run. */
    private @Nullable Board obviousBoard(Media media) {
        Program program = media.program();
        if (setup.lab != null) {
            return Boards.THINPAD;
        }
        if (program.isa() == Isa.RV32) {
            return Boards.RV32;
        }
        if (media.rom() != null) {
            return null;
        }
        if (program.format() == Program.Format.RAW) {
            throw new BadInputException(program.name() + ": not an ELF file, hexadecimal words or assembly source."
                    + " If it is a raw binary, name its board with --board");
        }
        if (!MipsCpu.isUnmapped(program.entry())) {
            return courseBoard(program);
        }
        boolean fromReset = (program.entry() & MipsCpu.UNMAPPED_BITS) == Boards.ROM;
        return fromReset && ProgramText.addresses(program, Boards.NSCSCC_REGISTERS) ? Boards.NSCSCC : null;
    }

    private static Board courseBoard(Program program) {
        if (program.format() == Program.Format.ELF
                && (program.entry() < BuaaCpu.TEXT_START || program.entry() >= BuaaCpu.TEXT_END)) {
            throw new BadInputException(
                    ("%s: it starts at 0x%08x, where nothing is mapped without a kernel. Put a user program"
                                    + " on a kernel's --disk; link a kernel for kseg0, at 0x80000000 or above")
                            .formatted(program.name(), program.entry()));
        }
        // A long program without exceptions has code at the handler's address too.
        boolean reachesHandler =
                program.segments().stream().anyMatch(s -> s.executable() && s.contains(BuaaCpu.HANDLER));
        boolean startsThere =
                program.segments().stream().anyMatch(s -> s.executable() && s.address() == BuaaCpu.HANDLER);
        boolean handles = program.anyInstruction(instruction ->
                instruction.op == Op.RETURN_FROM_TRAP || instruction.op == Op.MFC0 || instruction.op == Op.MTC0);
        return startsThere || (reachesHandler && (handles || ProgramText.isPaddedUpTo(program, BuaaCpu.HANDLER)))
                ? Boards.BUAA_P7
                : Boards.BUAA_P6;
    }

    /** Moves a program that has no addresses of its own to where the board starts. */
    private Media placed(Media media, Board board) {
        Program program = media.program();
        boolean movable = program.format() == Program.Format.RAW
                || (program.format() == Program.Format.HEX && !board.has(Harness.Feature.FIXED_MEMORY));
        if (!movable || media.rom() != null) {
            if (program.isa() != board.cpu().isa()) {
                throw new BadInputException("%s is a %s program, and board %s runs %s; leave out --board"
                        .formatted(
                                program.name(),
                                program.isa(),
                                board.name(),
                                board.cpu().isa()));
            }
            return media;
        }
        boolean inKernelSpace = program.format() == Program.Format.HEX && program.entry() < 0;
        int start = setup.loadAddress != null ? setup.loadAddress : inKernelSpace ? program.entry() : board.start();
        List<Segment> segments = new ArrayList<>();
        for (Segment segment : program.segments()) {
            segments.add(
                    new Segment(start + segment.address() - program.entry(), segment.bytes(), segment.executable()));
        }
        Program moved = new Program(
                program.name(),
                program.format(),
                board.cpu().isa(),
                start,
                segments,
                program.file(),
                program.debugInfo());
        return new Media(moved, null, media.flash());
    }

    private static void checkFlashFits(MachineConfig config, Media media) {
        for (Segment segment : media.flash()) {
            if (segment.size() > Flash.CHIP_BYTES) {
                throw new BadInputException("%s does not fit in the %s of flash on board %s"
                        .formatted(
                                media.program().name(),
                                Sizes.format(Flash.CHIP_BYTES),
                                config.board().name()));
            }
        }
    }
}

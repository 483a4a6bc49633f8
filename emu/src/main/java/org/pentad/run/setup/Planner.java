package org.pentad.run.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Flash;
import org.pentad.devices.Ide;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Harness;
import org.pentad.emu.board.Part;
import org.pentad.emu.cpu.Kseg;
import org.pentad.emu.machine.BootArguments;
import org.pentad.emu.machine.MachineConfig;
import org.pentad.emu.machine.Media;
import org.pentad.program.Program;
import org.pentad.program.Segment;
import org.pentad.run.setup.probe.BoardFinder;
import org.pentad.run.setup.probe.OutputProbe;
import org.pentad.run.setup.probe.ProgramText;
import org.pentad.util.BadInputException;
import org.pentad.util.InputFiles;
import org.pentad.util.Sizes;

/** Turns a {@link Setup} into a {@link Plan}: reads the files, works out what was left open, and checks the whole. */
final class Planner {
    private final Setup setup;
    private final List<String> choices = new ArrayList<>();
    private final List<String> assumptions = new ArrayList<>();

    private Media media;

    /** Whether the width of the flash bus is still to be found out. */
    private boolean busIsOpen;

    /** What QEMU puts into the ROM when it starts a kernel all the same. */
    private final Setup.@Nullable Placed firmware;

    Planner(Setup asked) {
        firmware = asked.isAsQemu() && asked.program() != null && asked.lab() == null ? asked.rom() : null;
        Setup wanted = firmware == null ? asked : asked.withRom(null);
        if (asked.isAsQemu() && asked.ramBytes() != null && asked.ramBytes() > Board.MAX_RAM) {
            wanted = wanted.withRamBytes(Board.MAX_RAM);
            assumptions.add("the guest gets %s of RAM, which is the most that pentad has"
                    .formatted(Sizes.format(Board.MAX_RAM)));
        }
        setup = wanted;
        media = new MediaReader(setup).read();
    }

    Plan plan() {
        checkIsForMips32(media.program());
        Board known = knownBoard();
        MachineConfig config = firstConfig(known == null ? null : QemuFitter.fit(known, setup));
        config = withBusOfLoader(config);
        if (known == null) {
            config = config.withBoard(find(config));
        }
        config = config.withBoard(BoardFitter.withDeviceOptions(config.board(), setup));
        checkFlashFits(config.board());
        choices.add("board " + config.board().name());
        addBootArguments(config.board());
        if (config.board().cpu().isQemus()) {
            config = config.withBoard(loadAsQemu(config.board()));
        }
        config = withDisks(config);
        assumptions.addAll(IdleOptions.find(setup, config.board(), media));
        return new Plan(config, media, String.join(", ", choices), List.copyOf(assumptions));
    }

    /** Null if only running the program will tell. */
    private @Nullable Board knownBoard() {
        if (setup.board() != null) {
            return setup.board();
        }
        if (setup.likelyBoard() == null) {
            return ObviousBoard.of(setup, media);
        }
        boolean isKernel = media.program().format() == Program.Format.ELF
                && Kseg.isUnmapped(media.program().entry());
        return isKernel ? null : setup.likelyBoard();
    }

    /** On the known board, or else on one that any kernel can be tried on. */
    private MachineConfig firstConfig(@Nullable Board known) {
        Part flash = known == null ? null : known.find(Flash.TYPE).orElse(null);
        boolean boardNamesBus = flash != null && flash.settings().containsKey(Flash.BUS_BITS.key());
        busIsOpen = setup.flashBus() == null && !boardNamesBus && (setup.lab() == null || setup.rom() != null);
        Flash.Width bus =
                Objects.requireNonNullElse(setup.flashBus(), known != null ? known.flashBus() : Flash.Width.BITS_32);
        if (known != null) {
            media = new MediaReader(setup).placed(media, known);
        }
        Board board = known != null ? known : Boards.withEveryConsole(needsLargeRom(media.program()));
        return setup.config(BoardFitter.fit(board, setup, media).withFlashBus(bus));
    }

    /** A ROM that loads the kernel from flash shows the width of the bus. */
    private MachineConfig withBusOfLoader(MachineConfig config) {
        if (!busIsOpen
                || media.rom() == null
                || setup.lab() != null
                || config.board().find(Flash.TYPE).isEmpty()) {
            return config;
        }
        busIsOpen = false;
        return config.withFlashBus(FlashProbe.busOfLoader(config, media));
    }

    /** As IDE drives if the board has them, and else in flash. */
    private MachineConfig withDisks(MachineConfig plain) {
        MachineConfig config = plain;
        if (!setup.disks().isEmpty() && config.board().find(Ide.TYPE).isPresent()) {
            media = media.withDrives(Drives.read(setup.disks(), setup.files()));
            config = config.withBoard(Drives.fit(config.board(), media.drives()));
            choices.add(List.of("one IDE drive", "two IDE drives", "three IDE drives", "four IDE drives")
                    .get(setup.disks().size() - 1));
        } else if (!setup.disks().isEmpty()
                || (setup.lab() != null && setup.lab().hasDisk() && setup.flash() == null)) {
            FlashProbe.DiskPlacement place = placeInFlash(config);
            config = config.withFlashBus(place.bus());
            media = media.withFlash(place.disk());
            choices.add(place.description());
        }
        if (!media.flash().isEmpty()) {
            choices.add(config.board().flashBus().bits() + "-bit flash bus");
        }
        return config;
    }

    private static boolean needsLargeRom(Program program) {
        return program.segments().stream()
                .anyMatch(each -> Kseg.physical(each.address()) + (long) each.size() > Boards.ROM + Board.MAX_ROM);
    }

    private Board find(MachineConfig config) {
        UnaryOperator<Board> fitter = board ->
                BoardFitter.fit(board, setup, media).withFlashBus(config.board().flashBus());
        Board likely = setup.likelyBoard();
        if (likely != null && setup.qemuCpu() != null) {
            Board asInQemu = fitter.apply(QemuFitter.fit(likely, setup));
            if (OutputProbe.prints(config.withBoard(asInQemu), media)) {
                return asInQemu;
            }
        }
        BoardFinder.Guess guess = new BoardFinder(config, media, fitter, setup.ramBytes() == null)
                .find(!setup.disks().isEmpty());
        if (likely != null) {
            if (!guess.consoleShown() || guess.board().part(Board.CONSOLE).equals(likely.part(Board.CONSOLE))) {
                assumptions.addAll(guess.consoleShown() ? List.of() : guess.remarks());
                return fitter.apply(QemuFitter.fit(likely, setup));
            }
            if (setup.qemuCpu() != null && guess.board().find(Ide.TYPE).isPresent()) {
                assumptions.add(
                        "this kernel prints nothing on %s, and uses the console of another of QEMU's machines; try -M %s"
                                .formatted(likely.name(), guess.board().name()));
                return fitter.apply(QemuFitter.fit(likely, setup));
            }
            assumptions.add(
                    "this kernel was built for another console than that of %s, so it gets a board that has its own"
                                    .formatted(likely.name())
                            + (setup.qemuCpu() == null
                                    ? ""
                                    : ", with that board's processor; it would not run on QEMU"));
        }
        assumptions.addAll(guess.remarks());
        // A kernel for an FPGA counts on the state in which that board's loader starts it.
        return fitter.apply(likely != null ? guess.board() : QemuFitter.fit(guess.board(), setup));
    }

    private void checkIsForMips32(Program program) {
        if (setup.lab() == null && Kseg.isUnmapped(program.entry()) && ProgramText.isForR3000(program)) {
            String refusal = program.name()
                    + ": this kernel is for the R3000, as MOS was up to 2023: it returns from exceptions with rfe."
                    + " pentad has only MIPS32; run it on GXemul, or build it for the 4Kc";
            if (setup.board() == null) {
                throw new BadInputException(refusal);
            }
            assumptions.add("warning: " + refusal);
        }
    }

    private void addBootArguments(Board board) {
        if (setup.initrd() == null && setup.append() == null) {
            return;
        }
        boolean asQemu = board.cpu().isQemus();
        if (asQemu && setup.rom() != null) {
            throw new BadInputException("--initrd and --append are for a kernel, and this run starts in a ROM");
        }
        if (!(asQemu || IdleOptions.takesCommandLine(board)) || setup.rom() != null) {
            throw new BadInputException(
                    "--initrd and --append are for a kernel that is loaded on board malta, not " + board.name());
        }
        byte[] initrd = setup.initrd() == null
                ? new byte[0]
                : InputFiles.read(setup.files().named(setup.initrd()), Board.MAX_RAM);
        if (setup.initrd() != null && initrd.length == 0) {
            throw new BadInputException(setup.initrd() + ": the file is empty");
        }
        choices.add(Sizes.format(board.ram().size()) + " of RAM");
        media = media.withArguments(
                new BootArguments(initrd, Objects.requireNonNullElse(setup.append(), ""), new byte[0]));
    }

    /** Returns the board, whose ROM may have grown. */
    private Board loadAsQemu(Board board) {
        boolean isMalta = board.has(Harness.Feature.BOOT_ARGUMENTS);
        Segment rom = media.rom();
        if (rom == null && media.program().format() == Program.Format.RAW) {
            assumptions.add("QEMU would refuse this kernel, since it loads only ELF files");
        }
        if (rom == null) {
            QemuFitter.checkNoSegmentsOverlap(board, media.program());
        }
        if (rom != null && isMalta) {
            media = media.withRom(QemuFitter.swapped(rom));
            if (QemuFitter.isSpoiltBySwapping(rom)) {
                assumptions.add(
                        "on Malta, QEMU reverses the bytes of each word of a ROM, and this one looks like code only before that; prepare it with 'objcopy -I binary -O binary --reverse-bytes=4'");
            }
        }
        if (firmware == null) {
            return board;
        }
        if (isMalta) {
            assumptions.add(IdleOptions.remark("--rom", "with a kernel, Malta's ROM holds QEMU's own boot loader"));
            return board;
        }
        byte[] image = new MediaReader(setup).image(firmware);
        media = media.withArguments(
                new BootArguments(media.arguments().initrd(), media.arguments().commandLine(), image));
        return QemuFitter.withRoomFor(image, board);
    }

    private FlashProbe.DiskPlacement placeInFlash(MachineConfig config) {
        if (setup.disks().stream().distinct().count() > 1) {
            StringJoiner paths = new StringJoiner(", ");
            setup.disks().forEach(disk -> paths.add(disk.path().toString()));
            throw new BadInputException(
                    "--disk is given more than once (%s), and the flash of board %s takes only one; name one"
                            .formatted(paths, config.board().name()));
        }
        Setup.Placed given = setup.disks().isEmpty() ? null : setup.disks().get(0);
        Integer address = given != null ? given.address() : null;
        Disk disk = new Disk(given != null ? setup.files().named(given.path()) : null, setup.lab());
        if (address == null && setup.lab() != null) {
            address = BundledLab.DISK_ADDRESS;
        }
        return FlashProbe.placeDisk(config, media, disk, address, busIsOpen);
    }

    private void checkFlashFits(Board board) {
        for (Segment segment : media.flash()) {
            if (segment.size() > Flash.CHIP_BYTES) {
                throw new BadInputException("%s does not fit in the %s of flash on board %s"
                        .formatted(media.program().name(), Sizes.format(Flash.CHIP_BYTES), board.name()));
            }
        }
    }
}

package org.pentad.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Flash;
import org.pentad.emu.board.file.BoardFile;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.run.setup.Setup;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import picocli.CommandLine.Option;

/** The options that say which computer runs the program, and what is in it. */
public final class MachineOptions {
    @Option(
            names = "--board",
            paramLabel = "NAME",
            completionCandidates = Converters.BoardNames.class,
            description =
                    "A .toml board file, or one of ${COMPLETION-CANDIDATES}. Default: worked out from what the program does.")
    public @Nullable String board;

    @Option(
            names = "--likely-board",
            paramLabel = "NAME",
            hidden = true,
            description = "The board, unless the kernel uses another console.")
    private @Nullable String likelyBoard;

    @Option(
            names = "--qemu-cpu",
            paramLabel = "MODEL",
            description = "Behave as QEMU does with this -cpu, such as 4Kc or 24Kf.")
    private @Nullable String qemuCpu;

    @Option(names = "--semihosting", description = "With --qemu-cpu: answer the guest's UHI calls.")
    private boolean semihosting;

    @Option(
            names = "--disk",
            paramLabel = "PATH[@ADDRESS]",
            description =
                    "An image, or a folder to pack as SFS, placed in flash. Default address: where the kernel looks."
                            + " On malta it is an IDE drive, PATH[@0|1], and there may be two.")
    public List<Setup.Placed> disks = new ArrayList<>();

    @Option(
            names = "--initrd",
            paramLabel = "FILE",
            description = "malta, or with --qemu-cpu: an initial RAM disk for the kernel.")
    private @Nullable Path initrd;

    @Option(
            names = "--append",
            paramLabel = "TEXT",
            description = "malta, or with --qemu-cpu: the kernel's command line.")
    private @Nullable String append;

    @Option(
            names = "--rom",
            paramLabel = "FILE[@ADDRESS]",
            description = "Start from reset in this ROM, with the program in flash.")
    Setup.@Nullable Placed rom;

    @Option(names = "--flash", paramLabel = "FILE", description = "What flash starts with.")
    private @Nullable Path flash;

    @Option(
            names = "--flash-bus",
            paramLabel = "16|32",
            description = "The width of the flash bus. Default: the one the kernel uses.")
    private @Nullable Integer flashBus;

    @Option(
            names = "--ram",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "The size of RAM, up to 256M.")
    private @Nullable Integer ram;

    @Option(names = "--tlb", paramLabel = "N", description = "The number of TLB entries, up to 64.")
    private @Nullable Integer tlb;

    @Option(
            names = "--load-at",
            paramLabel = "ADDRESS",
            converter = Converters.Word.class,
            description = "Where a raw binary goes and starts. Default: where the board starts.")
    private @Nullable Integer loadAddress;

    @Option(
            names = "--isa",
            paramLabel = "FILE",
            description = "The instructions that the CPU has. Any other is reserved. May be repeated.")
    List<Path> isaFiles = new ArrayList<>();

    @Option(
            names = "--switches",
            paramLabel = "BITS",
            converter = Converters.Word.class,
            description = "nscscc: the switches. Default: 0xff.")
    private @Nullable Integer switches;

    @Option(
            names = "--course-year",
            paramLabel = "YEAR",
            description = "buaa-p7: the rules of 2021, or of 2022 and later (default).")
    private @Nullable Integer courseYear;

    @Option(
            names = "--interrupt-at",
            paramLabel = "PC",
            split = ",",
            converter = Converters.Word.class,
            description = "buaa-p7: raise the outside interrupt when this address reaches M.")
    List<Integer> interruptPcs = new ArrayList<>();

    @Option(
            names = "--interrupt-at-cycle",
            paramLabel = "N",
            split = ",",
            converter = Converters.Count.class,
            description = "buaa-p7: raise the outside interrupt in this cycle.")
    List<Long> interruptCycles = new ArrayList<>();

    /** Reads the program, if one is named, and the other files. */
    public Setup setup(@Nullable String program, CoreOptions core, FileGuard files) {
        if (flashBus != null && flashBus != Short.SIZE && flashBus != Integer.SIZE) {
            throw new BadInputException("--flash-bus is 16 or 32, not " + flashBus);
        }
        Setup setup = Setup.empty()
                .withFiles(files)
                .withBoard(board == null ? null : BoardFile.choose(board, files))
                .withLikelyBoard(likelyBoard == null ? null : BoardFile.choose(likelyBoard, files))
                .withQemuCpu(qemuCpu == null ? null : CpuModel.named(qemuCpu))
                .withSemihosting(semihosting)
                .withDisks(disks)
                .withInitrd(initrd)
                .withAppend(append)
                .withRom(rom)
                .withFlash(flash)
                .withFlashBus(flashBus == null ? null : Flash.Width.of(flashBus))
                .withRamBytes(ram)
                .withTlbEntries(tlb)
                .withLoadAddress(loadAddress)
                .withIsaFiles(isaFiles)
                .withSwitches(switches)
                .withCourseYear(courseYear)
                .withInterruptPcs(interruptPcs)
                .withInterruptCycles(interruptCycles)
                .withDelaySlots(core.delaySlots);
        if (program != null) {
            setup = setup.withProgramFrom(program);
        }
        return setup.withChoices(core.choices());
    }
}

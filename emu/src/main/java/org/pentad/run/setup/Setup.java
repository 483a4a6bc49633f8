package org.pentad.run.setup;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Flash;
import org.pentad.emu.board.Board;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.machine.MachineConfig;
import org.pentad.program.Program;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;

/**
 * What a user asks for. Whatever is left null, {@link #plan} works out.
 *
 * @param program may be missing only if there is a ROM
 * @param lab set along with a bundled lab's program; it brings its ROM and its disk
 * @param likelyBoard without a board: the one to take, unless the kernel shows that it was built for another
 * @param qemuCpu if set, the processor and its state at entry are those of QEMU with this {@code -cpu}
 * @param semihosting whether such a processor's UHI calls are answered
 * @param disks one in flash, or up to four IDE drives
 * @param core if set, it goes before the choices; and so does {@code design}
 * @param isaFiles several lists add up
 */
@RecordBuilder
public record Setup(
        FileGuard files,
        @Nullable Program program,
        @Nullable BundledLab lab,
        @Nullable Board board,
        @Nullable Board likelyBoard,
        @Nullable CpuModel qemuCpu,
        boolean semihosting,
        @Nullable Integer ramBytes,
        @Nullable Integer tlbEntries,
        @Nullable Integer switches,
        @Nullable Integer loadAddress,
        @Nullable Placed rom,
        @Nullable Path flash,
        List<Placed> disks,
        @Nullable Path initrd,
        @Nullable String append,
        Flash.@Nullable Width flashBus,
        DesignChoices choices,
        @Nullable CoreKind core,
        @Nullable CoreDesign design,
        @Nullable Boolean delaySlots,
        List<Path> isaFiles,
        @Nullable Integer courseYear,
        List<Integer> interruptPcs,
        List<Long> interruptCycles)
        implements SetupBuilder.With {
    /** A file, and the address that the user gave for it. */
    public record Placed(Path path, @Nullable Integer address) {}

    public Setup {
        disks = List.copyOf(disks);
        isaFiles = List.copyOf(isaFiles);
        interruptPcs = List.copyOf(interruptPcs);
        interruptCycles = List.copyOf(interruptCycles);
    }

    /** Asks for nothing yet, and may read any file. */
    public static Setup empty() {
        return SetupBuilder.builder()
                .files(FileGuard.unconfined())
                .choices(DesignChoices.NONE)
                .disks(List.of())
                .isaFiles(List.of())
                .interruptPcs(List.of())
                .interruptCycles(List.of())
                .build();
    }

    /** With the program that a user named: a bundled lab, or a file. */
    public Setup withProgramFrom(String name) {
        Optional<BundledLab> bundled = BundledLab.named(name);
        if (bundled.isPresent() && !Files.isRegularFile(Path.of(name))) {
            return withLab(bundled.get()).withProgram(bundled.get().program());
        }
        if (name.matches("(?i)lab[-_ ]?[0-9]*") && !Files.exists(Path.of(name))) {
            throw new BadInputException("%s: no such file, and no such lab; the bundled labs are lab1 to lab%d"
                    .formatted(name, BundledLab.COUNT));
        }
        return withProgramFrom(Path.of(name));
    }

    /** Reads it now: the guard, the board and the delay slots that are set by then decide how. */
    public Setup withProgramFrom(Path file) {
        return withLab(null).withProgram(Programs.read(files.submitted(file), files, board, delaySlots));
    }

    /** Throws {@link BadInputException} if a file is bad or the wishes do not go together. */
    public Plan plan() {
        return new Planner(this).plan();
    }

    /** Whether the options or the board file ask for one of QEMU's processors. */
    boolean isAsQemu() {
        return qemuCpu != null || (board != null && board.cpu().isQemus());
    }

    /** The core and the instructions that were asked for, on this board. */
    public MachineConfig config(Board board) {
        Set<String> instructions = new TreeSet<>();
        for (Path isaFile : isaFiles) {
            IsaFile.read(files.named(isaFile), files.encoding(), board.isa())
                    .forEach(spec -> instructions.add(spec.mnemonic));
        }
        boolean slots = Objects.requireNonNullElse(delaySlots, board.hasDelaySlots());
        if (slots && !board.isa().hasDelaySlots) {
            throw new BadInputException(board.isa().title + " has no delay slot");
        }
        DesignChoices all = choices.over(board.defaults().design());
        MachineConfig config = new MachineConfig(
                board,
                core != null ? core : all.coreOrPipeline(),
                design != null ? design : all.design(board.cpu().usualPreset(), slots),
                slots,
                isaFiles.isEmpty() ? board.defaults().instructions() : instructions);
        config.check();
        return config;
    }
}

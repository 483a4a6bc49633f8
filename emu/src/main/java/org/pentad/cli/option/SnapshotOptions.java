package org.pentad.cli.option;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.MachineConfig;
import org.pentad.run.session.Goals;
import org.pentad.run.snapshot.SnapshotFile;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The options that save a machine to a file, and go on from one. */
public final class SnapshotOptions {
    @Option(names = "--save", paramLabel = "FILE", description = "Write a snapshot of the machine when the run stops.")
    private @Nullable Path save;

    @Option(
            names = "--restore",
            paramLabel = "FILE",
            description = "Go on from a snapshot, with no program named. Cycles go on counting from there.")
    public @Nullable Path restore;

    /** {@code fixed} are the options that describe the machine, and so have no say any more. */
    public static Machine restore(Path file, FileGuard files, Goals goals, ParseResult parsed, List<OptionSpec> fixed) {
        if (!parsed.matchedPositionals().isEmpty()) {
            throw new BadInputException("a snapshot holds its program; with --restore, name none");
        }
        Machine machine = SnapshotFile.restore(file, files);
        for (OptionSpec option : fixed) {
            if (parsed.hasMatchedOption(option.longestName()) && !changesNothing(option, machine.config)) {
                String name = option.longestName().replace("--", option.negatable() ? "--[no-]" : "--");
                throw new BadInputException("a snapshot holds its whole machine; with --restore, leave out " + name);
            }
        }
        if (goals.maxCycles() < machine.core.cycles()) {
            throw new BadInputException(
                    "--max-cycles counts from the start of the run, and %s is already at cycle %d; give a larger number"
                            .formatted(file, machine.core.cycles()));
        }
        return machine;
    }

    private static boolean changesNothing(OptionSpec option, MachineConfig config) {
        return switch (option.longestName()) {
            case "--every-cycle" -> true;
            case "--board" ->
                option.<String>getValue().equalsIgnoreCase(config.board().name());
            case "--core" -> option.<CoreKind>getValue() == config.core();
            case "--hazards" -> option.<Preset>getValue().design().equals(config.design());
            case "--delay-slot" -> option.<Boolean>getValue() == config.delaySlots();
            default -> false;
        };
    }

    /** Opens the file now, so that a bad name is refused before the run. */
    public void attach(Machine machine, OutputFiles outputs) {
        Path name = save;
        if (name == null) {
            return;
        }
        OutputFile file = restore != null && FileGuard.isSame(name, restore)
                ? outputs.replace("--save", name)
                : outputs.open("--save", name);
        // The restored run may be asked where the cycles of the whole run went.
        machine.core.keepLostCycles();
        outputs.atEnd(() -> {
            if (file.commit(() -> SnapshotFile.encode(machine))) {
                Streams.say("saved cycle %d to %s".formatted(machine.core.cycles(), name));
            }
        });
    }
}

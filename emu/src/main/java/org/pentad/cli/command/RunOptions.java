package org.pentad.cli.command;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.option.ConfineOption;
import org.pentad.cli.option.ConsoleOptions;
import org.pentad.cli.option.CoreOptions;
import org.pentad.cli.option.DebugOptions;
import org.pentad.cli.option.DiagramOptions;
import org.pentad.cli.option.GoalOptions;
import org.pentad.cli.option.MachineOptions;
import org.pentad.cli.option.ProcessOptions;
import org.pentad.cli.option.SnapshotOptions;
import org.pentad.cli.option.StatisticsOptions;
import org.pentad.cli.option.TraceOptions;
import org.pentad.cli.option.WriteBackOption;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** All that {@code run}, {@code debug} and {@code view} take. */
@Command(
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:the awaited text came; with none, the guest halted or the user quit",
            "1:the guest failed, or the run ended before the awaited text",
            "2:bad usage or a bad file",
            "3:--max-cycles or --max-output was reached",
            "4:the guest is stuck for good"
        })
final class RunOptions {
    @Parameters(
            arity = "0..1",
            paramLabel = "PROGRAM",
            description =
                    "An ELF file, hexadecimal words, assembly source, a raw binary, or lab1 to lab8 for a bundled kernel.")
    @Nullable
    String program;

    @Mixin
    MachineOptions machine = new MachineOptions();

    @Mixin
    GoalOptions goals = new GoalOptions();

    @Mixin
    ConsoleOptions console = new ConsoleOptions();

    @Mixin
    CoreOptions core = new CoreOptions();

    @Mixin
    StatisticsOptions statistics = new StatisticsOptions();

    @Mixin
    TraceOptions trace = new TraceOptions();

    @Mixin
    DebugOptions debug = new DebugOptions();

    @Mixin
    DiagramOptions diagram = new DiagramOptions();

    @Mixin
    SnapshotOptions snapshot = new SnapshotOptions();

    @Mixin
    WriteBackOption writeBack = new WriteBackOption();

    @Mixin
    ProcessOptions process = new ProcessOptions();

    @Mixin
    ConfineOption confine = new ConfineOption();

    /** These options alone, and the command that has them. Neither is known in a {@link PlainRun}. */
    @Spec
    @Nullable
    CommandSpec own;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    ParseResult parsed() {
        return Objects.requireNonNull(command).commandLine().getParseResult();
    }
}

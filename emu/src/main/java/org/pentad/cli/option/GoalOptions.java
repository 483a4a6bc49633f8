package org.pentad.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Script;
import org.pentad.util.FileGuard;
import picocli.CommandLine.Option;

/** The options that say when a run ends. */
public final class GoalOptions {
    @Option(
            names = "--until",
            paramLabel = "TEXT",
            description = "Stop, with exit code 0, once the console has printed the text. If repeated, all of them.")
    public List<String> until = new ArrayList<>();

    @Option(
            names = "--fail-on",
            paramLabel = "TEXT",
            description = "Stop, with exit code 1, once it has printed this one. May be repeated.")
    public List<String> failOn = new ArrayList<>();

    @Option(
            names = "--script",
            paramLabel = "FILE",
            description =
                    "Lines of 'expect TEXT', 'expect-output TEXT', 'send TEXT' and 'fail TEXT', in place of standard input. May be repeated.")
    public List<Path> scripts = new ArrayList<>();

    @Option(
            names = "--max-cycles",
            paramLabel = "N",
            converter = Converters.Count.class,
            description = "Stop, with exit code 3, after so many cycles: 50000000, 50_000_000 or 50M.")
    public long maxCycles = Clock.NEVER;

    @Option(
            names = "--max-output",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "Stop, with exit code 3, when the guest and traces would write more than this: 1M.")
    private @Nullable Integer maxOutput;

    public Goals goals(FileGuard files) {
        Script script = Script.read(scripts, files);
        return new Goals(until, failOn, script, maxCycles, maxOutput == null ? Goals.UNLIMITED : maxOutput);
    }
}

package org.pentad.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Stack;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.emu.core.CycleCause;
import org.pentad.emu.machine.Machine;
import org.pentad.run.session.RunEnd;
import org.pentad.study.statistics.CallProfile;
import org.pentad.study.statistics.StatisticsCollector;
import org.pentad.study.statistics.StatisticsJson;
import org.pentad.study.statistics.StatisticsText;
import org.pentad.util.BadInputException;
import org.pentad.util.Names;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that ask what a run has cost. */
public final class StatisticsOptions {
    enum Format {
        TEXT,
        JSON
    }

    @Option(
            names = "--stats",
            paramLabel = "text|json",
            arity = "0..1",
            preprocessor = OptionalFormat.class,
            description = "At the end, print cycles, CPI and where the cycles went, to standard error.")
    private @Nullable Format format;

    @Option(
            names = "--write-isa",
            paramLabel = "FILE",
            description = "Write the instructions that the run needed, as a file for --isa.")
    private @Nullable Path isaFile;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "Write the cycles by call stack, as folded stacks for a flame graph. The run is slower.")
    private @Nullable Path profile;

    @Option(
            names = "--profile-cause",
            paramLabel = "CAUSE",
            description = "Count only the cycles of one cause, such as load-use or cache-miss.")
    private @Nullable CycleCause profileCause;

    /** To be called last, since JSON has to be the last line of standard error. {@code end} is asked when the run is over. */
    public void attach(Machine machine, OutputFiles outputs, Supplier<RunEnd> end) {
        if (profile != null) {
            OutputFile file = outputs.open("--profile", profile);
            CallProfile calls = new CallProfile(machine, profileCause);
            outputs.atEnd(() -> file.commit(() -> calls.folded().getBytes(UTF_8)));
        } else if (profileCause != null) {
            throw new BadInputException("--profile-cause needs --profile FILE");
        }
        if (isaFile != null) {
            OutputFile file = outputs.open("--write-isa", isaFile);
            StatisticsCollector collector = new StatisticsCollector(machine);
            outputs.atEnd(() ->
                    file.commit(() -> StatisticsText.isaFile(collector.read()).getBytes(UTF_8)));
        }
        if (format != null) {
            StatisticsCollector collector = new StatisticsCollector(machine);
            outputs.atEnd(() -> Streams.report(
                    format == Format.JSON
                            ? StatisticsJson.of(collector.read(), end.get()) + "\n"
                            : StatisticsText.of(collector.read())));
        }
    }

    /** Keeps a bare {@code --stats} from taking the program that follows it for its format. */
    static final class OptionalFormat implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // picocli's interface has the Stack.
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            boolean formatFollows =
                    !rest.isEmpty() && rest.peek().matches("text|json") && !Files.isRegularFile(Path.of(rest.peek()));
            if (!"=".equals(info.get("separator")) && !formatFollows) {
                rest.push(Names.of(Format.TEXT));
            }
            return false;
        }
    }
}

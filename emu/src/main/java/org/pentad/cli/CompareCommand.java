package org.pentad.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pentad.core.Adjustment;
import org.pentad.files.AtomicFile;
import org.pentad.files.Names;
import org.pentad.machine.Goals;
import org.pentad.machine.Plan;
import org.pentad.report.Words;
import org.pentad.report.compare.Comparison;
import org.pentad.report.compare.Contender;
import org.pentad.report.compare.Format;
import org.pentad.report.compare.Race;
import org.pentad.report.compare.StageDelays;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = {
            "Runs a program on each core and hazard preset, and shows what each costs.",
            "--core and --hazards narrow the table down. The exit code is that of the single-cycle core's run."
        })
final class CompareCommand implements Callable<Integer> {
    private static final String CLEAR_LINE = "\r\033[K";

    @Parameters(arity = "0..1", paramLabel = "PROGRAM", description = "Any program that 'run' takes.")
    @Nullable
    String program;

    @Option(
            names = "--format",
            paramLabel = "text|csv|json|html",
            converter = FormatName.class,
            description = "Default: by the extension of --output, or text.")
    @Nullable
    Format format;

    @Mixin
    OutputOption output = new OutputOption();

    @Option(
            names = "--stage-delays",
            paramLabel = "F,D,E,M,W",
            description = "How long each stage takes, in picoseconds. Default: " + StageDelays.USUAL + ".")
    String stageDelays = StageDelays.USUAL;

    @Option(names = "--latch-delay", paramLabel = "PS", description = "What the latches add to each cycle. Default: 0.")
    int latchDelay;

    @Mixin
    MachineOptions machineOptions = new MachineOptions();

    @Mixin
    GoalOptions goalOptions = new GoalOptions();

    @Mixin
    CoreOptions coreOptions = new CoreOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    @Override
    public Integer call() {
        StageDelays delays = StageDelays.parse(stageDelays, latchDelay);
        List<Adjustment> adjustments = coreOptions.adjustments();
        Goals goals = goalOptions.goals();
        Plan plan = machineOptions.setup(program, coreOptions.withoutTiming()).plan();
        List<Contender> contenders = Contender.lineUp(
                coreOptions.core, coreOptions.preset, adjustments, plan.config().delaySlots());
        Path name = output.file == null || output.file.toString().equals("-") ? null : output.file;
        try (AtomicFile file = name == null ? null : OutputFiles.open(command, "--output", name)) {
            Streams.say(plan.summary());
            byte[] input = goalOptions.script == null ? PipedInput.read() : new byte[0];
            Comparison comparison = run(new Race(plan, goals, input, !coreOptions.everyCycle), contenders, delays);
            comparison.reference().notices().forEach(Streams::say);
            if (comparison.outcome().status().exitCode != 0) {
                Streams.say(comparison.outcome().message());
            }
            String text =
                    (format != null ? format : name != null ? Format.suiting(name) : Format.TEXT).write(comparison);
            if (file == null) {
                Streams.print(text);
            } else {
                file.commit(text.getBytes(UTF_8));
            }
            return comparison.outcome().status().exitCode;
        }
    }

    private static Comparison run(Race race, List<Contender> contenders, StageDelays delays) {
        if (!Tty.ERROR.isTerminal()) {
            return race.run(contenders, delays, progress -> {});
        }
        try {
            return race.run(
                    contenders,
                    delays,
                    progress -> System.err.printf(
                            "%spentad: %d of %d designs done, %s cycles so far",
                            CLEAR_LINE, progress.finished(), progress.designs(), Words.count(progress.cycles())));
        } finally {
            System.err.print(CLEAR_LINE);
        }
    }

    static final class FormatName implements ITypeConverter<Format> {
        @Override
        public Format convert(String text) {
            return Converters.parse(name -> Names.parse(Format.class, name), text);
        }
    }
}

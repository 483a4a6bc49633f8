package org.pentad.cli;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.cli.console.Tty;
import org.pentad.core.design.DesignOption;
import org.pentad.files.AtomicFile;
import org.pentad.files.FileGuard;
import org.pentad.files.Names;
import org.pentad.report.ReportText;
import org.pentad.report.compare.ComparedDesign;
import org.pentad.report.compare.Comparison;
import org.pentad.report.compare.ComparisonFormat;
import org.pentad.report.compare.ComparisonRunner;
import org.pentad.report.compare.StageDelays;
import org.pentad.session.Goals;
import org.pentad.session.SharedInput;
import org.pentad.setup.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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
    ComparisonFormat format;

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

    @Mixin
    ConfineOption confine = new ConfineOption();

    @Override
    public Integer call() {
        return confine.run(this::compare);
    }

    private int compare(FileGuard files) {
        StageDelays delays = StageDelays.parse(stageDelays, latchDelay);

        Goals goals = goalOptions.goals(files);
        Plan plan = machineOptions
                .setup(program, coreOptions.withoutTiming(), files)
                .plan();
        List<DesignOption> adjustments = coreOptions
                .choices()
                .over(plan.config().board().defaults().design().withoutPreset())
                .adjustments();
        List<ComparedDesign> designs = ComparedDesign.lineUp(
                coreOptions.core, coreOptions.preset, adjustments, plan.config().delaySlots());
        Path name = output.file;
        try (AtomicFile file = output.open(files)) {
            plan.remarks().forEach(Streams::say);
            boolean piped = goalOptions.scripts.isEmpty() && !Tty.INPUT.isTerminal();
            SharedInput input = new SharedInput(piped ? System.in : InputStream.nullInputStream(), Streams::say);
            Comparison comparison =
                    run(new ComparisonRunner(plan, goals, input, !coreOptions.everyCycle), designs, delays);
            comparison.reference().notices().forEach(Streams::say);
            if (comparison.outcome().status().exitCode != 0) {
                Streams.say(comparison.outcome().message());
            }
            String text = (format != null
                            ? format
                            : name != null ? ComparisonFormat.suiting(name) : ComparisonFormat.TEXT)
                    .write(comparison);
            OutputOption.write(text, file);
            return comparison.outcome().status().exitCode;
        }
    }

    private static Comparison run(ComparisonRunner runner, List<ComparedDesign> designs, StageDelays delays) {
        if (!Tty.ERROR.isTerminal()) {
            return runner.run(designs, delays, progress -> {});
        }
        try {
            return runner.run(
                    designs,
                    delays,
                    progress -> System.err.printf(
                            "%spentad: %d of %d designs done, %s cycles so far",
                            CLEAR_LINE, progress.finished(), progress.designs(), ReportText.count(progress.cycles())));
        } finally {
            System.err.print(CLEAR_LINE);
        }
    }

    static final class FormatName implements ITypeConverter<ComparisonFormat> {
        @Override
        public ComparisonFormat convert(String text) {
            return Converters.parse(name -> Names.parse(ComparisonFormat.class, name), text);
        }
    }
}

package org.pentad.cli.command;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.ProgressLine;
import org.pentad.cli.console.Streams;
import org.pentad.cli.console.Tty;
import org.pentad.cli.option.ComparisonOutput;
import org.pentad.cli.option.ConfineOption;
import org.pentad.cli.option.CoreOptions;
import org.pentad.cli.option.GoalOptions;
import org.pentad.cli.option.MachineOptions;
import org.pentad.cli.option.OutputOption;
import org.pentad.run.session.Goals;
import org.pentad.run.session.SharedInput;
import org.pentad.run.setup.Plan;
import org.pentad.study.compare.Axis;
import org.pentad.study.compare.Fingerprints;
import org.pentad.study.compare.Shard;
import org.pentad.study.compare.ShardFiles;
import org.pentad.study.compare.StageDelays;
import org.pentad.study.compare.Sweep;
import org.pentad.study.compare.SweepFormat;
import org.pentad.study.compare.SweepResult;
import org.pentad.study.compare.SweepRunner;
import org.pentad.util.AtomicFile;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.Names;
import org.pentad.util.ReportText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = {
            "Runs a program on each core and hazard preset, and shows what each costs.",
            "--core and --hazards narrow the table down, and --vary makes it a sweep. The exit code is that of the single-cycle core's run."
        })
public final class CompareCommand implements Callable<Integer> {
    /** These choose no run, so shards of one sweep may differ in them. */
    private static final Set<String> OUTPUT_OPTIONS =
            Set.of("--shard", "--output", "--format", "--every-cycle", "--confine");

    @Parameters(
            arity = "0..*",
            paramLabel = "PROGRAM",
            description = "Any programs that 'run' takes. Several give a geometric mean too.")
    List<String> programs = new ArrayList<>();

    @Option(
            names = "--vary",
            paramLabel = "KEY=A,B,...",
            description =
                    "Run every combination of these values. A key is any design option, or a setting such as dcache.ways. May be repeated.")
    List<String> varied = new ArrayList<>();

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Run only share I of N, from 1/N to N/N, and write it as JSON for 'pentad merge'.")
    @Nullable
    Shard shard;

    @Mixin
    ComparisonOutput result = new ComparisonOutput();

    @Spec
    @Nullable
    CommandSpec command;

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
        boolean piped = goalOptions.scripts.isEmpty() && !Tty.INPUT.isTerminal();
        SharedInput input = new SharedInput(piped ? System.in : InputStream.nullInputStream(), Streams::say);
        ParseResult parsed = Objects.requireNonNull(command).commandLine().getParseResult();
        Sweep sweep = sweep(parsed, files);
        // Before the output is opened, which counts standard input among the files, although only what is read of it
        // matters.
        Fingerprints asked = shard == null ? new Fingerprints() : asked(parsed, files);
        try (AtomicFile file = result.output.open(files)) {
            sweep.remarks().forEach(Streams::say);
            SweepFormat format = result.format(shard == null ? SweepFormat.TEXT : SweepFormat.JSON);
            if (shard != null && format != SweepFormat.JSON) {
                Streams.say("this shard is written as " + Names.of(format) + ", and 'pentad merge' reads only JSON");
            }

            SweepRunner runner = new SweepRunner(sweep, goals, input, delays, !coreOptions.everyCycle);
            Shard share = Objects.requireNonNullElse(shard, Shard.WHOLE);
            List<String> messages = new ArrayList<>();
            SweepResult rows;
            try (ProgressLine line = new ProgressLine()) {
                rows = runner.run(share, asked, now -> show(now, line), messages::add);
            }
            messages.forEach(Streams::say);
            rows.remarks().forEach(Streams::say);

            OutputOption.write(
                    shard != null && format == SweepFormat.JSON ? ShardFiles.write(rows) : format.write(rows), file);
            return rows.exitCode();
        }
    }

    private Sweep sweep(ParseResult parsed, FileGuard files) {
        List<Axis> axes = varied.stream().map(Axis::parse).toList();
        for (Axis axis : axes) {
            if (!axis.isSetting() && parsed.hasMatchedOption("--" + axis.option())) {
                throw new BadInputException(
                        "%s is both varied and given as --%s; leave out one".formatted(axis.key(), axis.option()));
            }
        }
        List<String> names = programs.isEmpty() ? List.of("") : programs;
        return new Sweep(names, variant -> plan(variant, files), coreOptions.choices(), axes, shard != null);
    }

    /** If no program is named, it is what flash and the ROM hold. */
    private Plan plan(Sweep.Variant variant, FileGuard files) {
        CoreOptions meaning = coreOptions.withoutTiming();
        meaning.delaySlots = variant.delaySlots() != null ? variant.delaySlots() : meaning.delaySlots;
        String program = programs.isEmpty() ? null : variant.program();
        return machineOptions.setup(program, meaning, files).plan();
    }

    private static Fingerprints asked(ParseResult parsed, FileGuard files) {
        Fingerprints asked = new Fingerprints();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            if (!OUTPUT_OPTIONS.contains(option.longestName())) {
                // A flag that can be negated has the same text either way, and a number has many.
                boolean byValue = option.negatable() || option.getValue() instanceof Number;
                Object value = byValue ? option.getValue() : String.join("\n", option.originalStringValues());
                asked.add("the option " + option.longestName(), String.valueOf(value));
            }
        }
        files.inputs().forEach(file -> asked.addFile(file, files.encoding()));
        return asked;
    }

    private static void show(SweepRunner.Progress progress, ProgressLine line) {
        line.show("%d of %d designs done, %s cycles so far"
                .formatted(progress.finished(), progress.designs(), ReportText.count(progress.cycles())));
    }
}

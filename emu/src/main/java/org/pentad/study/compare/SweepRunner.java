package org.pentad.study.compare;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import org.pentad.devices.Clock;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.run.diagnosis.Diagnosis;
import org.pentad.run.session.Goals;
import org.pentad.run.session.SharedInput;
import org.pentad.run.setup.Plan;
import org.pentad.util.BadInputException;
import org.pentad.util.ReportText;
import org.pentad.util.Sizes;

/**
 * Runs a sweep, one program after another: first on the single-cycle core, and then on all other designs in parallel.
 * The first run sets how long the others may take, so the result does not depend on the host's threads.
 */
public record SweepRunner(Sweep sweep, Goals goals, SharedInput input, StageDelays delays, boolean shortcuts) {
    /** Without a cycle limit, a program that nothing is awaited from has this long to halt. */
    private static final long PATIENCE = 250_000_000;

    /** The same for the awaited text, which a kernel may sleep a long while for. */
    private static final long PATIENCE_FOR_TEXT = 5_000_000_000L;

    /** Flash, decoded instructions and counts. */
    private static final long BYTES_BESIDE_RAM = 64 * Sizes.MIB;

    public record Progress(int finished, long designs, long cycles) {}

    /**
     * Progress is reported on the threads of the runs. Throws {@link BadInputException} if a program does not end.
     *
     * @param asked the options and the files that the user has named; they tell one sweep's shards from another's
     * @param messages gets what the single-cycle core's runs have to say
     */
    public SweepResult run(Shard shard, Fingerprints asked, Consumer<Progress> progress, Consumer<String> messages) {
        List<Integer> share = shard.rows(sweep.points.size());
        List<Sweep.Point> all = sweep.points;
        long designs =
                share.stream().filter(row -> all.get(row).design() != null).count();
        AtomicInteger finished = new AtomicInteger();
        AtomicLong cycles = new AtomicLong();
        LongConsumer report = more -> progress.accept(new Progress(finished.get(), designs, cycles.addAndGet(more)));
        SortedMap<Integer, ResultRow> rows = new TreeMap<>();
        Map<String, String> typed = new LinkedHashMap<>();
        for (List<Integer> numbers :
                SweepResult.groups(share, row -> all.get(row).variant())) {
            Iterator<Integer> number = numbers.iterator();
            List<Sweep.Point> points = numbers.stream().map(all::get).toList();
            runProgram(points, finished, report, messages, typed).forEach(row -> rows.put(number.next(), row));
        }
        Fingerprints inputs = new Fingerprints();
        inputs.addAll(asked);
        // A script may come from a pipe.
        inputs.add(
                "the script",
                goals.script().lines().stream()
                        .map(line -> line.verb() + " " + line.text())
                        .collect(Collectors.joining("\n")));
        sweep.describe(inputs);
        SweepResult.Origin origin = new SweepResult.Origin(inputs.id(), sweep.keys, all.size(), shard.count());
        return new SweepResult(origin, new SweepResult.Reading(inputs.byName(), typed), rows, delays);
    }

    private List<ResultRow> runProgram(
            List<Sweep.Point> points,
            AtomicInteger finished,
            LongConsumer report,
            Consumer<String> messages,
            Map<String, String> typed) {
        Plan plan = sweep.plan(points.get(0).variant());
        String program = plan.media().program().name();
        if (Sweep.noneRuns(points)) {
            return points.stream().map(point -> notRun(program, point, 0)).toList();
        }
        DesignRun reference = attempt(plan, ComparedDesign.REFERENCE, patience(), report);
        Outcome outcome = reference.outcome.orElseThrow(() -> new BadInputException(neverEnds(reference)));
        Machine machine = reference.machine;
        if (goals.script().lines().isEmpty()) {
            typed.put(points.get(0).variant().label(), Fingerprints.of(machine.input.allBut(machine.untypedBytes())));
        }
        int exitCode = outcome.status().exitCode;
        boolean plain = sweep.keys.isEmpty();
        reference.notices.forEach(messages);
        if (exitCode != 0) {
            messages.accept((plain ? "" : program + ": ") + outcome.message());
        }
        Baseline baseline = new Baseline(reference, delays, exitCode);
        boolean stuck = outcome.status() == Outcome.EndReason.STUCK;
        if (stuck && plain) {
            return List.of(baseline.row(ComparedDesign.REFERENCE, Map.of(), reference));
        }
        DesignRun.Budget budget = reference.budgetForOthers();
        return inParallel(points, threads(plan), point -> {
            ComparedDesign design = point.design();
            if (design == null || stuck) {
                return notRun(program, point, exitCode);
            }
            DesignRun run = design.isReference() ? reference : attempt(plan, design, budget, report);
            finished.incrementAndGet();
            return baseline.row(design, point.varied(), run);
        });
    }

    private static <T, R> List<R> inParallel(List<T> items, int threads, Function<T, R> work) {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            List<ForkJoinTask<R>> tasks = items.stream()
                    .map(item -> pool.submit(() -> work.apply(item)))
                    .toList();
            return tasks.stream().map(ForkJoinTask::join).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private static ResultRow notRun(String program, Sweep.Point point, int exitCode) {
        String why = point.design() == null ? point.reason() : "the program gets stuck on the single-cycle core";
        return new ResultRow(null, null, program, point.varied(), Map.of(), Verdict.NOT_RUN, List.of(why), exitCode);
    }

    private DesignRun attempt(Plan plan, ComparedDesign design, DesignRun.Budget budget, LongConsumer report) {
        Machine machine = plan.withCore(design.core(), design.design()).build();
        machine.core.loop.setShortcuts(shortcuts);
        return new DesignRun(design.isReference() ? Diagnosis.watch(machine) : machine, input, goals, budget, report);
    }

    private DesignRun.Budget patience() {
        long steps = goals.maxCycles() != Clock.NEVER ? Clock.NEVER : goals.awaitsText() ? PATIENCE_FOR_TEXT : PATIENCE;
        return new DesignRun.Budget(steps, steps);
    }

    private String neverEnds(DesignRun run) {
        Machine machine = run.machine;
        String state = machine.idleSkipper.isDeadEnd()
                ? "is caught in a loop"
                : "still runs after " + ReportText.count(machine.core.cycles()) + " cycles";
        String missing = goals.awaitsText()
                ? "has not printed the awaited text; check that, or allow more with --max-cycles N"
                : "there is nothing to compare until it ends; say when to stop with --until TEXT or --max-cycles N";
        return "%s %s, at %s, and %s".formatted(machine.program().name(), state, run.place(), missing);
    }

    /** As many as the host has processors for, and room beside the reference, which stays. */
    private static int threads(Plan plan) {
        Runtime host = Runtime.getRuntime();
        long machineBytes = BYTES_BESIDE_RAM + plan.config().board().ram().size() * 2L;
        return (int) Math.max(1, Math.min(host.availableProcessors(), host.maxMemory() / machineBytes - 1));
    }
}

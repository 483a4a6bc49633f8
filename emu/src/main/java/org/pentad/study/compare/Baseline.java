package org.pentad.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pentad.devices.Bus;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.isa.Disassembler;
import org.pentad.isa.Isa;
import org.pentad.study.statistics.Metric;
import org.pentad.study.statistics.MetricValue;
import org.pentad.study.statistics.Statistics;
import org.pentad.util.Numbers;
import org.pentad.util.ReportText;

/** The single-cycle core's run, against which each other run gets its verdict, its speed-ups and its notes. */
record Baseline(DesignRun reference, StageDelays delays, int exitCode) {
    static final double PICOS_A_NANO = 1000;

    /** The {@code reason} is empty if nothing differs. */
    private record Agreement(Verdict verdict, String reason) {}

    ResultRow row(ComparedDesign design, Map<String, String> varied, DesignRun run) {
        Agreement agreement = judge(run);
        Verdict verdict = agreement.verdict();
        Statistics own = run.statistics;
        Statistics base = reference.statistics;
        int period = delays.clockPeriod(design.core());
        Map<Metric, MetricValue> values = Metric.valuesOf(own);
        values.put(Metric.CLOCK_PS, MetricValue.of(period));
        values.put(Metric.TIME_NS, MetricValue.rounded(own.cycles() / PICOS_A_NANO * period, ResultRow.PLACES));
        // A wrong result has no speed-up, and unfinished runs compare their instructions' rates.
        if (verdict != Verdict.DIFFERS && (verdict != Verdict.UNFINISHED || own.cpi() > 0)) {
            double inCycles =
                    verdict == Verdict.UNFINISHED ? base.cpi() / own.cpi() : Numbers.ratio(base.cycles(), own.cycles());
            double inTime = inCycles * delays.clockPeriod(CoreKind.SINGLE_CYCLE) / period;
            values.put(Metric.SPEEDUP_CYCLES, MetricValue.rounded(inCycles, ResultRow.PLACES));
            values.put(Metric.SPEEDUP_TIME, MetricValue.rounded(inTime, ResultRow.PLACES));
        }
        List<String> notes = new ArrayList<>();
        if (verdict == Verdict.DIFFERS || verdict == Verdict.TIMING) {
            notes.add((verdict == Verdict.DIFFERS ? "the result differs: " : "the program depends on timing: ")
                    + agreement.reason());
        }
        run.notices.stream()
                .filter(notice -> !reference.notices.contains(notice))
                .findFirst()
                .ifPresent(notes::add);
        if (!design.leftOut().isEmpty()) {
            notes.add("runs without " + String.join(", ", design.leftOut()));
        }
        String program = run.machine.program().name();
        return new ResultRow(design.core(), design.preset(), program, varied, values, verdict, notes, exitCode);
    }

    /** First how the run ended, then its output, then registers and memory. */
    private Agreement judge(DesignRun attempt) {
        if (attempt.outcome.isEmpty()) {
            String how = attempt.machine.idleSkipper.isDeadEnd()
                    ? "it is caught in a loop at "
                    : "it was cut off after " + ReportText.count(attempt.machine.core.cycles()) + " cycles, at ";
            return new Agreement(Verdict.DIFFERS, how + attempt.place());
        }
        boolean cutShort = attempt.hitCycleLimit() || reference.hitCycleLimit();
        Outcome outcome = attempt.outcome.get();
        boolean faultedFirst = reference.hitCycleLimit() && outcome.status().exitCode != 0 && !attempt.hitCycleLimit();
        if (faultedFirst || (!cutShort && !endsAlike(attempt))) {
            String how = outcome.message().isEmpty() ? "the awaited text came" : outcome.message();
            return new Agreement(Verdict.DIFFERS, how.lines().findFirst().orElseThrow());
        }
        boolean timed = attempt.sawTime || reference.sawTime;
        Optional<String> difference = attempt.transcript.difference(reference.transcript, cutShort);
        // A kernel's memory is full of tick counts and interrupted registers, so what it prints is its result.
        if (!cutShort && (!timed || reference.transcript.isEmpty())) {
            difference = difference.or(() -> registers(attempt.machine)).or(() -> memory(attempt.machine));
        }
        if (difference.isPresent()) {
            return new Agreement(timed && !attempt.readStale ? Verdict.TIMING : Verdict.DIFFERS, difference.get());
        }
        return new Agreement(cutShort ? Verdict.UNFINISHED : Verdict.SAME, "");
    }

    private boolean endsAlike(DesignRun attempt) {
        return attempt.outcome.map(Outcome::status).equals(reference.outcome.map(Outcome::status))
                && attempt.machine.core.haltReason() == reference.machine.core.haltReason()
                && attempt.machine.core.status() == reference.machine.core.status();
    }

    private Optional<String> registers(Machine machine) {
        int[] found = machine.cpu.registers.toArray();
        int[] expected = reference.machine.cpu.registers.toArray();
        int at = Arrays.mismatch(found, 0, Isa.REGISTER_COUNT, expected, 0, Isa.REGISTER_COUNT);
        if (at >= 0) {
            return Optional.of(sentence(new Disassembler(machine.cpu.isa()).register(at), found[at], expected[at]));
        }
        long hiLo = reference.machine.cpu.hiLo;
        return machine.cpu.hiLo == hiLo
                ? Optional.empty()
                : Optional.of("HI and LO end as 0x%016x, not 0x%016x".formatted(machine.cpu.hiLo, hiLo));
    }

    private Optional<String> memory(Machine machine) {
        Bus bus = machine.hardware.bus;
        int[] expected = reference.machine.hardware.bus.memory.words;
        int at = Arrays.mismatch(bus.memory.words, expected);
        if (at < 0) {
            return Optional.empty();
        }
        String name = "a word of memory";
        for (Part part : machine.board().parts()) {
            int first = bus.locate(part.base(), false);
            if (first != Bus.NOWHERE && at >= first && at - first < part.size() / Integer.BYTES) {
                name = "the word at 0x%08x".formatted(part.base() + (at - first) * Integer.BYTES);
            }
        }
        return Optional.of(sentence(name, bus.memory.words[at], expected[at]));
    }

    private static String sentence(String name, int found, int expected) {
        return "%s ends as 0x%08x, not 0x%08x".formatted(name, found, expected);
    }
}

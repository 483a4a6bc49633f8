package org.pentad.diff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.Trap;
import org.pentad.diff.Finding.Strength;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;

/** Decides which kinds of cause can explain a difference, and in which order to try them. */
final class Diagnosis {
    /** For how many instructions an interrupt that came at another time leaves its mark on a handler's writes. */
    private static final int HANDLER_REACH = 16;

    private static final int NEARBY_WRITES = 8;
    private static final int MOST_FINDINGS = 2;

    private Diagnosis() {}

    /** The likeliest first; none if the log gives nothing away. */
    static List<Finding> of(Scene scene) {
        List<Finding> findings = new ArrayList<>();
        if (scene.difference.isOfTiming()) {
            findings.addAll(new TimingCauses(scene).find());
        } else {
            HiLoCauses.readTooEarly(scene).ifPresent(findings::add);
            findings.addAll(HazardCauses.find(scene));
            TimingCauses.outrunsInterrupt(scene).ifPresent(findings::add);
            earlierTiming(scene).ifPresent(findings::add);
            other(scene).ifPresent(text -> findings.add(new Finding(text, Strength.PLAUSIBLE)));
        }
        findings.sort(Comparator.comparing(Finding::strength));
        // Only a description leaves room for a weaker guess beside it.
        return findings.stream()
                .filter(finding -> finding.strength() == findings.get(0).strength()
                        || findings.get(0).strength() == Strength.PLAUSIBLE)
                .limit(MOST_FINDINGS)
                .toList();
    }

    private static Optional<String> other(Scene scene) {
        LogLine actual = scene.difference.actual();
        Expected expected = scene.difference.expected();
        if (actual == null) {
            return Optional.of("the simulation was stopped too soon, or the CPU hangs: in a stall that never ends, or"
                    + " behind a jump to where there is no code. To accept a log that stops early, add --partial.");
        }
        if (actual.unknown() != LogLine.Unknown.NONE) {
            return Optional.of(unknown(scene, actual));
        }
        if (expected != null && scene.due != null && actual.write().hasSourceOf(expected.write())) {
            return new ValueCauses(scene, scene.due, expected.write(), actual.write()).find();
        }
        Optional<String> flow = new FlowCauses(scene, actual.write()).find();
        return expected != null
                ? flow
                : flow.or(() -> Optional.of("the CPU runs on behind the program's end, or starts again. End the program"
                        + " with a branch to itself and a nop."));
    }

    /** A write that was right but for its cycle may be what has led to this one. */
    private static Optional<Finding> earlierTiming(Scene scene) {
        Difference first = scene.difference.firstOffTime();
        if (first == null) {
            return Optional.empty();
        }
        Optional<Finding> cause =
                new TimingCauses(scene.at(first)).find().stream().findFirst();
        String where = "the CPU's cycles differ from pentad's from line "
                + first.logged().get(0).number() + " on"
                + cause.map(finding -> ", through " + finding.text()).orElse(".");
        boolean stallIsMissing = cause.filter(finding -> finding.strength() == Strength.CONFIRMED)
                .isPresent();
        if (stallIsMissing && scene.difference.agreed() - first.agreed() <= NEARBY_WRITES) {
            return Optional.of(new Finding(where, Strength.CONFIRMED));
        }
        if (dependsOnTimer(scene)) {
            return Optional.of(new Finding(
                    where
                            + " That moves a timer's count and its interrupt: to compare values alone, leave the timers out of the program.",
                    Strength.PLAUSIBLE));
        }
        return stallIsMissing ? Optional.of(new Finding(where, Strength.WEAK)) : Optional.empty();
    }

    private static boolean dependsOnTimer(Scene scene) {
        Step due = scene.due;
        if (due == null) {
            return false;
        }
        boolean interrupted =
                scene.recording.before(due, HANDLER_REACH).stream().anyMatch(step -> step.trap == Trap.INTERRUPT);
        boolean readsDevice =
                due.instruction.kind == Kind.LOAD && scene.machine.hardware.bus.portAt(due.address) != null;
        boolean readsCause = due.instruction.op == Op.MFC0 && due.instruction.immediate == Cp0.CAUSE;
        boolean interruptSoon = scene.logIsInHandler()
                && scene.recording.steps.stream()
                        .anyMatch(step -> step.index > due.index && step.trap == Trap.INTERRUPT);
        return interrupted || readsDevice || (readsCause && differsInLines(scene, due)) || interruptSoon;
    }

    private static boolean differsInLines(Scene scene, Step due) {
        LogLine actual = scene.difference.actual();
        return actual != null && ((actual.write().value() ^ due.result) & ~Cp0.LINES) == 0;
    }

    private static String unknown(Scene scene, LogLine actual) {
        String meaning = "x or z is a signal that was never reset, has no driver or has two. ";
        Step due = scene.due;
        if (actual.unknown() != LogLine.Unknown.VALUE || due == null || !scene.logIsAtDue()) {
            return meaning
                    + "Check the reset of the PC and the pipeline registers, and that instruction memory is loaded.";
        }
        for (int operand = 0; operand < due.operands(); operand++) {
            int register = due.source(operand);
            if (register != 0
                    && due.value(operand) == 0
                    && scene.recording
                            .lastBefore(due, step -> step.wrote(register))
                            .isEmpty()) {
                return meaning + "Nothing has written " + scene.words.register(register)
                        + " yet: reset must clear the register file.";
            }
        }
        return meaning
                + switch (due.instruction.kind) {
                    case LOAD, STORE ->
                        "Check that reset clears data memory, and that it reaches address " + Wording.hex(due.address)
                                + ".";
                    case READ_HI_LO ->
                        "Check that reset clears HI and LO, and that a division by zero leaves them alone.";
                    default -> "Follow the result of " + scene.words.the(due) + " back through its multiplexers.";
                };
    }
}

package org.pentad.diff;

import static org.pentad.diff.Wording.hex;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pentad.cpu.Trap;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;

/** The faults that make the log's next write come from another instruction than it should. */
final class FlowCauses {
    /** How many instructions are in the pipeline behind the one in M. */
    private static final int BEHIND_M = 3;

    private final Scene scene;
    private final Wording words;
    private final Write actual;

    FlowCauses(Scene scene, Write actual) {
        this.scene = scene;
        this.actual = actual;
        words = scene.words;
    }

    Optional<String> find() {
        return Stream.<Supplier<Optional<String>>>of(
                        this::printedPc,
                        this::exception,
                        this::delaySlot,
                        this::repeated,
                        this::branch,
                        this::lostWrite,
                        this::extraWrite)
                .flatMap(guess -> guess.get().stream())
                .findFirst();
    }

    private Optional<String> printedPc() {
        List<Expected> ahead = scene.difference.ahead();
        List<LogLine> logged = scene.difference.logged();
        if (ahead.isEmpty() || logged.isEmpty()) {
            return Optional.empty();
        }
        Write expected = ahead.get(0).write();
        boolean same = actual.store() == expected.store()
                && actual.target() == expected.target()
                && actual.value() == expected.value();
        // Later on, the same write from another address is more likely a coincidence.
        boolean firstOfItsKind = scene.recording.steps.stream()
                .noneMatch(step -> step.cycle <= scene.difference.agreedUntil()
                        && (expected.store() ? step.writesMemory() : step.writesRegister()));
        return same && firstOfItsKind
                ? Optional.of(
                        "the write is right, but its PC is off by %d: print the address of the instruction that writes, carried along the pipeline with it."
                                .formatted(actual.pc() - expected.pc()))
                : Optional.empty();
    }

    private Optional<String> exception() {
        for (Step step : scene.unconfirmed) {
            if (!step.completed()) {
                return Optional.of(missedException(step));
            }
            if (step.instruction.op == Op.RETURN_FROM_TRAP && !scene.logIsInHandler()) {
                return Optional.of(
                        isJustBehind(step)
                                ? "the instruction behind " + words.the(step) + " ran, but eret has no delay slot."
                                : words.the(step) + " should return to " + hex(step.target)
                                        + ". It must see an EPC that mtc0 has only just written.");
            }
        }
        Step due = scene.due;
        if (due == null || !scene.logIsInHandler()) {
            return Optional.empty();
        }
        return Optional.of("the CPU went to the exception handler, but nothing up to " + words.the(due)
                + " raises an exception or is interrupted."
                + (due.instruction.kind.accessesMemory() && due.source(0) == 0
                        ? " Its address is wrong if something is forwarded to register 0."
                        : ""));
    }

    private String missedException(Step victim) {
        String event = words.the(victim) + " takes " + words.exception(victim);
        if (!scene.logIsAt(victim.pc) && !isJustBehind(victim)) {
            return event + ", and the CPU did not go to the handler.";
        }
        boolean comesLater = scene.due != null
                && scene.difference.logged().stream()
                        .anyMatch(line -> line.write().pc() == scene.due.pc);
        if (!comesLater) {
            return event + ", but the CPU ran on.";
        }
        if (victim.trap == Trap.INTERRUPT) {
            return event + ", and the CPU takes it later, or lets that instruction write.";
        }
        return scene.logIsAt(victim.pc)
                ? event + ", so it must not write."
                : event + ", which must flush the instructions behind it.";
    }

    private boolean isJustBehind(Step step) {
        return IntStream.rangeClosed(1, BEHIND_M).anyMatch(i -> scene.logIsAt(step.pc + i * Integer.BYTES));
    }

    private Optional<String> delaySlot() {
        Step due = scene.due;
        List<Expected> ahead = scene.difference.ahead();
        if (due != null && due.inDelaySlot && due.index > 0) {
            Step branch = scene.recording.steps.get(due.index - 1);
            if (scene.leadsToLog(scene.nextPc(branch, branch.taken, branch.target))
                    || (ahead.size() > 1 && scene.logIsAt(ahead.get(1).write().pc()))) {
                return Optional.of("the delay slot of " + words.the(branch)
                        + " was skipped. It always runs; for a CPU without delay slots, add --no-delay-slot.");
            }
        }
        return openBranches()
                .filter(branch ->
                        !scene.machine.core.delaySlots && branch.taken && scene.logIsAt(branch.pc + Integer.BYTES))
                .findFirst()
                .map(branch -> "the instruction behind " + words.the(branch)
                        + " ran: the branch was not taken, or that instruction was not flushed.");
    }

    private Optional<String> repeated() {
        Expected previous = scene.difference.previous();
        return previous != null && previous.write().hasSourceOf(actual) && scene.due != null
                ? Optional.of("the instruction at " + hex(actual.pc())
                        + " wrote twice. A stall must hold F and D, and send a bubble into E.")
                : Optional.empty();
    }

    private Optional<String> branch() {
        return openBranches()
                .filter(branch ->
                        branch.instruction.kind == Kind.BRANCH || branch.instruction.kind == Kind.BRANCH_LIKELY)
                .filter(branch -> scene.leadsToLog(scene.nextPc(branch, !branch.taken, branch.target)))
                .findFirst()
                .map(branch ->
                        "%s went the wrong way: with %s it is %s. Check the comparison, which is signed unless its name says otherwise."
                                .formatted(
                                        words.the(branch),
                                        branch.operands() == 1
                                                ? hex(branch.a)
                                                : hex(branch.a) + " and " + hex(branch.b),
                                        branch.taken ? "taken" : "not taken"))
                .or(() -> openBranches()
                        .filter(branch -> branch.taken && scene.due != null && !nextWriteIsLogged())
                        .findFirst()
                        .map(branch -> words.the(branch) + " should go to " + hex(branch.target)
                                + ": check how its target is worked out."));
    }

    private Stream<Step> openBranches() {
        return scene.recording.steps.stream().filter(scene::isOpen);
    }

    private boolean nextWriteIsLogged() {
        List<Expected> ahead = scene.difference.ahead();
        return ahead.size() > 1 && ahead.get(1).write().hasSourceOf(actual);
    }

    private Optional<String> lostWrite() {
        return scene.due != null && nextWriteIsLogged()
                ? Optional.of(
                        words.the(scene.due)
                                + " wrote nothing: check that it is decoded, its write enable, and that no stall or flush drops it.")
                : Optional.empty();
    }

    private Optional<String> extraWrite() {
        return scene.unconfirmed.stream()
                .filter(step -> step.pc == actual.pc())
                .findFirst()
                .map(step -> words.the(step) + " should not write " + (actual.store() ? "to memory" : "a register")
                        + ": check its write enable.");
    }
}

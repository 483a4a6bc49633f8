package org.pentad.diff;

import static org.pentad.diff.Wording.count;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.pentad.core.Path;
import org.pentad.core.Stage;
import org.pentad.core.Stall;
import org.pentad.cpu.Trap;
import org.pentad.diff.Finding.Strength;
import org.pentad.isa.Field;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;

/** Why a right write comes early or late. */
final class TimingCauses {

    private final Scene scene;
    private final Wording words;
    private final long lag;

    TimingCauses(Scene scene) {
        this.scene = scene;
        lag = scene.difference.lag();
        words = scene.words;
    }

    List<Finding> find() {
        List<Finding> findings = new ArrayList<>(HazardCauses.find(scene));
        for (int i = scene.unconfirmed.size() - 1; i >= 0; i--) {
            Step step = scene.unconfirmed.get(i);
            long lastCycleInD = step.cycle - (Stage.M.ordinal() - Stage.D.ordinal());
            if (lag < 0) {
                missing(step).ifPresent(text -> findings.add(new Finding(text, lastCycleInD - 1, Strength.CONFIRMED)));
            } else {
                needless(step).ifPresent(text -> findings.add(new Finding(text, lastCycleInD, Strength.PLAUSIBLE)));
            }
            flush(step).ifPresent(text -> findings.add(new Finding(text, lastCycleInD, Strength.WEAK)));
        }
        if (findings.isEmpty() && lag > 0 && scene.due != null) {
            findings.add(new Finding(
                    "a needless stall of " + count(lag, "cycle") + ", at or shortly before " + words.the(scene.due)
                            + ".",
                    Strength.PLAUSIBLE));
        }
        findings.sort(Comparator.comparing(Finding::strength));
        return findings;
    }

    /** The program's run interrupts an instruction that still waits in D, and by then the CPU has run it. */
    static Optional<Finding> outrunsInterrupt(Scene scene) {
        for (Step victim : scene.unconfirmed) {
            long inD = victim.cycle - (Stage.M.ordinal() - Stage.D.ordinal());
            Stall stall = scene.recording.stallIn(inD).orElse(null);
            boolean early = scene.difference.actualCycle().orElse(Long.MAX_VALUE) <= victim.cycle + 1;
            if (victim.trap == Trap.INTERRUPT && stall != null && early && scene.leadsToLog(victim.pc)) {
                String awaited = stall.register() == 0 ? "the multiply unit" : scene.words.register(stall.register());
                return Optional.of(new Finding(
                        "a missing stall: %s should still wait in D for %s when the interrupt comes, and the CPU has run it by then."
                                .formatted(scene.words.the(victim), awaited),
                        inD,
                        Strength.CONFIRMED));
            }
        }
        return Optional.empty();
    }

    /** Why an instruction is held up, and by how much the CPU falls short of that. */
    static String rule(Scene scene, Step step, Stall stall, long missing) {
        Wording words = scene.words;
        String wait = "It should wait " + count(step.stalls.size(), "cycle") + " in " + stall.stage();
        String shortfall = ", and the log is " + count(missing, "cycle") + " early";
        if (stall.register() == 0) {
            return wait + (step.instruction.usesMultiplyUnit ? " for the multiply unit" : " for memory") + shortfall;
        }
        String producer = scene.recording
                .lastBefore(step, older -> older.wrote(stall.register()))
                .map(words::the)
                .orElse("its producer");
        return "%s, since it needs %s in %s while %s is in %s and has it only after %s%s"
                .formatted(
                        wait,
                        words.register(stall.register()),
                        stall.neededIn(),
                        producer,
                        stall.producerIn(),
                        stall.readyAfter(),
                        shortfall);
    }

    private Optional<String> missing(Step step) {
        if (step.stalls.isEmpty()) {
            return Optional.empty();
        }
        Stall stall = step.stalls.get(0);
        String operand = stall.register() == 0
                ? ""
                : " for " + Wording.field(step.field(step.source(0) == stall.register() ? 0 : 1));
        return Optional.of(
                "a missing stall%s of %s. %s.".formatted(operand, words.the(step), rule(scene, step, stall, -lag)));
    }

    private Optional<String> needless(Step step) {
        if (step.instruction.op == Op.NOP || !step.completed()) {
            return Optional.empty();
        }
        return (step.stallFor(0) != null
                        ? multiplyUnit(step)
                        : forwardable(step).or(() -> multiplyUnit(step)))
                .or(() -> falseDependence(step))
                .map(reason ->
                        "a needless stall of %s at %s: %s.".formatted(count(lag, "cycle"), words.the(step), reason));
    }

    private Optional<String> forwardable(Step step) {
        for (Step producer : scene.recording.before(step, WrongOperand.REACH)) {
            for (int operand = 0; operand < step.operands(); operand++) {
                if (producer.wrote(step.source(operand)) && step.cycle - producer.cycle <= WrongOperand.REACH) {
                    Path path = step.path(operand);
                    String wait =
                            step.stalls.isEmpty() ? "with no stall" : "after " + count(step.stalls.size(), "cycle");
                    return Optional.of("%s can be forwarded from %s %s, %s"
                            .formatted(
                                    words.register(step.source(operand)),
                                    words.the(producer),
                                    wait,
                                    Wording.path(path)
                                            + (path == Path.REGISTER_FILE ? " through the register file" : "")));
                }
            }
        }
        return Optional.empty();
    }

    private Optional<String> multiplyUnit(Step step) {
        return scene.recording
                .lastBefore(step, Step::changedHiLo)
                .filter(older -> step.instruction.usesMultiplyUnit
                        ? step.cycle - older.cycle <= HiLoCauses.LONGEST_OPERATION
                        : step.index == older.index + 1)
                .map(older -> step.instruction.usesMultiplyUnit
                        ? "behind %s it should wait %s for the multiply unit"
                                .formatted(words.the(older), count(step.stalls.size(), "cycle"))
                        : "it does not use the multiply unit, and so can pass " + words.the(older));
    }

    private Optional<String> falseDependence(Step step) {
        List<Field> fields =
                scene.machine.cpu.isa() == Isa.MIPS32 ? List.of(Field.RS, Field.RT) : List.of(Field.XS1, Field.XS2);
        for (Step older : scene.recording.before(step, WrongOperand.REACH - 1)) {
            for (Field field : fields) {
                int register = field.extract(step.instruction.word);
                boolean read = step.instruction.spec.read.contains(field);
                if (older.wrote(register) && !read) {
                    return Optional.of("its %s field names %s, which %s writes, but it does not read that register"
                            .formatted(Wording.field(field), words.register(register), words.the(older)));
                }
                if (register == 0 && read && older.destination == 0 && older.instruction.spec.written != null) {
                    return Optional.of(words.the(older) + " writes register 0, which never causes a stall");
                }
            }
        }
        return Optional.empty();
    }

    /** For the first instruction behind one that redirects the fetch. */
    private Optional<String> flush(Step step) {
        String change = count(Math.abs(lag), "cycle") + (lag < 0 ? " less" : " more");
        return scene.recording.before(step, 1).stream().findFirst().flatMap(older -> {
            if (!older.completed() || older.instruction.op == Op.RETURN_FROM_TRAP) {
                return Optional.of(
                        "taking %s to go on behind %s. pentad takes exceptions and eret in M, and fetches anew in the next cycle."
                                .formatted(change, words.the(older)));
            }
            boolean jumped = older.pc + Integer.BYTES != step.pc;
            return jumped && (lag > 0 || step.cycle - older.cycle > 1)
                    ? Optional.of(
                            "taking %s for the jump to %s. If the CPU resolves branches in another stage, choose that with --hazards."
                                    .formatted(change, Wording.hex(step.pc)))
                    : Optional.empty();
        });
    }
}

package org.pentad.emu.core.design;

import static org.pentad.isa.InstructionKind.DIVIDE;
import static org.pentad.isa.InstructionKind.DIVIDE_DIRECT;
import static org.pentad.isa.InstructionKind.MULTIPLY;
import static org.pentad.isa.InstructionKind.MULTIPLY_ADD;
import static org.pentad.isa.InstructionKind.MULTIPLY_DIRECT;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;
import org.pentad.util.Names;

/** Finds the finer options that a design takes, although they can change nothing in it, whatever the program. */
public record IneffectiveOptions(CoreDesign design, boolean delaySlots, List<InstructionSpec> instructions) {
    /** {@code mnemonics} are those that the processor has; empty for all. */
    public static IneffectiveOptions of(CoreDesign design, boolean delaySlots, Isa isa, Set<String> mnemonics) {
        return new IneffectiveOptions(
                design,
                delaySlots,
                isa.specs().stream()
                        .filter(spec -> mnemonics.isEmpty() || mnemonics.contains(spec.mnemonic))
                        .toList());
    }

    /** A remark for each of the choices that has no effect. */
    public List<String> remarks(DesignChoices chosen) {
        return chosen.values().keySet().stream()
                .sorted()
                .flatMap(key -> remark(key).stream())
                .toList();
    }

    public Optional<String> remark(DesignKey key) {
        return reason(key).map(reason -> "--" + Names.of(key) + " " + reason);
    }

    private Optional<String> reason(DesignKey key) {
        return switch (key) {
            case READY_IN_D ->
                missing(design.operands().readyInD().stream()
                        .sorted()
                        .map(Names::of)
                        .filter(name -> !has(spec -> spec.mnemonic.equals(name))));
            case INSTRUCTION_CYCLES ->
                missing(new TreeSet<>(design.instructionCycles().byName().keySet())
                        .stream().filter(name -> !has(spec -> InstructionCycles.covers(name, spec))));
            case STALL_ON_RT ->
                noEffectIf(
                        design.operands().stallsOnRt() && !has(spec -> spec.mnemonic.matches("bgez.*|bltz.+")),
                        "the processor has no bgez");
            case PREDICTION ->
                noEffectIf(
                        hidesBranches(), "a branch that resolves in D is known before the fetch after its delay slot");
            case BRANCH_TO_NEXT ->
                noEffectIf(hidesBranches(), "the delay slot leaves nothing to flush after a branch that resolves in D");
            case ERET_STAGE, EPC_STALL ->
                noEffectIf(
                        !has(spec -> spec.op == Op.RETURN_FROM_TRAP),
                        "the processor has no instruction that returns from an exception");
            case MULTIPLY_CYCLES ->
                noEffectIf(!hasAny(MULTIPLY, MULTIPLY_ADD, MULTIPLY_DIRECT), "the processor cannot multiply");
            case DIVIDE_CYCLES -> noEffectIf(!hasAny(DIVIDE, DIVIDE_DIRECT), "the processor cannot divide");
            case MULTIPLY_UNIT -> multiplyUnit();
            default -> Optional.empty();
        };
    }

    private boolean hidesBranches() {
        return delaySlots
                && design.branches().branchStage() == Stage.D
                && !design.issue().isDual();
    }

    private Optional<String> multiplyUnit() {
        if (hasAny(MULTIPLY, MULTIPLY_ADD, DIVIDE)) {
            return Optional.empty();
        }
        return hasAny(MULTIPLY_DIRECT, DIVIDE_DIRECT)
                ? noEffectIf(
                        design.multiplier().placement() != MultiplyDesign.Placement.HOLDS_E,
                        "an instruction that writes its product or quotient to a register always holds E")
                : noEffectIf(true, "the processor can neither multiply nor divide");
    }

    private static Optional<String> missing(Stream<String> names) {
        String list = names.collect(Collectors.joining(", "));
        return list.isEmpty()
                ? Optional.empty()
                : Optional.of("has no effect for " + list + ", which the processor lacks");
    }

    private static Optional<String> noEffectIf(boolean holds, String reason) {
        return holds ? Optional.of("has no effect, since " + reason) : Optional.empty();
    }

    private boolean hasAny(InstructionKind... kinds) {
        return has(spec -> List.of(kinds).contains(spec.kind));
    }

    private boolean has(Predicate<InstructionSpec> test) {
        return instructions.stream().anyMatch(test);
    }
}

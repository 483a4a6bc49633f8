package org.pentad.emu.core;

import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.design.IssueRule;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;

/** Which two instructions may leave D together. The rules are those of CDIM, a dual-issue CPU built for the NSCSCC contest. */
record PairingRules(IssueRule rule) {
    /** Null if nothing but a hazard with older instructions can part them. {@code e} is the first slot of that stage. */
    @Nullable
    Unpaired obstacle(Instruction first, Instruction second, Slot e) {
        if (first.kind == InstructionKind.SYSTEM || second.kind == InstructionKind.SYSTEM) {
            return Unpaired.GOES_ALONE;
        }
        if (second.transfersControl || isConditionalTrap(second)) {
            return Unpaired.FIRST_SLOT_ONLY;
        }
        if (second.reads(first.destination) || (first.kind.writesHiLo() && second.kind == InstructionKind.READ_HI_LO)) {
            return Unpaired.DEPENDS_ON_FIRST;
        }
        if (first.accessesMemory && second.accessesMemory) {
            return Unpaired.TWO_MEMORY_ACCESSES;
        }
        if ((first.kind.writesHiLo() && second.kind.writesHiLo())
                || (multiplies(first.kind) && multiplies(second.kind))
                || (divides(first.kind) && divides(second.kind))) {
            return Unpaired.SAME_MULTIPLY_UNIT;
        }
        if (rule == IssueRule.STRICT && (second.accessesMemory || second.usesMultiplyUnit)) {
            return Unpaired.FIRST_SLOT_ONLY;
        }
        Slot load = e.memoryUser();
        return load != null && second.reads(load.destination) ? Unpaired.OPERAND_NOT_READY : null;
    }

    private static boolean isConditionalTrap(Instruction instruction) {
        return instruction.kind == InstructionKind.CHECKED && instruction.spec.written == null;
    }

    private static boolean multiplies(InstructionKind kind) {
        return kind == InstructionKind.MULTIPLY
                || kind == InstructionKind.MULTIPLY_ADD
                || kind == InstructionKind.MULTIPLY_DIRECT;
    }

    private static boolean divides(InstructionKind kind) {
        return kind == InstructionKind.DIVIDE || kind == InstructionKind.DIVIDE_DIRECT;
    }
}

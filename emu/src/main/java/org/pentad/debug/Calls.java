package org.pentad.debug;

import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;

/** Tells calls and returns from other instructions. */
final class Calls {
    private Calls() {}

    /** From a call to the address that it returns to. */
    static int length(Target target) {
        return (target.machine.core.delaySlots ? 2 : 1) * Integer.BYTES;
    }

    /** A jump or branch that links. */
    static boolean isCall(Target target, int pc) {
        return target.instructionAt(pc)
                .filter(instruction -> instruction.transfersControl && instruction.destination != 0)
                .isPresent();
    }

    static boolean isReturn(Target target, int pc) {
        int link = target.machine.cpu.isa().registerNumber("ra");
        return target.instructionAt(pc)
                .filter(jump ->
                        jump.kind == InstructionKind.JUMP_REGISTER && jump.destination == 0 && jump.source1 == link)
                .isPresent();
    }

    static boolean leavesHandler(Target target, int pc) {
        return target.instructionAt(pc)
                .filter(instruction -> instruction.op == Op.RETURN_FROM_TRAP)
                .isPresent();
    }
}

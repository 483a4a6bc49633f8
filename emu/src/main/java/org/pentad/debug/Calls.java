package org.pentad.debug;

import org.pentad.isa.Instruction;
import org.pentad.isa.Op;

/** Tells calls and returns from other instructions. */
final class Calls {
    private Calls() {}

    /** From a call to the address that it returns to. */
    static int length(Target target) {
        return (target.machine.core.delaySlots ? 2 : 1) * Integer.BYTES;
    }

    static boolean isCall(Target target, int pc) {
        return target.instructionAt(pc).filter(Instruction::isCall).isPresent();
    }

    static boolean isReturn(Target target, int pc) {
        return target.instructionAt(pc)
                .filter(target.machine.cpu.isa()::isReturn)
                .isPresent();
    }

    static boolean leavesHandler(Target target, int pc) {
        return target.instructionAt(pc)
                .filter(instruction -> instruction.op == Op.RETURN_FROM_TRAP)
                .isPresent();
    }
}

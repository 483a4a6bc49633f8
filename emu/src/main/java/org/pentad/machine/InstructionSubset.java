package org.pentad.machine;

import java.util.function.UnaryOperator;
import org.pentad.board.Processor;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;

/** What a particular processor makes of each instruction of its instruction set. */
final class InstructionSubset implements UnaryOperator<Instruction> {
    private final MachineConfig config;
    private final Processor processor;

    InstructionSubset(MachineConfig config) {
        this.config = config;
        processor = config.board().processor();
    }

    @Override
    public Instruction apply(Instruction instruction) {
        if (!isListed(instruction) || isMissing(instruction)) {
            return Instruction.reserved(instruction.word);
        }
        if (processor == Processor.BUAA_P6 && (instruction.op == Op.ADD_CHECKED || instruction.op == Op.SUB_CHECKED)) {
            String wrapping = instruction.spec.mnemonic + "u";
            return instruction.actingAs(Isa.MIPS32.spec(wrapping).orElseThrow());
        }
        return instruction;
    }

    /** A no-op is another name for a shift or an addition into register 0, and no list needs to name it. */
    private boolean isListed(Instruction instruction) {
        boolean noOp = instruction.op == Op.NOP && instruction.spec.mask == -1;
        return noOp || config.instructions().isEmpty() || config.instructions().contains(instruction.spec.mnemonic);
    }

    private boolean isMissing(Instruction instruction) {
        return switch (processor) {
            case NSCSCC ->
                instruction.kind == InstructionKind.BRANCH_LIKELY || instruction.op == Op.COPROCESSOR_UNUSABLE;
            case BUAA_P7 -> instruction.op == Op.SYSCALL && config.courseYear() < MachineConfig.CURRENT_COURSE_RULES;
            default -> false;
        };
    }
}

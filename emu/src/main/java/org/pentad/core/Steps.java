package org.pentad.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.isa.Instruction;
import org.pentad.isa.Isa;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;

/** Turns a {@link Block} into {@link Step}s. The delay slot comes before its branch, so the last step leaves the block. */
final class Steps {
    /** Takes what is written to register 0. */
    private static final int DISCARD = Isa.REGISTER_COUNT;

    /** Keeps a branch's operand that its delay slot or its link overwrites. */
    private static final int SAVED = DISCARD + 1;

    private static final int SAVED_SECOND = DISCARD + 2;

    private final Visit visit;
    private @Nullable Step last;

    private Steps(Visit visit) {
        this.visit = visit;
    }

    /** Makes the visit the block's first step, and returns the last. */
    static Step build(Visit visit, Block block, Core core) {
        Steps steps = new Steps(visit);
        for (int position = 0; position < block.branchAt; position++) {
            steps.addPlain(block, position);
        }
        if (block.branchAt < block.instructions.length) {
            steps.addBranch(block, core);
        } else {
            steps.add(Step.JUMP, 0, 0, 0, 0, 0);
        }
        return Objects.requireNonNull(steps.last);
    }

    private void addPlain(Block block, int position) {
        Instruction instruction = block.instructions[position];
        int constant = instruction.immediate;
        int action =
                switch (instruction.op) {
                    case ADD, OR -> adding(instruction);
                    case ADD_CHECKED -> Step.ADD_CHECKED;
                    case SUB -> Step.SUB;
                    case AND -> Step.AND;
                    case XOR -> Step.XOR;
                    case NOR -> Step.NOR;
                    case SLT -> Step.SLT;
                    case SLTU -> Step.SLTU;
                    case SLL -> Step.SLL;
                    case SRL -> Step.SRL;
                    case SRA -> Step.SRA;
                    case ROTR -> Step.ROTR;
                    case EXT -> Step.EXT;
                    case SEB, SEH -> Step.SIGN_EXTEND;
                    case MOVN -> Step.MOVN;
                    case MOVZ -> Step.MOVZ;
                    case MUL -> Step.MUL;
                    case MULT -> Step.MULT;
                    case MULTU -> Step.MULTU;
                    case MADD -> Step.MADD;
                    case MFHI, MFLO -> Step.READ_HI_LO;
                    case LW -> Step.LW;
                    case LBU -> Step.LBU;
                    case LB -> Step.LB;
                    case LHU -> Step.LHU;
                    case LH -> Step.LH;
                    case SW -> Step.SW;
                    case SB -> Step.SB;
                    case SH -> Step.SH;
                    case ADD_PC -> Step.ADD_CONSTANT;
                    default -> Step.OTHER;
                };
        switch (instruction.op) {
            case NOP -> {
                return;
            }
            case SEB -> constant = Integer.SIZE - Byte.SIZE;
            case SEH -> constant = Integer.SIZE - Short.SIZE;
            case MFHI -> constant = Integer.SIZE;
            case ADD_PC -> constant += block.addressOf(position);
            default -> {}
        }
        add(action, instruction.destination, instruction.source1, instruction.source2, constant, position).instruction =
                instruction;
    }

    /** Compilers write a move as {@code or} with register 0, and small constants with {@code ori}. */
    private static int adding(Instruction instruction) {
        if (instruction.op == Op.ADD) {
            return instruction.source2 == 0 ? Step.ADD_CONSTANT : Step.ADD;
        }
        return instruction.source2 == 0 && (instruction.source1 == 0 || instruction.immediate == 0)
                ? Step.ADD_CONSTANT
                : Step.OR;
    }

    private void addBranch(Block block, Core core) {
        int position = block.branchAt;
        Instruction branch = block.instructions[position];
        int link = branch.destination;
        int overwritten = core.delaySlots ? block.instructions[position + 1].destination : 0;
        int s = keep(branch.source1, SAVED, overwritten, link, position);
        int t = keep(branch.source2, SAVED_SECOND, overwritten, link, position);
        if (branch.kind == Kind.JUMP_REGISTER && branch.immediate != 0) {
            add(Step.ADD_CONSTANT, SAVED, s, 0, branch.immediate, position);
            s = SAVED;
        }
        if (core.delaySlots) {
            addPlain(block, position + 1);
        }
        int returnAddress = core.returnAddress(block.addressOf(position));
        if (branch.kind == Kind.BRANCH && link != 0) {
            add(Step.ADD_CONSTANT, link, 0, 0, returnAddress, position);
        }
        switch (branch.op) {
            case BEQ -> add(Step.BEQ, 0, s, t, 0, position);
            case BNE -> add(Step.BNE, 0, s, t, 0, position);
            case BLT -> add(Step.BLT, 0, s, t, 0, position);
            case BGE -> add(Step.BGE, 0, s, t, 0, position);
            case BLTU -> add(Step.BLTU, 0, s, t, 0, position);
            case BGEU -> add(Step.BGEU, 0, s, t, 0, position);
            case BLEZ -> add(Step.BGE, 0, 0, s, 0, position);
            case BGTZ -> add(Step.BLT, 0, 0, s, 0, position);
            case JUMP_REGISTER, JUMP_REGISTER_EVEN -> add(Step.JUMP_REGISTER, link, s, 0, returnAddress, position);
            default -> add(Step.JUMP, link, 0, 0, returnAddress, position);
        }
    }

    private int keep(int register, int spare, int overwritten, int link, int position) {
        if (register == 0 || (register != overwritten && register != link)) {
            return register;
        }
        add(Step.ADD_CONSTANT, spare, register, 0, 0, position);
        return spare;
    }

    private Step add(int action, int d, int s, int t, int constant, int position) {
        Step step = last == null ? visit : new Step();
        step.action = action;
        step.d = d == 0 ? DISCARD : d;
        step.s = s;
        step.t = t;
        step.constant = constant;
        step.instruction = null;
        step.position = position;
        step.next = visit;
        if (last != null) {
            last.next = step;
        }
        last = step;
        return step;
    }
}

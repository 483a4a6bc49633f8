package org.pentad.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cpu.Cell;
import org.pentad.cpu.Cpu;
import org.pentad.cpu.RegisterFile;
import org.pentad.isa.Instruction;
import org.pentad.isa.Kind;

/** Turns a {@link Block} into {@link Step}s. The delay slot comes before its branch, so the last step leaves the block. */
final class Steps {
    private final Visit visit;
    private final Cpu cpu;
    private final RegisterFile registers;
    private final Cell zero;

    /** Takes what is written to register 0. */
    private final Cell discard = new Cell();

    private @Nullable Step last;

    private Steps(Visit visit, Cpu cpu) {
        this.visit = visit;
        this.cpu = cpu;
        registers = cpu.registers;
        zero = registers.cell(0);
    }

    /** Makes the visit the block's first step, and returns the last. */
    static Step build(Visit visit, Block block, Core core) {
        Steps steps = new Steps(visit, core.cpu);
        for (int position = 0; position < block.branchAt; position++) {
            steps.addPlain(block, position);
        }
        if (block.branchAt < block.instructions.length) {
            steps.addBranch(block, core);
        } else {
            steps.add(Step.JUMP, 0, steps.zero, steps.zero, 0, 0);
        }
        return Objects.requireNonNull(steps.last);
    }

    private void addPlain(Block block, int position) {
        Instruction instruction = block.instructions[position];
        Cpu.Move move = cpu.asMove(instruction);
        if (move != null) {
            Step step = add(Step.MOVE_CONTROL, 0, move.from(), zero, move.bits(), position);
            step.d = move.to();
            step.instruction = instruction;
            return;
        }
        int constant = instruction.immediate;
        int action =
                switch (instruction.op) {
                    case ADD, ADD_PC -> Step.ADD;
                    case OR -> isMove(instruction) ? Step.ADD : Step.OR;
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
        add(
                        action,
                        instruction.destination,
                        registers.cell(instruction.source1),
                        registers.cell(instruction.source2),
                        constant,
                        position)
                .instruction = instruction;
    }

    /** Compilers write a move as {@code or} with register 0, and small constants with {@code ori}. */
    private static boolean isMove(Instruction or) {
        return or.source1 == 0 || (or.source2 == 0 && or.immediate == 0);
    }

    private void addBranch(Block block, Core core) {
        int position = block.branchAt;
        Instruction branch = block.instructions[position];
        int link = branch.destination;
        int overwritten = core.delaySlots ? block.instructions[position + 1].destination : 0;
        Cell s = keep(branch.source1, overwritten, link, position);
        Cell t = keep(branch.source2, overwritten, link, position);
        if (branch.kind == Kind.JUMP_REGISTER && branch.immediate != 0) {
            s = copy(s, branch.immediate, position);
        }
        if (core.delaySlots) {
            addPlain(block, position + 1);
        }
        int returnAddress = core.returnAddress(block.addressOf(position));
        if (branch.kind == Kind.BRANCH && link != 0) {
            add(Step.ADD, link, zero, zero, returnAddress, position);
        }
        switch (branch.op) {
            case BEQ -> add(Step.BEQ, 0, s, t, 0, position);
            case BNE -> add(Step.BNE, 0, s, t, 0, position);
            case BLT -> add(Step.BLT, 0, s, t, 0, position);
            case BGE -> add(Step.BGE, 0, s, t, 0, position);
            case BLTU -> add(Step.BLTU, 0, s, t, 0, position);
            case BGEU -> add(Step.BGEU, 0, s, t, 0, position);
            case BLEZ -> add(Step.BGE, 0, zero, s, 0, position);
            case BGTZ -> add(Step.BLT, 0, zero, s, 0, position);
            case JUMP_REGISTER, JUMP_REGISTER_EVEN -> add(Step.JUMP_REGISTER, link, s, zero, returnAddress, position);
            default -> add(Step.JUMP, link, zero, zero, returnAddress, position);
        }
    }

    /** A branch's operand, or a copy if its delay slot or its link overwrites it. */
    private Cell keep(int register, int overwritten, int link, int position) {
        boolean stays = register == 0 || (register != overwritten && register != link);
        return stays ? registers.cell(register) : copy(registers.cell(register), 0, position);
    }

    private Cell copy(Cell original, int offset, int position) {
        Step step = add(Step.ADD, 0, original, zero, offset, position);
        step.d = new Cell();
        return step.d;
    }

    private Step add(int action, int d, Cell s, Cell t, int constant, int position) {
        Step step = last == null ? visit : new Step();
        step.action = action;
        step.d = d == 0 ? discard : registers.cell(d);
        step.s = s;
        step.t = t == zero && !Step.isStore(action) ? step : t;
        step.value = constant;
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

package org.pentad.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cpu.Cell;
import org.pentad.cpu.Cpu;
import org.pentad.cpu.RegisterFile;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;

/** Turns a {@link BasicBlock} into {@link MicroOp}s. The delay slot comes before its branch, so the last step leaves the block. */
final class MicroOpBuilder {
    private final TimedBlock visit;
    private final Cpu cpu;
    private final RegisterFile registers;
    private final Cell zero;

    /** Takes what is written to register 0. */
    private final Cell discard = new Cell();

    private @Nullable MicroOp last;

    private MicroOpBuilder(TimedBlock visit, Cpu cpu) {
        this.visit = visit;
        this.cpu = cpu;
        registers = cpu.registers;
        zero = registers.cell(0);
    }

    /** Makes the visit the block's first step, and returns the last. */
    static MicroOp build(TimedBlock visit, BasicBlock block, Core core) {
        MicroOpBuilder steps = new MicroOpBuilder(visit, core.cpu);
        for (int position = 0; position < block.branchAt; position++) {
            steps.addPlain(block, position);
        }
        if (block.branchAt < block.instructions.length) {
            steps.addBranch(block, core);
        } else {
            steps.add(MicroOp.JUMP, 0, steps.zero, steps.zero, 0, 0);
        }
        return Objects.requireNonNull(steps.last);
    }

    private void addPlain(BasicBlock block, int position) {
        Instruction instruction = block.instructions[position];
        Cpu.Move move = cpu.asMove(instruction);
        if (move != null) {
            MicroOp step = add(MicroOp.MOVE_CONTROL, 0, move.from(), zero, move.bits(), position);
            step.d = move.to();
            step.instruction = instruction;
            return;
        }
        int constant = instruction.immediate;
        int action =
                switch (instruction.op) {
                    case ADD, ADD_PC -> MicroOp.ADD;
                    case OR -> isMove(instruction) ? MicroOp.ADD : MicroOp.OR;
                    case ADD_CHECKED -> MicroOp.ADD_CHECKED;
                    case SUB -> MicroOp.SUB;
                    case AND -> MicroOp.AND;
                    case XOR -> MicroOp.XOR;
                    case NOR -> MicroOp.NOR;
                    case SLT -> MicroOp.SLT;
                    case SLTU -> MicroOp.SLTU;
                    case SLL -> MicroOp.SLL;
                    case SRL -> MicroOp.SRL;
                    case SRA -> MicroOp.SRA;
                    case ROTR -> MicroOp.ROTR;
                    case EXT -> MicroOp.EXT;
                    case SEB, SEH -> MicroOp.SIGN_EXTEND;
                    case MOVN -> MicroOp.MOVN;
                    case MOVZ -> MicroOp.MOVZ;
                    case MUL -> MicroOp.MUL;
                    case MULT -> MicroOp.MULT;
                    case MULTU -> MicroOp.MULTU;
                    case MADD -> MicroOp.MADD;
                    case MFHI, MFLO -> MicroOp.READ_HI_LO;
                    case LW -> MicroOp.LW;
                    case LBU -> MicroOp.LBU;
                    case LB -> MicroOp.LB;
                    case LHU -> MicroOp.LHU;
                    case LH -> MicroOp.LH;
                    case SW -> MicroOp.SW;
                    case SB -> MicroOp.SB;
                    case SH -> MicroOp.SH;
                    default -> MicroOp.OTHER;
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

    private void addBranch(BasicBlock block, Core core) {
        int position = block.branchAt;
        Instruction branch = block.instructions[position];
        int link = branch.destination;
        int overwritten = core.delaySlots ? block.instructions[position + 1].destination : 0;
        Cell s = keep(branch.source1, overwritten, link, position);
        Cell t = keep(branch.source2, overwritten, link, position);
        if (branch.kind == InstructionKind.JUMP_REGISTER && branch.immediate != 0) {
            s = copy(s, branch.immediate, position);
        }
        if (core.delaySlots) {
            addPlain(block, position + 1);
        }
        int returnAddress = core.returnAddress(block.addressOf(position));
        if (branch.kind == InstructionKind.BRANCH && link != 0) {
            add(MicroOp.ADD, link, zero, zero, returnAddress, position);
        }
        switch (branch.op) {
            case BEQ -> add(MicroOp.BEQ, 0, s, t, 0, position);
            case BNE -> add(MicroOp.BNE, 0, s, t, 0, position);
            case BLT -> add(MicroOp.BLT, 0, s, t, 0, position);
            case BGE -> add(MicroOp.BGE, 0, s, t, 0, position);
            case BLTU -> add(MicroOp.BLTU, 0, s, t, 0, position);
            case BGEU -> add(MicroOp.BGEU, 0, s, t, 0, position);
            case BLEZ -> add(MicroOp.BGE, 0, zero, s, 0, position);
            case BGTZ -> add(MicroOp.BLT, 0, zero, s, 0, position);
            case JUMP_REGISTER, JUMP_REGISTER_EVEN ->
                add(MicroOp.JUMP_REGISTER, link, s, zero, returnAddress, position);
            default -> add(MicroOp.JUMP, link, zero, zero, returnAddress, position);
        }
    }

    /** A branch's operand, or a copy if its delay slot or its link overwrites it. */
    private Cell keep(int register, int overwritten, int link, int position) {
        boolean stays = register == 0 || (register != overwritten && register != link);
        return stays ? registers.cell(register) : copy(registers.cell(register), 0, position);
    }

    private Cell copy(Cell original, int offset, int position) {
        MicroOp step = add(MicroOp.ADD, 0, original, zero, offset, position);
        step.d = new Cell();
        return step.d;
    }

    private MicroOp add(int action, int d, Cell s, Cell t, int constant, int position) {
        MicroOp step = last == null ? visit : new MicroOp();
        step.action = action;
        step.d = d == 0 ? discard : registers.cell(d);
        step.s = s;
        step.t = t == zero && !MicroOp.isStore(action) ? step : t;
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

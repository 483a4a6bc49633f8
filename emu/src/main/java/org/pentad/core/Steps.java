package org.pentad.core;

import org.pentad.isa.Instruction;
import org.pentad.isa.Isa;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/**
 * A {@link Block} as the flat list of steps that {@link BlockRunner} interprets. A step packs an action, three register
 * numbers and a constant. The delay slot comes before its branch, so the last step is the one that leaves the block.
 */
final class Steps {
    static final int ADD_CONSTANT = 0;
    static final int ADD = 1;
    static final int SUB = 2;
    static final int AND = 3;
    static final int OR = 4;
    static final int XOR = 5;
    static final int NOR = 6;
    static final int SLT = 7;
    static final int SLTU = 8;
    static final int SLL = 9;
    static final int SRL = 10;
    static final int SRA = 11;
    static final int EXT = 12;
    static final int MOVN = 13;
    static final int MOVZ = 14;
    static final int MUL = 15;
    static final int LW = 16;
    static final int LBU = 17;
    static final int LB = 18;
    static final int LHU = 19;
    static final int LH = 20;
    static final int SW = 21;
    static final int SB = 22;
    static final int SH = 23;
    static final int BEQ = 24;
    static final int BNE = 25;
    static final int BLT = 26;
    static final int BGE = 27;
    static final int BLTU = 28;
    static final int BGEU = 29;
    static final int JUMP = 30;
    static final int JUMP_REGISTER = 31;
    static final int ADD_CHECKED = 32;
    static final int MULT = 33;
    static final int MULTU = 34;
    static final int MADD = 35;
    static final int READ_HI_LO = 36;
    static final int SIGN_EXTEND = 37;
    static final int ROTR = 38;

    /** Any other instruction: the {@link Datapath} runs it. */
    static final int OTHER = 39;

    static final int D_SHIFT = 8;
    static final int S_SHIFT = 16;
    static final int T_SHIFT = 24;

    /** Takes what is written to register 0. */
    private static final int DISCARD = Isa.REGISTER_COUNT;

    /** Keeps a branch's operand that its delay slot or its link overwrites. */
    private static final int SAVED = DISCARD + 1;

    private static final int SAVED_SECOND = DISCARD + 2;

    /** For a branch, up to two saved operands and its link. */
    private static final int MOST_EXTRA_STEPS = 4;

    final long[] code;

    /** For each step, the position in the block of its instruction. */
    final byte[] positions;

    private int size;

    Steps(Block block, Core core) {
        Instruction[] instructions = block.instructions;
        code = new long[instructions.length + MOST_EXTRA_STEPS];
        positions = new byte[code.length];
        for (int position = 0; position < block.branchAt; position++) {
            addPlain(block, position);
        }
        if (block.branchAt < instructions.length) {
            addBranch(block, core);
        } else {
            add(JUMP, 0, 0, 0, 0, 0);
        }
    }

    private void addPlain(Block block, int position) {
        Instruction instruction = block.instructions[position];
        int constant = instruction.immediate;
        int action =
                switch (instruction.op) {
                    case ADD, OR -> adding(instruction);
                    case ADD_CHECKED -> ADD_CHECKED;
                    case SUB -> SUB;
                    case AND -> AND;
                    case XOR -> XOR;
                    case NOR -> NOR;
                    case SLT -> SLT;
                    case SLTU -> SLTU;
                    case SLL -> SLL;
                    case SRL -> SRL;
                    case SRA -> SRA;
                    case ROTR -> ROTR;
                    case EXT -> EXT;
                    case SEB, SEH -> SIGN_EXTEND;
                    case MOVN -> MOVN;
                    case MOVZ -> MOVZ;
                    case MUL -> MUL;
                    case MULT -> MULT;
                    case MULTU -> MULTU;
                    case MADD -> MADD;
                    case MFHI, MFLO -> READ_HI_LO;
                    case LW -> LW;
                    case LBU -> LBU;
                    case LB -> LB;
                    case LHU -> LHU;
                    case LH -> LH;
                    case SW -> SW;
                    case SB -> SB;
                    case SH -> SH;
                    case ADD_PC -> ADD_CONSTANT;
                    default -> OTHER;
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
        add(action, instruction.destination, instruction.source1, instruction.source2, constant, position);
    }

    /** Compilers write a move as {@code or} with register 0, and small constants with {@code ori}. */
    private static int adding(Instruction instruction) {
        if (instruction.op == Op.ADD) {
            return instruction.source2 == 0 ? ADD_CONSTANT : ADD;
        }
        return instruction.source2 == 0 && (instruction.source1 == 0 || instruction.immediate == 0) ? ADD_CONSTANT : OR;
    }

    private void addBranch(Block block, Core core) {
        int position = block.branchAt;
        Instruction branch = block.instructions[position];
        int link = branch.destination;
        int overwritten = core.delaySlots ? block.instructions[position + 1].destination : 0;
        int s = keep(branch.source1, SAVED, overwritten, link, position);
        int t = keep(branch.source2, SAVED_SECOND, overwritten, link, position);
        if (branch.kind == Kind.JUMP_REGISTER && branch.immediate != 0) {
            add(ADD_CONSTANT, SAVED, s, 0, branch.immediate, position);
            s = SAVED;
        }
        if (core.delaySlots) {
            addPlain(block, position + 1);
        }
        int returnAddress = core.returnAddress(block.addressOf(position));
        if (branch.kind == Kind.BRANCH && link != 0) {
            add(ADD_CONSTANT, link, 0, 0, returnAddress, position);
        }
        switch (branch.op) {
            case BEQ -> add(BEQ, 0, s, t, 0, position);
            case BNE -> add(BNE, 0, s, t, 0, position);
            case BLT -> add(BLT, 0, s, t, 0, position);
            case BGE -> add(BGE, 0, s, t, 0, position);
            case BLTU -> add(BLTU, 0, s, t, 0, position);
            case BGEU -> add(BGEU, 0, s, t, 0, position);
            case BLEZ -> add(BGE, 0, 0, s, 0, position);
            case BGTZ -> add(BLT, 0, 0, s, 0, position);
            case JUMP_REGISTER, JUMP_REGISTER_EVEN -> add(JUMP_REGISTER, link, s, 0, returnAddress, position);
            default -> add(JUMP, link, 0, 0, returnAddress, position);
        }
    }

    private int keep(int register, int spare, int overwritten, int link, int position) {
        if (register == 0 || (register != overwritten && register != link)) {
            return register;
        }
        add(ADD_CONSTANT, spare, register, 0, 0, position);
        return spare;
    }

    private void add(int action, int d, int s, int t, int constant, int position) {
        int low = action | ((d == 0 ? DISCARD : d) << D_SHIFT) | (s << S_SHIFT) | (t << T_SHIFT);
        positions[size] = (byte) position;
        code[size++] = Semantics.pair(constant, low);
    }
}

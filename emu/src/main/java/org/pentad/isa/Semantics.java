package org.pentad.isa;

/**
 * The meaning of each {@link Op}, as pure functions that all cores share. {@code a} and {@code b} are the values of
 * an instruction's first and second source.
 */
public final class Semantics {
    private static final int REGION_MASK = 0xf0000000;
    private static final long LOW_WORD = 0xffffffffL;

    private Semantics() {}

    /** What E computes: a result, or the address of a load or store. */
    public static int compute(Instruction instruction, int pc, int a, int b) {
        int immediate = instruction.immediate;
        int operand = b + immediate;
        return switch (instruction.op) {
            case ADD, ADD_CHECKED -> a + operand;
            case SUB, SUB_CHECKED -> a - operand;
            case AND -> a & operand;
            case OR -> a | operand;
            case XOR -> a ^ operand;
            case NOR -> ~(a | operand);
            case SLT -> a < operand ? 1 : 0;
            case SLTU -> Integer.compareUnsigned(a, operand) < 0 ? 1 : 0;
            case SLL -> a << operand;
            case SRL -> a >>> operand;
            case SRA -> a >> operand;
            case LB, LBU, LH, LHU, LW, LWL, LWR, LL, SB, SH, SW, SWL, SWR, SC -> a + immediate;
            default -> computeRare(instruction.op, pc, a, b, immediate);
        };
    }

    private static int computeRare(Op op, int pc, int a, int b, int immediate) {
        return switch (op) {
            case ROTR -> Integer.rotateRight(a, b + immediate);
            case CLZ -> Integer.numberOfLeadingZeros(a);
            case CLO -> Integer.numberOfLeadingZeros(~a);
            case SEB -> (byte) a;
            case SEH -> (short) a;
            case WSBH -> Integer.rotateRight(Integer.reverseBytes(a), 16);
            case EXT -> (a & immediate) >>> Integer.numberOfTrailingZeros(immediate);
            case INS -> (b & ~immediate) | ((a << Integer.numberOfTrailingZeros(immediate)) & immediate);
            case ADD_PC -> pc + immediate;
            case MOVN, MOVZ -> a;
            case MUL -> a * b;
            case MULH -> high((long) a * b);
            case MULHSU -> high(a * (b & LOW_WORD));
            case MULHU -> high(unsignedProduct(a, b));
            case QUOTIENT -> (int) divide(a, b);
            case QUOTIENT_UNSIGNED -> (int) divideUnsigned(a, b);
            case REMAINDER -> high(divide(a, b));
            case REMAINDER_UNSIGNED -> high(divideUnsigned(a, b));
            case NOP,
                    TEQ,
                    TNE,
                    TGE,
                    TGEU,
                    TLT,
                    TLTU,
                    MULT,
                    MULTU,
                    MADD,
                    MADDU,
                    MSUB,
                    MSUBU,
                    DIV,
                    DIVU,
                    DIV_ZERO_AS_ONE,
                    DIVU_ZERO_AS_ONE,
                    MFHI,
                    MFLO,
                    MTHI,
                    MTLO -> 0;
            default -> {
                if (op.kind != InstructionKind.SYSTEM && !op.kind.transfersControl()) {
                    throw noMeaning(op);
                }
                yield 0;
            }
        };
    }

    /** Whether a {@link InstructionKind#CHECKED} instruction raises its exception. */
    public static boolean traps(Instruction instruction, int a, int b) {
        int operand = b + instruction.immediate;
        return switch (instruction.op) {
            case ADD_CHECKED -> (long) a + operand != a + operand;
            case SUB_CHECKED -> (long) a - operand != a - operand;
            case TEQ -> a == operand;
            case TNE -> a != operand;
            case TGE -> a >= operand;
            case TLT -> a < operand;
            case TGEU -> Integer.compareUnsigned(a, operand) >= 0;
            case TLTU -> Integer.compareUnsigned(a, operand) < 0;
            default -> {
                if (instruction.kind == InstructionKind.CHECKED) {
                    throw noMeaning(instruction.op);
                }
                yield false;
            }
        };
    }

    /** Whether a {@link InstructionKind#CONDITIONAL_MOVE} writes. */
    public static boolean moves(Instruction instruction, int b) {
        return (b == 0) == (instruction.op == Op.MOVZ);
    }

    public static boolean taken(Instruction instruction, int a, int b) {
        return switch (instruction.op) {
            case BEQ -> a == b;
            case BNE -> a != b;
            case BLT -> a < b;
            case BGE -> a >= b;
            case BLTU -> Integer.compareUnsigned(a, b) < 0;
            case BGEU -> Integer.compareUnsigned(a, b) >= 0;
            case BLEZ -> a <= 0;
            case BGTZ -> a > 0;
            case JUMP_RELATIVE, JUMP_IN_REGION, JUMP_REGISTER, JUMP_REGISTER_EVEN -> true;
            default -> throw noMeaning(instruction.op);
        };
    }

    /** Where a branch or jump at {@code pc} goes if it is taken. */
    public static int target(Instruction instruction, int pc, int a) {
        return switch (instruction.op) {
            case JUMP_IN_REGION -> ((pc + 4) & REGION_MASK) | instruction.immediate;
            case JUMP_REGISTER -> a;
            case JUMP_REGISTER_EVEN -> (a + instruction.immediate) & ~1;
            default -> pc + instruction.immediate;
        };
    }

    /** HI and LO after an instruction of the multiply unit, as one number with HI on top. */
    public static long hiLo(Op op, long hiLo, int a, int b) {
        return switch (op) {
            case MULT -> (long) a * b;
            case MULTU -> unsignedProduct(a, b);
            case MADD -> hiLo + (long) a * b;
            case MADDU -> hiLo + unsignedProduct(a, b);
            case MSUB -> hiLo - (long) a * b;
            case MSUBU -> hiLo - unsignedProduct(a, b);
            // MIPS leaves the result of a division by zero open; MARS leaves HI and LO alone.
            case DIV -> b == 0 ? hiLo : divide(a, b);
            case DIVU -> b == 0 ? hiLo : divideUnsigned(a, b);
            case DIV_ZERO_AS_ONE -> divide(a, b == 0 ? 1 : b);
            case DIVU_ZERO_AS_ONE -> divideUnsigned(a, b == 0 ? 1 : b);
            case MTHI -> pair(a, (int) hiLo);
            case MTLO -> pair(high(hiLo), a);
            default -> hiLo;
        };
    }

    /** The result of {@code mfhi} or {@code mflo}. */
    public static int readHiLo(Op op, long hiLo) {
        return op == Op.MFHI ? high(hiLo) : (int) hiLo;
    }

    /** A load's result, from the aligned word that holds {@code address} and the register's old value. */
    public static int loaded(Op op, int word, int address, int old) {
        int shift = (address & 3) << 3;
        return switch (op) {
            case LB -> (byte) (word >> shift);
            case LBU -> (word >> shift) & 0xff;
            case LH -> (short) (word >> shift);
            case LHU -> (word >> shift) & 0xffff;
            case LWL -> (word << (24 - shift)) | (old & (0x00ffffff >>> shift));
            case LWR -> (word >>> shift) | (old & ~(-1 >>> shift));
            default -> word;
        };
    }

    /** The bits of the aligned word that a load reads or a store replaces. */
    public static int lanes(Op op, int address) {
        int shift = (address & 3) << 3;
        return switch (op) {
            case LB, LBU, SB -> 0xff << shift;
            case LH, LHU, SH -> 0xffff << shift;
            case LWL, SWL -> -1 >>> (24 - shift);
            case LWR, SWR -> -1 << shift;
            default -> -1;
        };
    }

    /** A store's data, moved to its {@link #lanes}. */
    public static int stored(Op op, int address, int data) {
        int shift = (address & 3) << 3;
        return op == Op.SWL ? data >>> (24 - shift) : data << shift;
    }

    public static long pair(int hi, int lo) {
        return ((long) hi << 32) | (lo & LOW_WORD);
    }

    public static int high(long pair) {
        return (int) (pair >> 32);
    }

    private static IllegalStateException noMeaning(Op op) {
        return new IllegalStateException("Semantics has no case for " + op);
    }

    private static long unsignedProduct(int a, int b) {
        return (a & LOW_WORD) * (b & LOW_WORD);
    }

    /** Remainder and quotient. By zero they are the dividend and all ones, as RISC-V defines. */
    private static long divide(int a, int b) {
        return b == 0 ? pair(a, -1) : pair(a % b, a / b);
    }

    private static long divideUnsigned(int a, int b) {
        return b == 0 ? pair(a, -1) : pair(Integer.remainderUnsigned(a, b), Integer.divideUnsigned(a, b));
    }
}

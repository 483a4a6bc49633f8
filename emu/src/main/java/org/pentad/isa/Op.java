package org.pentad.isa;

/**
 * What an instruction does, whatever its instruction set and however its operands are encoded: {@code addu},
 * {@code addiu}, {@code lui} and RISC-V's {@code addi} are all {@link #ADD}. The meanings are in {@link Semantics}.
 */
public enum Op {
    NOP(InstructionKind.ALU),
    ADD(InstructionKind.ALU),
    SUB(InstructionKind.ALU),
    AND(InstructionKind.ALU),
    OR(InstructionKind.ALU),
    XOR(InstructionKind.ALU),
    NOR(InstructionKind.ALU),
    SLT(InstructionKind.ALU),
    SLTU(InstructionKind.ALU),
    SLL(InstructionKind.ALU),
    SRL(InstructionKind.ALU),
    SRA(InstructionKind.ALU),
    ROTR(InstructionKind.ALU),
    CLZ(InstructionKind.ALU),
    CLO(InstructionKind.ALU),
    SEB(InstructionKind.ALU),
    SEH(InstructionKind.ALU),
    WSBH(InstructionKind.ALU),
    EXT(InstructionKind.ALU),
    INS(InstructionKind.ALU),
    ADD_PC(InstructionKind.ALU),

    ADD_CHECKED(InstructionKind.CHECKED),
    SUB_CHECKED(InstructionKind.CHECKED),
    TEQ(InstructionKind.CHECKED),
    TNE(InstructionKind.CHECKED),
    TGE(InstructionKind.CHECKED),
    TGEU(InstructionKind.CHECKED),
    TLT(InstructionKind.CHECKED),
    TLTU(InstructionKind.CHECKED),

    MOVN(InstructionKind.CONDITIONAL_MOVE),
    MOVZ(InstructionKind.CONDITIONAL_MOVE),

    LB(InstructionKind.LOAD, 1),
    LBU(InstructionKind.LOAD, 1),
    LH(InstructionKind.LOAD, 2),
    LHU(InstructionKind.LOAD, 2),
    LW(InstructionKind.LOAD, 4),
    LWL(InstructionKind.LOAD, 1),
    LWR(InstructionKind.LOAD, 1),
    LL(InstructionKind.LOAD, 4),

    SB(InstructionKind.STORE, 1),
    SH(InstructionKind.STORE, 2),
    SW(InstructionKind.STORE, 4),
    SWL(InstructionKind.STORE, 1),
    SWR(InstructionKind.STORE, 1),
    SC(InstructionKind.STORE, 4),

    BEQ(InstructionKind.BRANCH),
    BNE(InstructionKind.BRANCH),
    BLT(InstructionKind.BRANCH),
    BGE(InstructionKind.BRANCH),
    BLTU(InstructionKind.BRANCH),
    BGEU(InstructionKind.BRANCH),
    BLEZ(InstructionKind.BRANCH),
    BGTZ(InstructionKind.BRANCH),

    JUMP_RELATIVE(InstructionKind.JUMP),
    JUMP_IN_REGION(InstructionKind.JUMP),

    JUMP_REGISTER(InstructionKind.JUMP_REGISTER),
    JUMP_REGISTER_EVEN(InstructionKind.JUMP_REGISTER),

    MULT(InstructionKind.MULTIPLY),
    MULTU(InstructionKind.MULTIPLY),

    MADD(InstructionKind.MULTIPLY_ADD),
    MADDU(InstructionKind.MULTIPLY_ADD),
    MSUB(InstructionKind.MULTIPLY_ADD),
    MSUBU(InstructionKind.MULTIPLY_ADD),

    DIV(InstructionKind.DIVIDE),
    DIVU(InstructionKind.DIVIDE),
    /** No row has these two. They are QEMU's divisions, which take a divisor of 0 as 1. */
    DIV_ZERO_AS_ONE(InstructionKind.DIVIDE),
    DIVU_ZERO_AS_ONE(InstructionKind.DIVIDE),

    MUL(InstructionKind.MULTIPLY_DIRECT),
    MULH(InstructionKind.MULTIPLY_DIRECT),
    MULHSU(InstructionKind.MULTIPLY_DIRECT),
    MULHU(InstructionKind.MULTIPLY_DIRECT),

    QUOTIENT(InstructionKind.DIVIDE_DIRECT),
    QUOTIENT_UNSIGNED(InstructionKind.DIVIDE_DIRECT),
    REMAINDER(InstructionKind.DIVIDE_DIRECT),
    REMAINDER_UNSIGNED(InstructionKind.DIVIDE_DIRECT),

    MFHI(InstructionKind.READ_HI_LO),
    MFLO(InstructionKind.READ_HI_LO),

    MTHI(InstructionKind.WRITE_HI_LO),
    MTLO(InstructionKind.WRITE_HI_LO),

    RESERVED(InstructionKind.SYSTEM),
    COPROCESSOR_UNUSABLE(InstructionKind.SYSTEM),
    SYSCALL(InstructionKind.SYSTEM),
    BREAK(InstructionKind.SYSTEM),
    SDBBP(InstructionKind.SYSTEM),
    RETURN_FROM_TRAP(InstructionKind.SYSTEM),
    WAIT(InstructionKind.SYSTEM),
    MFC0(InstructionKind.SYSTEM),
    MTC0(InstructionKind.SYSTEM),
    DI(InstructionKind.SYSTEM),
    EI(InstructionKind.SYSTEM),
    RDHWR(InstructionKind.SYSTEM),
    RDPGPR(InstructionKind.SYSTEM),
    CACHE(InstructionKind.SYSTEM),
    TLBP(InstructionKind.SYSTEM),
    TLBR(InstructionKind.SYSTEM),
    TLBWI(InstructionKind.SYSTEM),
    TLBWR(InstructionKind.SYSTEM),
    CSR_WRITE(InstructionKind.SYSTEM),
    CSR_SET(InstructionKind.SYSTEM),
    CSR_CLEAR(InstructionKind.SYSTEM);

    public final InstructionKind kind;

    /** The number of bytes that a load's or store's address must be a multiple of. */
    public final int alignment;

    Op(InstructionKind kind) {
        this(kind, 1);
    }

    Op(InstructionKind kind, int alignment) {
        this.kind = kind;
        this.alignment = alignment;
    }

    public boolean usesTlb() {
        return this == TLBP || this == TLBR || this == TLBWI || this == TLBWR;
    }
}

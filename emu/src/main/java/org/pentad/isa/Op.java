package org.pentad.isa;

/**
 * What an instruction does, whatever its instruction set and however its operands are encoded: {@code addu},
 * {@code addiu}, {@code lui} and RISC-V's {@code addi} are all {@link #ADD}. The meanings are in {@link Semantics}.
 */
public enum Op {
    NOP(Kind.ALU),
    ADD(Kind.ALU),
    SUB(Kind.ALU),
    AND(Kind.ALU),
    OR(Kind.ALU),
    XOR(Kind.ALU),
    NOR(Kind.ALU),
    SLT(Kind.ALU),
    SLTU(Kind.ALU),
    SLL(Kind.ALU),
    SRL(Kind.ALU),
    SRA(Kind.ALU),
    ROTR(Kind.ALU),
    CLZ(Kind.ALU),
    CLO(Kind.ALU),
    SEB(Kind.ALU),
    SEH(Kind.ALU),
    WSBH(Kind.ALU),
    EXT(Kind.ALU),
    INS(Kind.ALU),
    ADD_PC(Kind.ALU),

    ADD_CHECKED(Kind.CHECKED),
    SUB_CHECKED(Kind.CHECKED),
    TEQ(Kind.CHECKED),
    TNE(Kind.CHECKED),
    TGE(Kind.CHECKED),
    TGEU(Kind.CHECKED),
    TLT(Kind.CHECKED),
    TLTU(Kind.CHECKED),

    MOVN(Kind.CONDITIONAL_MOVE),
    MOVZ(Kind.CONDITIONAL_MOVE),

    LB(Kind.LOAD, 1),
    LBU(Kind.LOAD, 1),
    LH(Kind.LOAD, 2),
    LHU(Kind.LOAD, 2),
    LW(Kind.LOAD, 4),
    LWL(Kind.LOAD, 1),
    LWR(Kind.LOAD, 1),
    LL(Kind.LOAD, 4),

    SB(Kind.STORE, 1),
    SH(Kind.STORE, 2),
    SW(Kind.STORE, 4),
    SWL(Kind.STORE, 1),
    SWR(Kind.STORE, 1),
    SC(Kind.STORE, 4),

    BEQ(Kind.BRANCH),
    BNE(Kind.BRANCH),
    BLT(Kind.BRANCH),
    BGE(Kind.BRANCH),
    BLTU(Kind.BRANCH),
    BGEU(Kind.BRANCH),
    BLEZ(Kind.BRANCH),
    BGTZ(Kind.BRANCH),

    JUMP_RELATIVE(Kind.JUMP),
    JUMP_IN_REGION(Kind.JUMP),

    JUMP_REGISTER(Kind.JUMP_REGISTER),
    JUMP_REGISTER_EVEN(Kind.JUMP_REGISTER),

    MULT(Kind.MULTIPLY),
    MULTU(Kind.MULTIPLY),

    MADD(Kind.MULTIPLY_ADD),
    MADDU(Kind.MULTIPLY_ADD),
    MSUB(Kind.MULTIPLY_ADD),
    MSUBU(Kind.MULTIPLY_ADD),

    DIV(Kind.DIVIDE),
    DIVU(Kind.DIVIDE),

    MUL(Kind.MULTIPLY_DIRECT),
    MULH(Kind.MULTIPLY_DIRECT),
    MULHSU(Kind.MULTIPLY_DIRECT),
    MULHU(Kind.MULTIPLY_DIRECT),

    QUOTIENT(Kind.DIVIDE_DIRECT),
    QUOTIENT_UNSIGNED(Kind.DIVIDE_DIRECT),
    REMAINDER(Kind.DIVIDE_DIRECT),
    REMAINDER_UNSIGNED(Kind.DIVIDE_DIRECT),

    MFHI(Kind.READ_HI_LO),
    MFLO(Kind.READ_HI_LO),

    MTHI(Kind.WRITE_HI_LO),
    MTLO(Kind.WRITE_HI_LO),

    RESERVED(Kind.SYSTEM),
    COPROCESSOR_UNUSABLE(Kind.SYSTEM),
    SYSCALL(Kind.SYSTEM),
    BREAK(Kind.SYSTEM),
    SDBBP(Kind.SYSTEM),
    RETURN_FROM_TRAP(Kind.SYSTEM),
    WAIT(Kind.SYSTEM),
    MFC0(Kind.SYSTEM),
    MTC0(Kind.SYSTEM),
    DI(Kind.SYSTEM),
    EI(Kind.SYSTEM),
    RDHWR(Kind.SYSTEM),
    RDPGPR(Kind.SYSTEM),
    CACHE(Kind.SYSTEM),
    TLBP(Kind.SYSTEM),
    TLBR(Kind.SYSTEM),
    TLBWI(Kind.SYSTEM),
    TLBWR(Kind.SYSTEM),
    CSR_WRITE(Kind.SYSTEM),
    CSR_SET(Kind.SYSTEM),
    CSR_CLEAR(Kind.SYSTEM);

    public final Kind kind;

    /** The number of bytes that a load's or store's address must be a multiple of. */
    public final int alignment;

    Op(Kind kind) {
        this(kind, 1);
    }

    Op(Kind kind, int alignment) {
        this.kind = kind;
        this.alignment = alignment;
    }
}

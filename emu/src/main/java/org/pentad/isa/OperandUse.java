package org.pentad.isa;

/** What an instruction does with a register that it reads, which decides how early it needs it. */
public enum OperandUse {
    NONE,
    /** Decides a branch or gives a jump its target. */
    BRANCH,
    /** Goes into the ALU or the multiply unit. */
    COMPUTE,
    /** Is only carried along to M: the data of a store or of {@code mtc0}. */
    DATA
}

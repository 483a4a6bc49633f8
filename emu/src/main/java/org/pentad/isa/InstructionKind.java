package org.pentad.isa;

/** An instruction's class: all that a core needs to know to time it. */
public enum InstructionKind {
    ALU,
    /** An ALU operation that may raise an exception: an overflow, or a trap's condition. */
    CHECKED,
    /** Writes its result only if a condition holds. */
    CONDITIONAL_MOVE,
    LOAD,
    STORE,
    BRANCH,
    /** A branch that annuls its delay slot when it is not taken. */
    BRANCH_LIKELY,
    JUMP,
    JUMP_REGISTER,
    /** Starts the multiply unit, which leaves its result in HI and LO. */
    MULTIPLY,
    MULTIPLY_ADD,
    DIVIDE,
    /** Uses the multiply unit for a result in a general register, and so holds E until it is there. */
    MULTIPLY_DIRECT,
    DIVIDE_DIRECT,
    READ_HI_LO,
    WRITE_HI_LO,
    /** Acts on the privileged state, in M. */
    SYSTEM;

    public boolean transfersControl() {
        return this == BRANCH || this == BRANCH_LIKELY || this == JUMP || this == JUMP_REGISTER;
    }

    public boolean isConditional() {
        return this == BRANCH || this == BRANCH_LIKELY;
    }

    public boolean accessesMemory() {
        return this == LOAD || this == STORE;
    }

    public boolean writesHiLo() {
        return this == MULTIPLY || this == MULTIPLY_ADD || this == DIVIDE || this == WRITE_HI_LO;
    }

    public boolean usesMultiplyUnit() {
        return switch (this) {
            case MULTIPLY, MULTIPLY_ADD, DIVIDE, MULTIPLY_DIRECT, DIVIDE_DIRECT, READ_HI_LO, WRITE_HI_LO -> true;
            default -> false;
        };
    }
}

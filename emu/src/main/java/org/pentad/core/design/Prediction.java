package org.pentad.core.design;

/** What is fetched after a branch that is not resolved yet. */
public enum Prediction {
    STALL,
    NOT_TAKEN,
    BACKWARD_TAKEN,
    ONE_BIT,
    TWO_BIT;

    /** Whether it ever follows a branch early, and so has use for a target buffer. */
    public boolean guessesTaken() {
        return this != STALL && this != NOT_TAKEN;
    }
}

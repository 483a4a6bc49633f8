package org.pentad.api;

/**
 * Why a run has stopped. After {@code TEXT_SEEN} and {@code OUT_OF_CYCLES}, another run goes on from there.
 *
 * @param status the reason
 * @param message the reason in words, with a diagnosis if there is one; may be empty
 */
public record Result(Status status, String message) {
    /** The reasons. */
    public enum Status {
        /** The guest has printed the awaited text. */
        TEXT_SEEN,
        /** The guest has halted, and reported no failure. */
        HALTED,
        /** The guest has ended with a failing status or verdict. */
        FAILED,
        /** The cycles are used up, or the output that {@link Builder#maxOutput} allows. */
        OUT_OF_CYCLES,
        /** The guest is stuck for good. */
        STUCK
    }
}

package org.pentad.devices;

/** A part of the machine that a snapshot covers. */
public interface Stateful {
    /**
     * Saves or restores the part. One method does both, as {@code x = state.of(x)}, so the two cannot drift apart.
     * The order of the calls is part of the snapshot format.
     */
    void transfer(State state);
}

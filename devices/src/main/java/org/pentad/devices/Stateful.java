package org.pentad.devices;

/** A part of the machine that a snapshot covers. */
public interface Stateful {
    /**
     * Saves or restores the part. One method does both, as {@code x = state.of(x)}, so the two cannot drift apart. The
     * order of the calls is the layout of the part's section.
     */
    void transfer(State state);

    /** Raise it when the layout changes, and ask {@link State#version} before each field that older ones lack. */
    default int version() {
        return 1;
    }
}

package org.pentad.core;

/** A board's test bench, which acts when the program comes to certain addresses. */
public interface Trigger {
    boolean watches(int pc);

    /** Called before each cycle in which a watched address is the next to complete, and before some others. */
    void reach(int pc);
}

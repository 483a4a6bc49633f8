package org.pentad.debug;

/** Thrown in the middle of a cycle in which the machine waits for a line of input, when the user wants it to stop. */
public final class ReadInterruptedException extends RuntimeException {
    private static final long serialVersionUID = 1;
}

package org.pentad.devices;

/**
 * Registers on the bus. An access names an aligned word by its {@code offset} from the device's base, and the bits
 * of that word that take part as {@code lanes}: {@code 0x0000ff00} is the byte at offset + 1.
 */
public interface Device extends Stateful {
    /** What a read would give, without its side effects. */
    int peek(int offset);

    default int read(int offset, int lanes) {
        return peek(offset);
    }

    void write(int offset, int value, int lanes);

    /** Whether reading here now changes nothing, and gives the same value until an event or input comes. */
    default boolean isSteady(int offset, int lanes) {
        return true;
    }

    /** Whether the access is legal, on a board that checks. */
    default boolean accepts(int offset, int lanes, boolean store) {
        return true;
    }

    /** Its state in a line, for a debugger. */
    String describe();
}

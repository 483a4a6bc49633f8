package org.pentad.devices;

import java.util.List;
import java.util.Optional;

/**
 * Registers on the bus. An access names an aligned word by its {@code offset} from the device's base, and the bits
 * of that word that take part as {@code lanes}: {@code 0x0000ff00} is the byte at offset + 1.
 *
 * <p>Each default answer is the safe one: it may cost speed or a hint, and never gives a wrong result.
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
        return false;
    }

    /** Whether this write would leave everything as it is. */
    default boolean ignores(int offset, int value, int lanes) {
        return false;
    }

    /** Whether the access is legal, on a board that checks. */
    default boolean accepts(int offset, int lanes, boolean store) {
        return true;
    }

    /** Whether a store may lower its interrupt line and raise it again before the guest can see that. */
    default boolean mayInterruptAgainAtOnce() {
        return true;
    }

    /** Whether its interrupt line falls with time, so that a handler need not serve it. */
    default boolean lowersLineByItself() {
        return false;
    }

    /** Whether it runs as it has since power-on, so that its interrupts say nothing of what the guest wants. */
    default boolean interruptsUnasked() {
        return false;
    }

    /** What a handler has to do to lower its interrupt line, as a hint for the user. */
    default String acknowledgement() {
        return "the handler must make the device lower its line, or mask it in Status.IM";
    }

    /** Bulk storage, which snapshots keep page by page. */
    default Optional<Memory> storage() {
        return Optional.empty();
    }

    /** What people set or see on it. */
    default List<Control> controls() {
        return List.of();
    }

    /** Lets a device that is a second window of another one find that. The bus may not be complete yet. */
    default void pluggedInto(Bus bus) {}

    /** Its state in a line, for a debugger. */
    String describe();
}

package org.pentad.emu.machine;

import java.util.List;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/** Checks whether the guest is stuck, and explains how a run has ended. */
public interface HealthMonitor extends Stateful {
    HealthMonitor NONE = new HealthMonitor() {};

    /** Called between two cycles, about once in a million while the guest is busy, at the same cycles in every run. */
    default void checkUp() {}

    /** The outcome, with what is known of how it came about. Its message has the guest's lines {@code quoted} already. */
    default Outcome explain(Outcome outcome, List<String> quoted) {
        return outcome;
    }

    /** Where the guest is now, as indented lines to go after a message. */
    default String whereabouts() {
        return "";
    }

    /** The same if its kernel has panicked or is in a deadlock, and else empty. */
    default String kernelTrouble() {
        return "";
    }

    /** For an idle guest: as indented lines, the interrupts that cannot come since a handler has left something undone. */
    default String blockedInterrupts() {
        return "";
    }

    /** The next few lines that the guest would print. The machine itself does not move. */
    default byte[] upcomingOutput() {
        return new byte[0];
    }

    @Override
    default void transfer(State state) {}
}

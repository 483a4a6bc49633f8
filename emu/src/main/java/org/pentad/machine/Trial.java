package org.pentad.machine;

import java.util.List;
import org.pentad.core.CoreKind;
import org.pentad.core.Ending;
import org.pentad.core.Listener;

/** A short, silent run on the fastest core, to see what a guest does. */
abstract class Trial implements Listener {
    private static final long SLICE = 50_000;

    final Machine machine;

    Trial(MachineConfig config, Media media) {
        machine = new Machine(config.withCore(CoreKind.SINGLE_CYCLE, config.design()), media, List.of());
    }

    /** Whether enough has been seen. */
    abstract boolean isOver();

    final void run(long maxCycles) {
        machine.core.addListener(this);
        while (!isOver() && machine.core.ending() == Ending.NONE && machine.clock.now < maxCycles) {
            machine.runUntil(machine.clock.now + SLICE);
        }
        machine.core.removeListener(this);
    }
}

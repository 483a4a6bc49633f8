package org.pentad.setup;

import java.util.List;
import org.pentad.core.CoreEvents;
import org.pentad.core.HaltReason;
import org.pentad.core.design.CoreKind;
import org.pentad.machine.Machine;
import org.pentad.machine.MachineConfig;
import org.pentad.machine.Media;

/** A short, silent run on the fastest core, to see what a guest does. */
abstract class ProbeRun implements CoreEvents {
    private static final long SLICE = 50_000;

    final Machine machine;

    ProbeRun(MachineConfig config, Media media) {
        machine = new Machine(config.withCore(CoreKind.SINGLE_CYCLE, config.design()), media, List.of());
    }

    /** Whether enough has been seen. */
    abstract boolean isOver();

    final void run(long maxCycles) {
        machine.core.addListener(this);
        while (!isOver() && machine.core.haltReason() == HaltReason.NONE && machine.clock.now < maxCycles) {
            machine.runUntil(machine.clock.now + SLICE);
        }
        machine.core.removeListener(this);
    }
}

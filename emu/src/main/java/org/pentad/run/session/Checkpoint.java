package org.pentad.run.session;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.machine.HealthMonitor;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Snapshot;
import org.pentad.run.diagnosis.Diagnosis;

/** The way back out of a cycle that cannot be finished: a snapshot, and a replay from there. */
final class Checkpoint {
    private final Machine machine;

    /** Null for the start of the run, which can be built again. So a short run takes no snapshot. */
    private @Nullable Snapshot snapshot;

    private long cycle;

    Checkpoint(Machine machine) {
        this.machine = machine;
        cycle = machine.clock.now;
    }

    /** The cycles that a replay would have to run. */
    long age() {
        return machine.clock.now - cycle;
    }

    void renew() {
        snapshot = machine.snapshot();
        cycle = machine.clock.now;
    }

    /** Takes the machine from within a cycle back to the end of the one before. */
    void undoCycle() {
        long goal = machine.clock.now - 1;
        machine.restore(snapshot != null ? snapshot : start());
        while (machine.clock.now < goal && machine.core.haltReason() == HaltReason.NONE) {
            machine.core.hooks.replay(() -> machine.runUntil(goal));
        }
    }

    private Snapshot start() {
        Machine fresh = new Machine(machine.config, machine.media, List.of());
        if (!machine.monitor().equals(HealthMonitor.NONE)) {
            Diagnosis.watch(fresh);
        }
        fresh.retrace(machine);
        return fresh.snapshot();
    }
}

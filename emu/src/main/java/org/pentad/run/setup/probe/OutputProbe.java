package org.pentad.run.setup.probe;

import org.pentad.emu.machine.MachineConfig;
import org.pentad.emu.machine.Media;

/** Tells whether a kernel prints anything on a board. */
public final class OutputProbe extends ProbeRun {
    private boolean printed;

    private OutputProbe(MachineConfig config, Media media) {
        super(config, media);
        machine.addTerminal(value -> {
            printed = true;
            machine.requestStop();
        });
    }

    public static boolean prints(MachineConfig config, Media media) {
        OutputProbe probe = new OutputProbe(config, media);
        probe.run(FIRST_LOOK);
        return probe.printed;
    }

    @Override
    protected boolean isOver() {
        return printed || machine.idleSkipper.isDeadEnd();
    }
}

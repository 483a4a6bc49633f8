package org.pentad.devices;

import java.util.List;

/** The two words of QEMU's machine {@code mips} that reset it and switch it off. Both end the run. */
public final class PowerControl implements Device {
    public static final DeviceType TYPE = new DeviceType(
            "power-control", "reset and power-off registers", 2 * Integer.BYTES, List.of(), PowerControl::new);

    private static final int CODE = 42;

    private final Runnable reset;

    PowerControl(Wiring wiring) {
        reset = wiring.reset();
    }

    @Override
    public int peek(int offset) {
        return 0;
    }

    @Override
    public void write(int offset, int value, int lanes) {
        if ((value & lanes) == CODE) {
            reset.run();
        }
    }

    @Override
    public boolean isSteady(int offset, int lanes) {
        return true;
    }

    @Override
    public String describe() {
        return "a store of " + CODE + " ends the run";
    }

    @Override
    public void transfer(State state) {
        // It has no state.
    }
}

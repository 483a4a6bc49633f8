package org.pentad.emu.cpu;

import org.pentad.devices.CountTimer;

/** The registers of {@code rdhwr} (MIPS32 volume II, "RDHWR"). */
public final class HardwareRegisters {
    /** QEMU's models have no way to write it, and yet let a kernel read it. */
    public static final int USER_LOCAL = 29;

    private static final int SYNCI_STEP = 1;
    private static final int COUNTER = 2;
    private static final int COUNTER_RESOLUTION = 3;
    private static final int QEMU_SYNCI_STEP = 32;

    private HardwareRegisters() {}

    static boolean exists(int number, boolean asQemu) {
        return number <= COUNTER_RESOLUTION || (asQemu && number == USER_LOCAL);
    }

    static int read(int number, CountTimer timer, boolean asQemu) {
        return switch (number) {
            case SYNCI_STEP -> asQemu ? QEMU_SYNCI_STEP : 0;
            case COUNTER -> timer.count();
            case COUNTER_RESOLUTION -> timer.cyclesPerCount();
            default -> 0;
        };
    }
}

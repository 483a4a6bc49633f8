package org.pentad.devices;

import java.util.List;

/** Malta's board registers: the status word, eight LEDs and the software reset. */
public final class MaltaFpga implements Device {
    public static final DeviceType TYPE =
            new DeviceType("malta-fpga", "board registers", 0x900, List.of(), MaltaFpga::new);

    private static final int STATUS = 0x208;
    private static final int LEDS = 0x408;
    private static final int SOFT_RESET = 0x500;
    private static final int LITTLE_ENDIAN_STATUS = 0x10;
    private static final int RESET_CODE = 0x42;

    private final Runnable reset;
    private int leds;

    MaltaFpga(Wiring wiring) {
        reset = wiring.reset();
    }

    @Override
    public int peek(int offset) {
        return offset == STATUS ? LITTLE_ENDIAN_STATUS : offset == LEDS ? leds : 0;
    }

    @Override
    public void write(int offset, int value, int lanes) {
        if (offset == LEDS) {
            leds = Memory.merge(leds, value, lanes & 0xff);
        } else if (offset == SOFT_RESET && value == RESET_CODE) {
            reset.run();
        }
    }

    @Override
    public boolean isSteady(int offset, int lanes) {
        return true;
    }

    @Override
    public String describe() {
        return "LEDs 0x%02x".formatted(leds);
    }

    @Override
    public void transfer(State state) {
        leds = state.of(leds);
    }
}

package org.pentad.devices;

import java.util.List;

/** Malta's board registers: the status word, eight LEDs and the software reset. QEMU's also keeps the length of a break that resets. */
public final class MaltaFpga implements Device {
    public static final DeviceType TYPE =
            new DeviceType("malta-fpga", "board registers", 0x900, List.of(Setting.LIKE_QEMU), MaltaFpga::new);

    private static final int STATUS = 0x208;
    private static final int LEDS = 0x408;
    private static final int SOFT_RESET = 0x500;
    private static final int BREAK_RESET = 0x508;
    private static final int USUAL_BREAK_MILLISECONDS = 10;
    private static final int LITTLE_ENDIAN_STATUS = 0x10;
    private static final int RESET_CODE = 0x42;

    private final Runnable reset;
    private final boolean likeQemu;
    private int leds;
    private int breakMilliseconds;

    MaltaFpga(Wiring wiring) {
        reset = wiring.reset();
        likeQemu = wiring.flag(Setting.LIKE_QEMU);
        breakMilliseconds = likeQemu ? USUAL_BREAK_MILLISECONDS : 0;
    }

    /** Whether the real board has a register of its I2C bus or of its general-purpose pins at this offset. */
    public static boolean isPinRegister(int offset) {
        return offset >= 0xa00 && offset < 0xc00;
    }

    @Override
    public int peek(int offset) {
        return switch (offset) {
            case STATUS -> LITTLE_ENDIAN_STATUS;
            case LEDS -> leds;
            case BREAK_RESET -> breakMilliseconds;
            default -> 0;
        };
    }

    @Override
    public void write(int offset, int value, int lanes) {
        if (offset == LEDS) {
            leds = Memory.merge(leds, value, lanes & 0xff);
        } else if (offset == BREAK_RESET && likeQemu) {
            breakMilliseconds = Memory.merge(breakMilliseconds, value, lanes & 0xff);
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
        if (likeQemu) {
            breakMilliseconds = state.of(breakMilliseconds);
        }
    }
}

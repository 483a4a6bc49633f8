package org.pentad.devices;

import java.util.List;

/** Addresses that always read as one word, and drop what is written: an identity, or a bus with nothing on it. */
public final class Constant implements Device {
    public static final Setting VALUE = Setting.number("value", 0, 0, Setting.MAX_WORD);
    public static final Setting SIZE = Setting.number("size", Integer.BYTES, 1, 1 << 28);
    public static final DeviceType TYPE =
            new DeviceType("constant", "constant", SIZE::numberIn, List.of(SIZE, VALUE), Constant::new);

    private final int value;

    Constant(Wiring wiring) {
        value = wiring.number(VALUE);
    }

    @Override
    public int peek(int offset) {
        return value;
    }

    @Override
    public void write(int offset, int dropped, int lanes) {}

    @Override
    public boolean isSteady(int offset, int lanes) {
        return true;
    }

    @Override
    public String describe() {
        return "reads 0x%08x".formatted(value);
    }

    @Override
    public void transfer(State state) {
        // It has no state.
    }
}

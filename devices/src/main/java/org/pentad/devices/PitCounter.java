package org.pentad.devices;

import java.util.Objects;

/**
 * One counter of the {@link Pit8254}. Its value and its output follow from the time since its count was written. As on
 * QEMU, it has no gate and no BCD, and a new count or mode takes effect at once.
 */
final class PitCounter implements Stateful {
    private static final int FULL_COUNT = 1 << Short.SIZE;
    private static final int NONE = -1;

    private static final int TERMINAL_COUNT = 0;
    private static final int ONE_SHOT = 1;
    private static final int RATE_GENERATOR = 2;
    private static final int SQUARE_WAVE = 3;
    private static final int SOFTWARE_STROBE = 4;
    private static final int HARDWARE_STROBE = 5;

    private static final int CONTROL_BITS = 0x3f;
    private static final int OUTPUT_HIGH = 0x80;
    private static final int HIGH_BYTE_ONLY = 2;
    private static final int BOTH_BYTES = 3;

    private final Clock clock;
    private final Crystal crystal;

    /** The low six bits of the control word: which bytes an access means, the mode, and BCD. */
    private int control = SQUARE_WAVE << 1;

    private int count = FULL_COUNT;
    private long loadedAt;
    private int writtenLowByte = NONE;
    private boolean readsHighByteNext;
    private int latchedStatus = NONE;
    private int latchedCount;
    private int latchedBytes;

    PitCounter(Clock clock, Crystal crystal) {
        this.clock = clock;
        this.crystal = crystal;
    }

    private int access() {
        return control >> 4;
    }

    /** Modes 6 and 7 are modes 2 and 3. */
    int mode() {
        int mode = control >> 1 & 0b111;
        return mode > HARDWARE_STROBE ? mode & 0b11 : mode;
    }

    int count() {
        return count;
    }

    boolean wasLoaded() {
        return loadedAt != 0;
    }

    boolean isSwitchedOff() {
        return mode() == TERMINAL_COUNT && count == FULL_COUNT;
    }

    private long ticks() {
        return crystal.ticksIn(clock.now - loadedAt);
    }

    private int value() {
        long passed =
                switch (mode()) {
                    case RATE_GENERATOR -> ticks() % count;
                    case SQUARE_WAVE -> 2 * ticks() % count;
                    default -> ticks();
                };
        return (int) (count - passed) & (FULL_COUNT - 1);
    }

    /** QEMU's pulses are high where the chip's are low. An edge-triggered interrupt comes at the same rate. */
    boolean output() {
        long ticks = ticks();
        return switch (mode()) {
            case TERMINAL_COUNT -> ticks >= count;
            case ONE_SHOT -> ticks < count;
            case RATE_GENERATOR -> ticks > 0 && ticks % count == 0;
            case SQUARE_WAVE -> ticks % count < highTicks();
            default -> ticks == count;
        };
    }

    private int highTicks() {
        return (count + 1) / 2;
    }

    /** The cycle in which the output next changes, or {@link Clock#NEVER}. */
    long nextChange() {
        long ticks = ticks();
        long periodStart = ticks - ticks % count;
        long next =
                switch (mode()) {
                    case RATE_GENERATOR -> output() ? ticks + 1 : periodStart + count;
                    case SQUARE_WAVE -> periodStart + (output() ? highTicks() : count);
                    case SOFTWARE_STROBE, HARDWARE_STROBE -> output() ? count + 1 : count;
                    default -> count;
                };
        return next > ticks ? loadedAt + crystal.cyclesFor(next) : Clock.NEVER;
    }

    void setControl(int word) {
        control = word & CONTROL_BITS;
        writtenLowByte = NONE;
        readsHighByteNext = false;
    }

    /** Returns whether the byte has completed a count. */
    boolean write(int value) {
        if (access() == BOTH_BYTES && writtenLowByte == NONE) {
            writtenLowByte = value;
            return false;
        }
        int written =
                switch (access()) {
                    case HIGH_BYTE_ONLY -> value << Byte.SIZE;
                    case BOTH_BYTES -> value << Byte.SIZE | (writtenLowByte & 0xff);
                    default -> value;
                };
        count = written == 0 ? FULL_COUNT : written;
        loadedAt = clock.now;
        writtenLowByte = NONE;
        return true;
    }

    void latchCount() {
        if (latchedBytes == 0 && access() != 0) {
            latchedCount = access() == HIGH_BYTE_ONLY ? value() >> Byte.SIZE : value();
            latchedBytes = access() == BOTH_BYTES ? 2 : 1;
        }
    }

    void latchStatus() {
        if (latchedStatus == NONE) {
            latchedStatus = control | (output() ? OUTPUT_HIGH : 0);
        }
    }

    int peek() {
        if (latchedStatus != NONE) {
            return latchedStatus;
        }
        if (latchedBytes > 0) {
            return latchedCount & 0xff;
        }
        return access() == HIGH_BYTE_ONLY || readsHighByteNext ? value() >> Byte.SIZE : value() & 0xff;
    }

    int read() {
        int value = peek();
        if (latchedStatus != NONE) {
            latchedStatus = NONE;
        } else if (latchedBytes > 0) {
            latchedCount >>= Byte.SIZE;
            latchedBytes--;
        } else {
            readsHighByteNext = access() == BOTH_BYTES && !readsHighByteNext;
        }
        return value;
    }

    @Override
    public void transfer(State state) {
        control = state.of(control);
        count = Objects.checkIndex(state.of(count) - 1, FULL_COUNT) + 1;
        loadedAt = state.of(loadedAt);
        writtenLowByte = state.of(writtenLowByte);
        readsHighByteNext = state.of(readsHighByteNext);
        latchedStatus = state.of(latchedStatus);
        latchedCount = state.of(latchedCount);
        latchedBytes = state.of(latchedBytes);
    }
}

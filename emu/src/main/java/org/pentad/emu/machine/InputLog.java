package org.pentad.emu.machine;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;

/**
 * All that was ever sent to the guest, each byte with the cycle from which it may be typed. It is the machine's only
 * input, and no part of a snapshot, so a run that goes back in time meets the same bytes again.
 */
public final class InputLog {
    private final Clock clock;
    private byte[] values = new byte[64];
    private long[] cycles = new long[values.length];
    private BitSet pressed = new BitSet();
    private int size;
    private long endedAt = Clock.NEVER;

    /** The furthest cycle that the run has reached. New input must not change what came before it. */
    private long frontier;

    private @Nullable Runnable waitForMore;
    private @Nullable Runnable waitForPipe;
    private boolean waitIsBroken;

    InputLog(Clock clock) {
        this.clock = clock;
    }

    /** Adds bytes that are typed one by one, each when the guest waits for it. */
    public void send(byte[] bytes) {
        for (byte value : bytes) {
            append(value);
        }
    }

    /** Adds a key that a person has pressed. It reaches a busy guest too, and so does all that was sent before it. */
    public void press(int value) {
        pressed.set(size);
        append((byte) value);
    }

    /** Nothing more will be sent. */
    public void end() {
        endedAt = Math.min(endedAt, stamp());
        waitForPipe = null;
    }

    public boolean hasEnded() {
        return endedAt != Clock.NEVER;
    }

    /** For guests whose reads block the machine: {@code wait} returns once it has added input, or ended it. */
    public void whenEmpty(Runnable wait) {
        waitForMore = wait;
    }

    /** Whether that is what was last given to {@link #whenEmpty}. */
    public boolean waitsIn(Runnable wait) {
        return wait.equals(waitForMore);
    }

    /**
     * Makes the run independent of when a pipe delivers. Whenever the next byte matters and has not come, the machine
     * stands still in {@code wait}, and what that adds counts as there from the start. Once {@code wait} adds nothing, the
     * writer is taken to be waiting for the guest, and later input counts from when it comes.
     */
    public void comesFromPipe(Runnable wait) {
        waitForPipe = wait;
    }

    /** The wait for the pipe has returned because the user quits, and not because nothing comes. */
    public void breakWait() {
        waitIsBroken = true;
    }

    boolean isWaitBroken() {
        return waitIsBroken;
    }

    void copyFrom(InputLog other) {
        values = other.values.clone();
        cycles = other.cycles.clone();
        pressed = (BitSet) other.pressed.clone();
        size = other.size;
        endedAt = other.endedAt;
    }

    /** All that was sent, but for so many bytes at its end. */
    public byte[] allBut(int last) {
        return Arrays.copyOf(values, size - last);
    }

    int size() {
        return size;
    }

    int value(int position) {
        return values[position] & 0xff;
    }

    /** Whether a key at this position or a later one was pressed before this cycle. */
    boolean isUrgent(int position) {
        int key = pressed.nextSetBit(position);
        return key >= 0 && cycles[key] < clock.now;
    }

    long dueAt(int position) {
        return position < size ? cycles[position] : Clock.NEVER;
    }

    /** Whether there is a byte at the position. To be asked only when the answer changes the run, since it may wait. */
    boolean has(int position) {
        if (position >= size && waitForPipe != null) {
            waitForPipe.run();
            waitForPipe = position < size ? waitForPipe : null;
        }
        return position < size;
    }

    boolean hasEndedAt(int position) {
        return !has(position) && clock.now >= endedAt && !waitIsBroken;
    }

    /** Blocks until there is a byte at the position. Returns false if there will be none. */
    boolean await(int position) {
        while (position >= size && !hasEnded() && waitForMore != null) {
            waitForMore.run();
        }
        return position < size;
    }

    /** The first cycle at whose end new input may come. */
    long frontier() {
        return Math.max(clock.now, frontier);
    }

    void reached(long cycle) {
        frontier = Math.max(frontier, cycle);
    }

    /** The past has been changed: what was sent later is still to be typed, but no longer at its old time. */
    void forgetFuture() {
        frontier = clock.now;
        for (int i = size - 1; i >= 0 && cycles[i] > clock.now; i--) {
            cycles[i] = clock.now;
        }
    }

    private long stamp() {
        return waitForPipe != null ? 0 : frontier();
    }

    private void append(byte value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
            cycles = Arrays.copyOf(cycles, 2 * size);
        }
        values[size] = value;
        cycles[size++] = stamp();
    }
}

package org.pentad.machine;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;

/**
 * All that was ever sent to the guest, each byte with the cycle from which it may be typed. It is the machine's only
 * input, and no part of a snapshot, so a run that goes back in time meets the same bytes again.
 */
public final class InputLog {
    private static final int URGENT = 0x100;

    private final Clock clock;
    private short[] entries = new short[64];
    private long[] cycles = new long[entries.length];
    private int size;
    private long endedAt = Clock.NEVER;

    /** The furthest cycle that the run has reached. New input must not change what came before it. */
    private long frontier;

    private @Nullable Runnable waitForMore;

    InputLog(Clock clock) {
        this.clock = clock;
    }

    /** Adds bytes that are typed one by one, each when the guest waits for it. */
    public void send(byte[] bytes) {
        for (byte value : bytes) {
            append(value & 0xff);
        }
    }

    /** Adds a key that a person has pressed. It also reaches a guest that is busy. */
    public void press(int value) {
        append((value & 0xff) | URGENT);
    }

    /** Nothing more will be sent. */
    public void end() {
        endedAt = Math.min(endedAt, stamp());
    }

    /** For guests whose reads block the machine: {@code wait} returns once it has added input, or ended it. */
    public void whenEmpty(Runnable wait) {
        waitForMore = wait;
    }

    void copyFrom(InputLog other) {
        entries = other.entries.clone();
        cycles = other.cycles.clone();
        size = other.size;
        endedAt = other.endedAt;
    }

    int size() {
        return size;
    }

    int value(int position) {
        return entries[position] & 0xff;
    }

    boolean isUrgent(int position) {
        return (entries[position] & URGENT) != 0;
    }

    long dueAt(int position) {
        return position < size ? cycles[position] : Clock.NEVER;
    }

    boolean hasEndedAt(int position) {
        return position >= size && clock.now >= endedAt;
    }

    /** Blocks until there is a byte at the position. Returns false if there will be none. */
    boolean await(int position) {
        while (position >= size && endedAt == Clock.NEVER && waitForMore != null) {
            waitForMore.run();
        }
        return position < size;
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
        return Math.max(clock.now, frontier);
    }

    private void append(int entry) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            cycles = Arrays.copyOf(cycles, 2 * size);
        }
        entries[size] = (short) entry;
        cycles[size++] = stamp();
    }
}

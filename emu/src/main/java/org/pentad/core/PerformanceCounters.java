package org.pentad.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.ForwardingPath;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionSpec;

/** A core's counts. A stretch of the run can be recorded, and then counted again any number of times. */
public final class PerformanceCounters implements Stateful {
    // Each group has room to grow, so that snapshots keep their layout.
    private static final int CAUSES = 0;
    private static final int PATHS = 16;
    private static final int COUNTERS = 32;
    private static final int SPECS = 64;
    private static final int SIZE = SPECS + Instruction.RESERVED_INDEX + 1;

    /** What a stretch added, as pairs of a key and an amount. */
    record Stretch(long[] counts, long[] losses) {
        static final Stretch EMPTY = new Stretch(new long[0], new long[0]);
    }

    private final long[] clocked = new long[SIZE];

    /** Apart from {@link #clocked}, so that a repeat never ends up in a recording. */
    private final long[] repeated = new long[SIZE];

    private final long[] atRecordingStart = new long[SIZE];
    private final long[] changes = new long[2 * SIZE];
    private final LostCycles recordedLosses = new LostCycles();
    private boolean recording;
    private @Nullable LostCycles losses;

    public long cycles(CycleCause cause) {
        return total(CAUSES + cause.ordinal());
    }

    public long uses(ForwardingPath path) {
        return total(PATHS + path.ordinal());
    }

    public long count(Counter counter) {
        return total(COUNTERS + counter.ordinal());
    }

    /** How often the instruction has completed. */
    public long count(InstructionSpec spec) {
        return total(SPECS + spec.index);
    }

    /** Since {@link Core#keepLostCycles}, or null without that. They are no part of a snapshot. */
    public @Nullable LostCycles losses() {
        return losses;
    }

    void keepLostCycles() {
        losses = losses == null ? new LostCycles() : losses;
    }

    /** Returns the ones that were kept so far. */
    @Nullable
    LostCycles swapLostCycles(@Nullable LostCycles others) {
        LostCycles kept = losses;
        losses = others;
        return kept;
    }

    void retire(InstructionSpec spec) {
        clocked[CAUSES]++;
        clocked[SPECS + spec.index]++;
    }

    void lose(CycleCause cause, int blame, long cycles) {
        clocked[CAUSES + cause.ordinal()] += cycles;
        if (losses != null) {
            losses.add(LostCycles.key(cause, blame), cycles);
        }
        if (recording) {
            recordedLosses.add(LostCycles.key(cause, blame), cycles);
        }
    }

    /** A cycle that no instruction is to blame for. */
    void fill() {
        clocked[CAUSES + CycleCause.FILL.ordinal()]++;
    }

    void use(ForwardingPath path) {
        clocked[PATHS + path.ordinal()] += path == ForwardingPath.REGISTER_FILE ? 0 : 1;
    }

    void add(Counter counter) {
        clocked[COUNTERS + counter.ordinal()]++;
    }

    void startRecording() {
        System.arraycopy(clocked, 0, atRecordingStart, 0, SIZE);
        recordedLosses.clear();
        recording = true;
    }

    void cancelRecording() {
        recording = false;
    }

    Stretch stopRecording() {
        recording = false;
        int length = 0;
        for (int i = nextChange(0); i < SIZE; i = nextChange(i + 1)) {
            changes[length++] = i;
            changes[length++] = clocked[i] - atRecordingStart[i];
        }
        return new Stretch(Arrays.copyOf(changes, length), recordedLosses.pairs());
    }

    private int nextChange(int from) {
        int offset = Arrays.mismatch(clocked, from, SIZE, atRecordingStart, from, SIZE);
        return offset < 0 ? SIZE : from + offset;
    }

    void repeat(Stretch stretch, long times) {
        for (int i = 0; i < stretch.counts.length; i += 2) {
            repeated[(int) stretch.counts[i]] += stretch.counts[i + 1] * times;
        }
        for (int i = 0; losses != null && i < stretch.losses.length; i += 2) {
            losses.add(stretch.losses[i], stretch.losses[i + 1] * times);
        }
    }

    private long total(int index) {
        return clocked[index] + repeated[index];
    }

    @Override
    public void transfer(State state) {
        state.of(clocked);
        state.of(repeated);
        state.of(atRecordingStart);
        recording = state.of(recording);
    }
}

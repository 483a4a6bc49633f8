package org.pentad.devices;

import java.util.List;

/** The outside interrupt that a BUAA P7 test bench raises, once at each of some addresses and cycles. */
public final class InterruptGenerator implements Device {
    public static final int SIZE = 4;

    private final int[] addresses;
    private final int[] spent;
    private final long[] cycles;
    private final boolean acknowledgedByStore;
    private final Clock clock;
    private final Clock.Event timed;
    private final Clock.Event release;
    private final InterruptLines.InterruptLine line;
    private int nextCycle;

    /** {@code acknowledgedByStore} is false for the 2021 course, whose hardware lowers the line itself. */
    public InterruptGenerator(
            Clock clock,
            InterruptLines lines,
            int lineNumber,
            List<Integer> addresses,
            List<Long> cycles,
            boolean acknowledgedByStore) {
        this.clock = clock;
        this.addresses = addresses.stream().mapToInt(Integer::intValue).toArray();
        this.cycles =
                cycles.stream().mapToLong(Long::longValue).sorted().distinct().toArray();
        this.acknowledgedByStore = acknowledgedByStore;
        spent = new int[this.addresses.length];
        timed = clock.newEvent(this::raiseOnTime);
        line = lines.connect(lineNumber, timed::isBooked);
        release = clock.newEvent(() -> line.set(false));
        bookNext();
    }

    public boolean watches(int pc) {
        for (int address : addresses) {
            if (address == pc) {
                return true;
            }
        }
        return false;
    }

    /** The instruction at {@code pc}, or a bubble that stands for it, is about to be in M. */
    public void reach(int pc) {
        for (int i = 0; i < addresses.length && !line.isHigh(); i++) {
            if (addresses[i] == (pc & ~3) && spent[i] == 0) {
                spent[i] = 1;
                line.set(true);
            }
        }
    }

    /** The processor has taken an interrupt, with these lines unmasked. */
    public void interruptTaken(int unmasked) {
        if (!acknowledgedByStore && line.isHigh() && (unmasked & line.bit()) != 0) {
            release.at(clock.now);
        }
    }

    private void raiseOnTime() {
        line.set(true);
        nextCycle++;
        bookNext();
    }

    private void bookNext() {
        if (nextCycle < cycles.length) {
            timed.at(cycles[nextCycle] - 1);
        }
    }

    @Override
    public int peek(int offset) {
        return 0;
    }

    @Override
    public void write(int offset, int value, int lanes) {
        line.set(false);
    }

    @Override
    public boolean accepts(int offset, int lanes, boolean store) {
        return acknowledgedByStore;
    }

    @Override
    public String describe() {
        return line.isHigh() ? "line high" : "line low";
    }

    @Override
    public void transfer(State state) {
        state.of(spent);
        nextCycle = state.of(nextCycle);
    }
}

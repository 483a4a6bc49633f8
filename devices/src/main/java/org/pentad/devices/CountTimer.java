package org.pentad.devices;

/** The timer of MIPS's Count and Compare registers. Writing Compare lowers its line. */
public final class CountTimer implements Stateful {
    public static final int LINE = 7;

    private static final int RESTARTING_COMPARE = 0x01000000;
    private static final long FULL_TURN = 1L << 32;

    public enum Style {
        /** Count rises each cycle, and the line rises when it reaches Compare. */
        STANDARD(1),
        /** The same, with Count rising each second cycle, as on QEMU's boards. */
        HALF_RATE(2),
        /** The 2015 THINPAD's: at or above Compare, the line rises and Count starts again from 0. */
        RESTARTING(1);

        private final int cyclesPerCount;

        Style(int cyclesPerCount) {
            this.cyclesPerCount = cyclesPerCount;
        }
    }

    private final Style style;
    private final Clock clock;
    private final Clock.Event expiry;
    private final InterruptLines.InterruptLine line;
    private int countAtStart;
    private int compare;
    private boolean stopped;

    public CountTimer(Style style, Clock clock, InterruptLines lines) {
        this.style = style;
        this.clock = clock;
        line = lines.connect(LINE, () -> !stopped);
        expiry = clock.newEvent(this::expire);
        setCompare(style == Style.RESTARTING ? RESTARTING_COMPARE : 0);
    }

    public int count() {
        return countAtStart + elapsed();
    }

    public int compare() {
        return compare;
    }

    public int cyclesPerCount() {
        return style.cyclesPerCount;
    }

    public void setCount(int value) {
        countAtStart = value - elapsed();
        book();
    }

    /** Cause.DC: while it is set, Count keeps its value. */
    public void setStopped(boolean stop) {
        if (stop != stopped) {
            int count = count();
            stopped = stop;
            setCount(count);
        }
    }

    private int elapsed() {
        return stopped ? 0 : (int) ticks();
    }

    public void setCompare(int value) {
        compare = value;
        line.set(false);
        book();
    }

    private long ticks() {
        return clock.now / style.cyclesPerCount;
    }

    private void expire() {
        line.set(true);
        if (style == Style.RESTARTING) {
            setCount(0);
        } else {
            book();
        }
    }

    private void book() {
        if (stopped) {
            expiry.cancel();
            return;
        }
        long distance;
        if (style == Style.RESTARTING) {
            distance = Math.max(1, Integer.toUnsignedLong(compare) - Integer.toUnsignedLong(count()));
        } else {
            distance = compare == count() ? FULL_TURN : Integer.toUnsignedLong(compare - count());
        }
        expiry.at((ticks() + distance) * style.cyclesPerCount);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void transfer(State state) {
        countAtStart = state.of(countAtStart);
        compare = state.of(compare);
        expiry.transfer(state);
        if (state.version() >= 2) {
            stopped = state.of(stopped);
        }
    }
}

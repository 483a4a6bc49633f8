package org.pentad.devices;

/** A chip's own time base, measured in the cycles of a processor of {@code clockHz}. */
record Crystal(long hz, long clockHz) {
    /** The whole ticks in so many cycles. */
    long ticksIn(long cycles) {
        return cycles / clockHz * hz + cycles % clockHz * hz / clockHz;
    }

    /** The fewest cycles that hold so many ticks. */
    long cyclesFor(long ticks) {
        return ticks / hz * clockHz + (ticks % hz * clockHz + hz - 1) / hz;
    }
}

package org.pentad.diff;

/**
 * A write as a simulator has logged it.
 *
 * @param number the line's number in the file
 * @param time in thousandths of the log's own unit, or {@link #UNTIMED}
 * @param write with 0 for each digit that is x or z
 * @param text the line from the {@code @} or the flag on
 */
record LogLine(long number, long time, LogFormat format, Write write, Unknown unknown, String text) {
    static final long UNTIMED = -1;
    static final int TIME_DECIMALS = 3;

    /** The first field that has an x or z digit. */
    enum Unknown {
        NONE,
        PC,
        TARGET,
        VALUE
    }

    boolean shows(Write expected) {
        return unknown == Unknown.NONE && write.equals(expected);
    }
}

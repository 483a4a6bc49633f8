package org.pentad.devices;

import java.util.function.Consumer;

/** Notices when a guest keeps sending text to a 16550 that it has left in a mode for setting up or testing. */
final class LostText {
    /** A driver writes one low byte of the divisor at a time. */
    private static final int FEW_LETTERS = 4;

    /** A test that floods the FIFO with every byte in turn has fewer letters in a row. */
    private static final int MANY_LETTERS = 100;

    private static final int ESCAPE = 0x1b;

    private final Consumer<String> notices;
    private int letters;
    private boolean told;

    LostText(Consumer<String> notices) {
        this.notices = notices;
    }

    /** The guest has done something else with the port than send. */
    void startAgain() {
        letters = 0;
    }

    void wentToDivisor(int value) {
        if (count(value) >= FEW_LETTERS) {
            tell("DLAB (0x80) is set in LCR, so each letter goes to the baud rate's divisor");
        }
    }

    /** A byte has come back to a receiver that was full. */
    void overran(int value) {
        if (count(value) >= (value == '\n' ? FEW_LETTERS : MANY_LETTERS)) {
            tell("loopback (0x10) is set in MCR, so each letter goes back to the port's own receiver");
        }
    }

    private int count(int value) {
        boolean isText =
                (value >= ' ' && value <= '~') || value == '\t' || value == '\r' || value == '\n' || value == ESCAPE;
        letters = isText ? letters + 1 : 0;
        return letters;
    }

    private void tell(String cause) {
        if (!told) {
            told = true;
            notices.accept("the guest sends text to a 16550, but none comes out: " + cause);
        }
    }
}

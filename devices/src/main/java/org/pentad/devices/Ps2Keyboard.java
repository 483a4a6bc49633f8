package org.pentad.devices;

import java.util.Objects;

/** A PC keyboard on which nobody types. It only answers commands (IBM's PS/2 Hardware Interface Technical Reference, "Keyboards"). */
final class Ps2Keyboard implements Stateful {
    private static final int NONE = -1;
    private static final int SET_LEDS = 0xed;
    private static final int ECHO = 0xee;
    private static final int SCAN_CODE_SET = 0xf0;
    private static final int IDENTIFY = 0xf2;
    private static final int SET_RATE = 0xf3;
    private static final int ENABLE = 0xf4;
    private static final int DISABLE = 0xf5;
    private static final int SET_DEFAULTS = 0xf6;
    private static final int ACKNOWLEDGE = 0xfa;
    private static final int SET_KEY_TYPE = 0xfc;
    private static final int RESEND = 0xfe;
    private static final int RESET = 0xff;
    private static final int TEST_PASSED = 0xaa;
    private static final int USUAL_SET = 2;

    /** What the numbers of the three sets become when the controller translates them as if they were keys. */
    private static final int[] TRANSLATED_SETS = {0x43, 0x41, 0x3f};

    final ReceiveFifo answers = new ReceiveFifo();

    /** The command that waits for its argument. */
    private int command = NONE;

    private int set = USUAL_SET;

    void receive(int value, boolean translated) {
        int waiting = command;
        command = NONE;
        answers.clear();
        if (waiting == NONE) {
            execute(value, translated);
        } else if (waiting != SCAN_CODE_SET) {
            answers.addAll(ACKNOWLEDGE);
        } else if (value == 0) {
            answers.addAll(ACKNOWLEDGE, translated ? TRANSLATED_SETS[set - 1] : set);
        } else if (value <= TRANSLATED_SETS.length) {
            set = value;
            answers.addAll(ACKNOWLEDGE);
        } else {
            answers.addAll(RESEND);
        }
    }

    private void execute(int code, boolean translated) {
        switch (code) {
            case ECHO -> answers.addAll(ECHO);
            case IDENTIFY -> answers.addAll(ACKNOWLEDGE, 0xab, translated ? 0x41 : 0x83);
            case 0, ENABLE, ACKNOWLEDGE -> answers.addAll(ACKNOWLEDGE);
            case SET_LEDS, SCAN_CODE_SET, SET_RATE, SET_KEY_TYPE -> {
                command = code;
                answers.addAll(ACKNOWLEDGE);
            }
            case DISABLE, SET_DEFAULTS -> {
                set = USUAL_SET;
                answers.addAll(ACKNOWLEDGE);
            }
            case RESET -> {
                set = USUAL_SET;
                answers.addAll(ACKNOWLEDGE, TEST_PASSED);
            }
            default -> answers.addAll(RESEND);
        }
    }

    @Override
    public void transfer(State state) {
        answers.transfer(state);
        command = state.of(command);
        set = Objects.checkIndex(state.of(set) - 1, TRANSLATED_SETS.length) + 1;
    }
}

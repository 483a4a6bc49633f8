package org.pentad.devices;

/** A PC mouse with no wheel, which nobody moves. It only answers commands. */
final class Ps2Mouse implements Stateful {
    private static final int NONE = -1;
    private static final int PLAIN_SCALE = 0xe6;
    private static final int DOUBLE_SCALE = 0xe7;
    private static final int SET_RESOLUTION = 0xe8;
    private static final int READ_STATUS = 0xe9;
    private static final int STREAM_MODE = 0xea;
    private static final int READ_DATA = 0xeb;
    private static final int REMOTE_MODE = 0xf0;
    private static final int IDENTIFY = 0xf2;
    private static final int SET_RATE = 0xf3;
    private static final int ENABLE = 0xf4;
    private static final int DISABLE = 0xf5;
    private static final int SET_DEFAULTS = 0xf6;
    private static final int RESET = 0xff;

    private static final int ACKNOWLEDGE = 0xfa;
    private static final int TEST_PASSED = 0xaa;
    private static final int NO_BUTTON = 0x08;

    private static final int SCALES = 0x10;
    private static final int ENABLED = 0x20;
    private static final int REMOTE = 0x40;

    final ReceiveFifo answers = new ReceiveFifo();

    /** The command that waits for its argument. */
    private int command = NONE;

    private int status;
    private int resolution;
    private int rate;

    void receive(int value) {
        int waiting = command;
        command = NONE;
        answers.clear();
        answers.add(ACKNOWLEDGE);
        switch (waiting) {
            case SET_RESOLUTION -> resolution = value;
            case SET_RATE -> rate = value;
            default -> execute(value);
        }
    }

    private void execute(int code) {
        switch (code) {
            case PLAIN_SCALE -> status &= ~SCALES;
            case DOUBLE_SCALE -> status |= SCALES;
            case STREAM_MODE -> status &= ~REMOTE;
            case REMOTE_MODE -> status |= REMOTE;
            case DISABLE -> status &= ~ENABLED;
            case ENABLE -> status |= ENABLED;
            case SET_RESOLUTION, SET_RATE -> command = code;
            case READ_STATUS -> answers.addAll(status, resolution, rate);
            case READ_DATA -> answers.addAll(NO_BUTTON, 0, 0);
            case IDENTIFY -> answers.add(0);
            case SET_DEFAULTS -> setDefaults();
            case RESET -> {
                setDefaults();
                answers.addAll(TEST_PASSED, 0);
            }
            default -> answers.clear();
        }
    }

    private void setDefaults() {
        status = 0;
        resolution = 2;
        rate = 100;
    }

    @Override
    public void transfer(State state) {
        answers.transfer(state);
        command = state.of(command);
        status = state.of(status);
        resolution = state.of(resolution);
        rate = state.of(rate);
    }
}

package org.pentad.devices;

import java.util.List;

/**
 * The PC's 8042 (IBM's PS/2 Hardware Interface Technical Reference, "Keyboard and Auxiliary Device Controller"), with a
 * {@link Ps2Keyboard} and a {@link Ps2Mouse}. Its line is the keyboard's; that of the mouse's port is IRQ 12.
 */
public final class KeyboardController extends ByteRegisters {
    public static final DeviceType TYPE =
            new DeviceType("8042", "8042 keyboard controller", 5, List.of(), KeyboardController::new);

    private static final int DATA = 0;
    private static final int COMMAND = 4;
    private static final int MOUSE_IRQ = 12;
    private static final int NONE = -1;

    private static final int FULL = 0x01;
    private static final int TESTED = 0x04;
    private static final int USUAL_STATUS = 0x18;
    private static final int FROM_MOUSE = 0x20;

    private static final int KEYBOARD_INTERRUPTS = 0x01;
    private static final int MOUSE_INTERRUPTS = 0x02;
    private static final int KEYBOARD_OFF = 0x10;
    private static final int MOUSE_OFF = 0x20;
    private static final int TRANSLATES = 0x40;

    private static final int NOT_RESET = 0x01;
    private static final int USUAL_OUTPUTS = 0xcf;

    private static final int READ_MODE = 0x20;
    private static final int WRITE_MODE = 0x60;
    private static final int DISABLE_MOUSE = 0xa7;
    private static final int ENABLE_MOUSE = 0xa8;
    private static final int TEST_MOUSE_PORT = 0xa9;
    private static final int TEST_SELF = 0xaa;
    private static final int TEST_KEYBOARD_PORT = 0xab;
    private static final int DISABLE_KEYBOARD = 0xad;
    private static final int ENABLE_KEYBOARD = 0xae;
    private static final int READ_INPUTS = 0xc0;
    private static final int READ_OUTPUTS = 0xd0;
    private static final int WRITE_OUTPUTS = 0xd1;
    private static final int ECHO_AS_KEYBOARD = 0xd2;
    private static final int ECHO_AS_MOUSE = 0xd3;
    private static final int WRITE_TO_MOUSE = 0xd4;
    private static final int PULSE_OUTPUTS = 0xf0;

    private final Ps2Keyboard keyboard = new Ps2Keyboard();
    private final Ps2Mouse mouse = new Ps2Mouse();
    private final InterruptLines.Line keyboardLine;
    private final InterruptLines.Line mouseLine;
    private final Runnable reset;

    private int status = USUAL_STATUS;
    private int mode = KEYBOARD_INTERRUPTS | MOUSE_INTERRUPTS;
    private int outputs = USUAL_OUTPUTS;
    private int data;

    /** The command that waits for its argument. */
    private int command = NONE;

    KeyboardController(Wiring wiring) {
        super(1, WideAccess.SAME_PORT);
        keyboardLine = wiring.interrupt(() -> false);
        mouseLine = wiring.onLine(InterruptLines.FIRST_IRQ + MOUSE_IRQ).interrupt(() -> false);
        reset = wiring.reset();
    }

    @Override
    int peekRegister(int register) {
        return register == DATA ? data : register == COMMAND ? status : NOTHING_THERE;
    }

    @Override
    int readRegister(int register) {
        int value = peekRegister(register);
        if (!isSteadyRegister(register)) {
            status &= ~(FULL | FROM_MOUSE);
            driveLines();
            listen();
        }
        return value;
    }

    @Override
    boolean isSteadyRegister(int register) {
        return register != DATA || (status & FULL) == 0;
    }

    @Override
    void writeRegister(int register, int value) {
        if (register == COMMAND) {
            execute(value);
        } else if (register == DATA) {
            writeData(value);
        }
        listen();
    }

    private void execute(int code) {
        switch (code) {
            case READ_MODE -> offer(mode, 0);
            case WRITE_MODE, WRITE_OUTPUTS, ECHO_AS_KEYBOARD, ECHO_AS_MOUSE, WRITE_TO_MOUSE -> command = code;
            case DISABLE_MOUSE -> mode |= MOUSE_OFF;
            case ENABLE_MOUSE -> mode &= ~MOUSE_OFF;
            case DISABLE_KEYBOARD -> mode |= KEYBOARD_OFF;
            case ENABLE_KEYBOARD -> mode &= ~KEYBOARD_OFF;
            case TEST_MOUSE_PORT, TEST_KEYBOARD_PORT -> offer(0, 0);
            case TEST_SELF -> {
                status |= TESTED;
                offer(0x55, 0);
            }
            case READ_INPUTS -> offer(0x80, 0);
            case READ_OUTPUTS -> offer(outputs, 0);
            default -> {
                if (code >= PULSE_OUTPUTS) {
                    resetIfLow(code);
                }
            }
        }
    }

    private void writeData(int value) {
        switch (command) {
            case WRITE_MODE -> mode = value;
            case WRITE_OUTPUTS -> {
                outputs = value;
                resetIfLow(value);
            }
            case ECHO_AS_KEYBOARD -> offer(value, 0);
            case ECHO_AS_MOUSE -> offer(value, FROM_MOUSE);
            case WRITE_TO_MOUSE -> {
                mode &= ~MOUSE_OFF;
                mouse.receive(value);
            }
            default -> {
                mode &= ~KEYBOARD_OFF;
                keyboard.receive(value, (mode & TRANSLATES) != 0);
            }
        }
        command = NONE;
    }

    private void resetIfLow(int pins) {
        if ((pins & NOT_RESET) == 0) {
            reset.run();
        }
    }

    private void offer(int value, int source) {
        data = value;
        status = (status & ~FROM_MOUSE) | FULL | source;
    }

    private void listen() {
        listenTo(keyboard.answers, KEYBOARD_OFF, 0);
        listenTo(mouse.answers, MOUSE_OFF, FROM_MOUSE);
        driveLines();
    }

    private void listenTo(ReceiveFifo answers, int off, int source) {
        if ((status & FULL) == 0 && (mode & off) == 0 && answers.size() > 0) {
            offer(answers.peek(), source);
            answers.remove();
        }
    }

    private void driveLines() {
        int waiting = status & (FULL | FROM_MOUSE);
        keyboardLine.set(waiting == FULL && (mode & (KEYBOARD_INTERRUPTS | KEYBOARD_OFF)) == KEYBOARD_INTERRUPTS);
        mouseLine.set(waiting == (FULL | FROM_MOUSE) && (mode & MOUSE_INTERRUPTS) != 0);
    }

    @Override
    public String acknowledgement() {
        return "the handler must read the keyboard controller's data register";
    }

    @Override
    public String describe() {
        return "status 0x%02x, mode 0x%02x".formatted(status, mode);
    }

    @Override
    public void transfer(State state) {
        keyboard.transfer(state);
        mouse.transfer(state);
        status = state.of(status);
        mode = state.of(mode);
        outputs = state.of(outputs);
        data = state.of(data);
        command = state.of(command);
    }
}

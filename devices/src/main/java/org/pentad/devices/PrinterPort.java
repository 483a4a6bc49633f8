package org.pentad.devices;

import java.util.List;

/** The PC's parallel port, with a printer that takes each byte at once and never interrupts. */
public final class PrinterPort extends ByteRegisters {
    public static final DeviceType TYPE =
            new DeviceType("printer-port", "printer port", 3, List.of(), PrinterPort::new);

    private static final int DATA = 0;
    private static final int STATUS = 1;
    private static final int CONTROL = 2;

    private static final int TIMED_OUT = 0x01;
    private static final int ONLINE_WITHOUT_ERROR = 0x18;
    private static final int NOT_ACKNOWLEDGING = 0x40;
    private static final int NOT_BUSY = 0x80;
    private static final int READY = NOT_BUSY | NOT_ACKNOWLEDGING | ONLINE_WITHOUT_ERROR;

    private static final int STROBE = 0x01;
    private static final int NOT_INITIALISING = 0x04;
    private static final int SELECT = 0x08;
    private static final int ALWAYS_SET = 0xc0;

    private final SerialLine cable;
    private int data = NOTHING_THERE;
    private int status = READY | TIMED_OUT;
    private int control = ALWAYS_SET | SELECT | NOT_INITIALISING;

    PrinterPort(Wiring wiring) {
        super(1, WideAccess.EACH_PORT_OF_A_HALFWORD);
        cable = wiring.cable();
    }

    @Override
    int peekRegister(int register) {
        return switch (register) {
            case DATA -> data;
            case STATUS -> status;
            case CONTROL -> control;
            default -> NOTHING_THERE;
        };
    }

    /** After a strobe, one read of the status starts the acknowledgement, and the next ends it. */
    @Override
    int readRegister(int register) {
        int value = peekRegister(register);
        if (!isSteadyRegister(register)) {
            status = (status & NOT_ACKNOWLEDGING) != 0 ? status & ~NOT_ACKNOWLEDGING : status | READY;
        }
        return value;
    }

    @Override
    boolean isSteadyRegister(int register) {
        return register != STATUS || (status & NOT_BUSY) != 0 || (control & STROBE) != 0;
    }

    @Override
    void writeRegister(int register, int value) {
        if (register == DATA) {
            data = value;
        } else if (register == CONTROL) {
            writeControl(value);
        }
    }

    private void writeControl(int value) {
        if ((value & NOT_INITIALISING) == 0) {
            status = READY;
        } else if ((value & (SELECT | STROBE)) == (SELECT | STROBE)) {
            status &= ~NOT_BUSY;
            if ((control & STROBE) == 0) {
                cable.print(data);
            }
        }
        control = value | ALWAYS_SET;
    }

    @Override
    public String describe() {
        return "status 0x%02x, control 0x%02x".formatted(status, control);
    }

    @Override
    public void transfer(State state) {
        data = state.of(data);
        status = state.of(status);
        control = state.of(control);
    }
}

package org.pentad.devices;

import java.util.List;

/** The THINPAD's serial port: a data register and a status register. Its line is high while a byte waits. */
public final class SimpleSerial implements Device {
    public static final int SIZE = 8;
    public static final DeviceType TYPE =
            new DeviceType("simple-serial", "serial port", SIZE, List.of(), SimpleSerial::new);
    public static final int DATA = 0;
    public static final int STATUS = 4;

    private static final int CAN_SEND = 1;
    private static final int HAS_DATA = 2;
    private static final int LOW_BYTE = 0xff;

    private final SerialLine cable;
    private final InterruptLines.InterruptLine interrupt;

    SimpleSerial(Wiring wiring) {
        cable = wiring.cable();
        interrupt = cable.plugInto(wiring, this::updateInterrupt, () -> true);
    }

    private void updateInterrupt() {
        interrupt.set(cable.hasByte());
    }

    @Override
    public int peek(int offset) {
        return offset == DATA ? cable.peek() : CAN_SEND | (cable.hasByte() ? HAS_DATA : 0);
    }

    @Override
    public int read(int offset, int lanes) {
        if ((lanes & LOW_BYTE) == 0) {
            return 0;
        }
        cable.notePoll();
        return offset == DATA ? cable.take() : peek(offset);
    }

    @Override
    public void write(int offset, int value, int lanes) {
        if (offset == DATA && (lanes & LOW_BYTE) != 0) {
            cable.print(value);
        }
    }

    @Override
    public boolean isSteady(int offset, int lanes) {
        return offset == STATUS || !cable.hasByte();
    }

    @Override
    public boolean mayInterruptAgainAtOnce() {
        return false;
    }

    @Override
    public String acknowledgement() {
        return "the handler must read the data register, which is what lowers the line";
    }

    @Override
    public String describe() {
        return cable.describe();
    }

    @Override
    public void transfer(State state) {
        // All of its state is in the cable.
    }
}

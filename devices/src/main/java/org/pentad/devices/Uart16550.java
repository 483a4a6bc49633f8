package org.pentad.devices;

import java.util.List;

/**
 * A 16550 with byte-wide registers (PC16550D data sheet, "Registers"). It sends at once, whatever its baud rate, and so
 * is always ready. A byte from the terminal waits on the cable until the guest reads it, so only loopback can fill the
 * FIFO, and no key is lost.
 */
public final class Uart16550 extends ByteRegisters {
    public static final int SIZE = 8;
    public static final Setting STRIDE = Setting.oneOf("stride", 1L, 2L, 4L, 8L, 16L);
    public static final DeviceType TYPE = new DeviceType(
            "16550",
            "16550 serial port",
            settings -> SIZE * STRIDE.numberIn(settings),
            List.of(STRIDE, Setting.LIKE_QEMU),
            Uart16550::new);
    public static final int LINE_STATUS = 5;

    private static final int DATA = 0;
    private static final int INTERRUPT_ENABLE = 1;
    private static final int INTERRUPT_ID = 2;
    private static final int FIFO_CONTROL = 2;
    private static final int LINE_CONTROL = 3;
    private static final int MODEM_CONTROL = 4;

    private static final int MODEM_STATUS = 6;
    private static final int SCRATCH = 7;

    private static final int ENABLE_RECEIVED = 0x01;
    private static final int ENABLE_SENT = 0x02;
    private static final int ENABLE_LINE_STATUS = 0x04;
    private static final int ENABLE_BITS = 0x0f;
    private static final int ID_NONE = 0x01;
    private static final int ID_SENT = 0x02;
    private static final int ID_RECEIVED = 0x04;
    private static final int ID_LINE_STATUS = 0x06;
    private static final int ID_TIMEOUT = 0x0c;
    private static final int ID_FIFOS_ON = 0xc0;
    private static final int FIFO_ENABLE = 0x01;
    private static final int FIFO_CLEAR_RECEIVED = 0x02;
    private static final int FIFO_CLEAR_SENT = 0x04;
    private static final int TRIGGER_SHIFT = 6;
    private static final int[] TRIGGER_LEVELS = {1, 4, 8, 14};
    private static final int DIVISOR_FOR_9600_BAUD = 12;
    private static final int OUT2 = 0x08;
    private static final int DIVISOR_ACCESS = 0x80;
    private static final int MODEM_BITS = 0x1f;
    private static final int LOOPBACK = 0x10;
    private static final int DATA_READY = 0x01;
    private static final int OVERRUN = 0x02;
    private static final int TRANSMITTER_EMPTY = 0x60;
    private static final int MODEM_CONNECTED = 0xb0;

    private final boolean likeQemu;
    private final SerialLine cable;
    private final InterruptLines.Line interrupt;
    private final int[] divisor = new int[2];
    private final ReceiveFifo received = new ReceiveFifo();
    private final LostText lostText;
    private int enabled;
    private int lineControl;
    private int modemControl;
    private int scratch;
    private boolean fifos;
    private int triggerLevel = 1;
    private boolean sentPending;
    private boolean overrun;

    /** After sending a byte, a guest reads LSR to see that it has left. That read does not count as a poll for input. */
    private boolean justSent;

    Uart16550(Wiring wiring) {
        super(wiring.number(STRIDE), wideAccess(wiring).ifLikeQemu(wiring));
        likeQemu = wiring.flag(Setting.LIKE_QEMU);
        if (likeQemu) {
            divisor[0] = DIVISOR_FOR_9600_BAUD;
            modemControl = OUT2;
        }
        lostText = new LostText(wiring.notices());
        cable = wiring.cable();
        interrupt = cable.plugInto(wiring, this::updateInterrupt, this::interruptsOnInput);
    }

    private boolean interruptsOnInput() {
        return (enabled & ENABLE_RECEIVED) != 0 && !loopsBack();
    }

    @Override
    int readRegister(int register) {
        int value = peekRegister(register);
        if (register == DATA) {
            lostText.startAgain();
        }
        if (register == LINE_STATUS) {
            if (!justSent) {
                notePoll();
            }
            justSent = false;
            overrun = false;
        } else if (register == DATA && !isDivisor(register)) {
            notePoll();
            take();
        } else if (register == INTERRUPT_ID && pendingId() == ID_SENT) {
            sentPending = false;
        }
        updateInterrupt();
        return value;
    }

    @Override
    void writeRegister(int register, int value) {
        if (register != DATA) {
            lostText.startAgain();
        } else if (isDivisor(register)) {
            lostText.wentToDivisor(value);
        }
        if (isDivisor(register)) {
            divisor[register] = value;
            return;
        }
        switch (register) {
            case DATA -> send(value);
            case INTERRUPT_ENABLE -> {
                sentPending |= (value & ~enabled & ENABLE_SENT) != 0;
                enabled = value & ENABLE_BITS;
            }
            case FIFO_CONTROL -> controlFifos(value);
            case LINE_CONTROL -> lineControl = value;
            case MODEM_CONTROL -> modemControl = value & MODEM_BITS;
            case SCRATCH -> scratch = value;
            default -> {}
        }
        updateInterrupt();
    }

    @Override
    boolean isSteadyRegister(int register) {
        return register >= MODEM_CONTROL ? !overrun && !justSent : !hasData() && pendingId() == ID_NONE;
    }

    private boolean loopsBack() {
        return (modemControl & LOOPBACK) != 0;
    }

    private boolean hasData() {
        return received.size() > 0 || (cable.hasByte() && !loopsBack());
    }

    private void notePoll() {
        if (!hasData() && !loopsBack()) {
            cable.notePoll();
        }
    }

    private void take() {
        if (received.size() > 0) {
            received.remove();
        } else if (hasData()) {
            cable.take();
        }
    }

    private void controlFifos(int value) {
        boolean on = (value & FIFO_ENABLE) != 0;
        if (on != fifos || (value & FIFO_CLEAR_RECEIVED) != 0) {
            received.clear();
        }
        if (likeQemu) {
            sentPending |= on != fifos || (value & FIFO_CLEAR_SENT) != 0;
            triggerLevel = on ? TRIGGER_LEVELS[value >> TRIGGER_SHIFT] : 1;
        }
        fifos = on;
    }

    private void send(int value) {
        if (likeQemu) {
            // The transmitter is full for a moment, which gives an 8259 a new edge.
            sentPending = false;
            updateInterrupt();
        }
        if (loopsBack()) {
            receive(value);
        } else {
            cable.print(value);
            justSent = true;
        }
        sentPending = true;
    }

    /** A full FIFO drops the new byte. Without a FIFO, the new byte replaces the old one. */
    private void receive(int value) {
        if (received.size() == (fifos ? ReceiveFifo.CAPACITY : 1)) {
            overrun = true;
            lostText.overran(value);
        }
        if (!fifos) {
            received.clear();
        }
        if (received.size() < ReceiveFifo.CAPACITY) {
            received.add(value);
        }
    }

    /** In loopback, DTR shows as DSR, RTS as CTS, OUT1 as RI and OUT2 as DCD. */
    private int modemStatus() {
        return loopsBack()
                ? ((modemControl & 0x0c) << 4) | ((modemControl & 0x02) << 3) | ((modemControl & 0x01) << 5)
                : MODEM_CONNECTED;
    }

    @Override
    int peekRegister(int register) {
        if (isDivisor(register)) {
            return divisor[register];
        }
        return switch (register) {
            case DATA -> received.size() > 0 ? received.peek() : hasData() ? cable.peek() : 0;
            case INTERRUPT_ENABLE -> enabled;
            case INTERRUPT_ID -> pendingId() | (fifos ? ID_FIFOS_ON : 0);
            case LINE_CONTROL -> lineControl;
            case MODEM_CONTROL -> modemControl;
            case LINE_STATUS -> TRANSMITTER_EMPTY | (hasData() ? DATA_READY : 0) | (overrun ? OVERRUN : 0);
            case MODEM_STATUS -> modemStatus();
            default -> scratch;
        };
    }

    private boolean isDivisor(int register) {
        return register < divisor.length && (lineControl & DIVISOR_ACCESS) != 0;
    }

    private int pendingId() {
        if ((enabled & ENABLE_LINE_STATUS) != 0 && overrun) {
            return ID_LINE_STATUS;
        }
        if ((enabled & ENABLE_RECEIVED) != 0 && hasData()) {
            return Math.max(1, received.size()) < triggerLevel ? ID_TIMEOUT : ID_RECEIVED;
        }
        return (enabled & ENABLE_SENT) != 0 && sentPending ? ID_SENT : ID_NONE;
    }

    private void updateInterrupt() {
        interrupt.set(pendingId() != ID_NONE);
    }

    private static WideAccess wideAccess(Wiring wiring) {
        boolean onIsaBus = wiring.line() >= InterruptLines.FIRST_IRQ && wiring.number(STRIDE) == 1;
        return onIsaBus ? WideAccess.EACH_PORT : WideAccess.LOWEST_BYTE_ANYWHERE;
    }

    @Override
    public String acknowledgement() {
        if (pendingId() != ID_SENT && (enabled & ENABLE_SENT) != 0 && sentPending) {
            return "the port has several reasons to interrupt, and one is its empty transmitter; the handler must read IIR, and serve what it names, until bit 0 of IIR is 1";
        }
        return switch (pendingId()) {
            case ID_SENT ->
                "the transmitter is empty, and says so until the handler reads IIR or sends a byte; or clear its bit (0x2) in IER";
            case ID_LINE_STATUS -> "a byte was lost, and the port says so until the handler reads LSR";
            default -> "the handler must read the byte that has come, or turn off in IER what it does not serve";
        };
    }

    @Override
    public String describe() {
        return "%s, IER 0x%02x, IIR 0x%02x, LCR 0x%02x"
                .formatted(cable.describe(), enabled, peekRegister(INTERRUPT_ID), lineControl);
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public void transfer(State state) {
        if (state.restoring()) {
            lostText.startAgain();
        }
        state.of(divisor);
        enabled = state.of(enabled);
        lineControl = state.of(lineControl);
        modemControl = state.of(modemControl);
        scratch = state.of(scratch);
        fifos = state.of(fifos);
        sentPending = state.of(sentPending);
        if (state.version() >= 2) {
            overrun = state.of(overrun);
            state.section("fifo", received);
        }
        if (state.version() >= 3) {
            justSent = state.of(justSent);
        }
        if (likeQemu) {
            triggerLevel = state.of(triggerLevel);
        }
    }
}

package org.pentad.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** The cable between a serial port and a terminal. It holds one byte on its way to the guest. */
public final class SerialLine implements Stateful {
    private static final int EMPTY = -1;

    private final IntConsumer terminal;
    private final List<Runnable> ports = new ArrayList<>();
    private int waiting = EMPTY;
    private int emptyPolls;

    public SerialLine(IntConsumer terminal) {
        this.terminal = terminal;
    }

    /** Tells a port whenever a byte arrives or is taken. */
    void plugInto(Runnable port) {
        ports.add(port);
    }

    public boolean hasByte() {
        return waiting != EMPTY;
    }

    /** From the terminal, once the last byte has been taken. */
    public void type(int value) {
        emptyPolls = 0;
        hold(value & 0xff);
    }

    /** To the terminal. */
    public void print(int value) {
        emptyPolls = 0;
        terminal.accept(value & 0xff);
    }

    /** How often the guest has found no byte, since it last printed or was sent one. */
    public int emptyPolls() {
        return emptyPolls;
    }

    /** Starts {@link #emptyPolls} again. */
    public void forgetPolls() {
        emptyPolls = 0;
    }

    void notePoll() {
        if (!hasByte() && emptyPolls < Integer.MAX_VALUE) {
            emptyPolls++;
        }
    }

    int peek() {
        return hasByte() ? waiting : 0;
    }

    int take() {
        int value = peek();
        hold(EMPTY);
        return value;
    }

    String describe() {
        return hasByte() ? "byte 0x%02x is waiting".formatted(waiting) : "no byte is waiting";
    }

    private void hold(int value) {
        waiting = value;
        ports.forEach(Runnable::run);
    }

    @Override
    public void transfer(State state) {
        waiting = state.of(waiting);
        emptyPolls = state.of(emptyPolls);
    }
}

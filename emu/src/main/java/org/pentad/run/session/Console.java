package org.pentad.run.session;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.pentad.emu.machine.Machine;

/** The far end of the guest's serial line. Input comes from a thread of its own, and is handed over between slices. */
public abstract class Console implements AutoCloseable {
    /** What a user asks of pentad itself, rather than of the guest. */
    public enum Request {
        NONE,
        QUIT,
        DEBUG
    }

    /**
     * The machine waits one second for a pipe that is open and silent. It does so in steps, so that a pause of the
     * whole process does not count.
     */
    static final int PIPE_WAITS = 20;

    static final long PIPE_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    protected static final int END = -1;
    protected static final int CTRL_C = 3;

    /** With so many bytes waiting, the next is part of a paste, and waits for the guest as piped input does. */
    private static final int TYPE_AHEAD = 8;

    /** Input is read no further ahead than this, so an endless pipe takes no memory. */
    private static final int READ_AHEAD = 1 << 16;

    private final BlockingQueue<Integer> received = new LinkedBlockingQueue<>(READ_AHEAD);
    private final Semaphore news = new Semaphore(0);
    private boolean reading;
    private boolean endsWhenLost = true;
    private final AtomicReference<Request> request = new AtomicReference<>(Request.NONE);

    /** Whether an idle guest waits in real time: for a person, or so that a run in the background does not keep the host busy. */
    protected boolean isInteractive() {
        return true;
    }

    /** Whether anything can ever come from it. */
    public final boolean hasInput() {
        return reading;
    }

    /** Takes a byte from the guest. */
    protected abstract void print(int value);

    protected abstract void flush();

    /** For a serial port besides the guest's console, which no {@link Runner} serves. */
    public final void printAtOnce(int value) {
        print(value);
        flush();
    }

    /** Shows one of pentad's own messages, after all that the guest has printed. */
    public abstract void say(String message);

    /** Usually a run ends when its console can take no more bytes. This lets it go on, for the sake of its other outputs. */
    public final void goOnWhenLost() {
        endsWhenLost = false;
    }

    /** To be called when the console can take no more bytes. */
    protected final void lost() {
        if (endsWhenLost) {
            ask(Request.QUIT);
        }
    }

    /** Hands over what has come. Returns whether anything had. */
    final boolean deliver(Machine machine) {
        news.drainPermits();
        boolean any = false;
        while (machine.untypedBytes() < READ_AHEAD && !received.isEmpty()) {
            int value = received.remove();
            any = true;
            if (value == END) {
                machine.input.end();
            } else if (isInteractive() && (value == CTRL_C || machine.untypedBytes() < TYPE_AHEAD)) {
                machine.input.press(value);
            } else {
                machine.input.send(new byte[] {(byte) value});
            }
        }
        return any;
    }

    /** Sleeps for that long, or until input or a request comes. Returns whether one did. */
    final boolean await(long nanos) {
        try {
            return news.tryAcquire(nanos, TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            ask(Request.QUIT);
            return true;
        }
    }

    public final Request pendingRequest() {
        return Objects.requireNonNull(request.get());
    }

    /** From any thread. */
    public final void ask(Request wanted) {
        // Nothing takes back a wish to quit.
        request.updateAndGet(old -> old == Request.QUIT ? old : wanted);
        news.release();
    }

    public final void withdrawDebugRequest() {
        request.compareAndSet(Request.DEBUG, Request.NONE);
    }

    /** From the reading thread: a byte, or -1 for the end of input. */
    protected final void receive(int value) throws InterruptedException {
        received.put(value);
        news.release();
    }

    protected final void receiveAll(InputStream in) throws IOException, InterruptedException {
        for (int value = in.read(); value != END; value = in.read()) {
            receive(value);
        }
    }

    protected interface Reading {
        void run() throws IOException, InterruptedException;
    }

    /** Reads in the background. When that stops, for whatever reason, input has ended. */
    protected final void startReading(Reading reader) {
        reading = true;
        Thread thread = new Thread(
                () -> {
                    try {
                        try {
                            reader.run();
                        } catch (IOException unreadable) {
                            // The same as the end of input.
                        }
                        receive(END);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                "console input");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {}
}

package org.pentad.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.impl.jni.JniNativePty;
import org.jline.terminal.impl.jni.JniTerminalProvider;
import org.pentad.util.BadInputException;

/** The console on a new pseudo-terminal, for a program such as {@code screen} to open. */
public final class PtyConsole extends StandardConsole {
    /** What does not fit while nobody reads is lost, as on a line with nobody at its end. */
    private final BlockingQueue<Integer> printed = new LinkedBlockingQueue<>(1 << 16);

    /** {@code port} is the number of the guest's serial port. */
    public PtyConsole(int port) {
        JniNativePty pty;
        try {
            // With no flag set, it is raw.
            Attributes raw = new Attributes();
            raw.setControlChar(Attributes.ControlChar.VMIN, 1);
            pty = (JniNativePty) new JniTerminalProvider().open(raw, Size.of(80, 24));
        } catch (IOException | UnsupportedOperationException | LinkageError e) {
            throw new BadInputException("--serial pty: this system gives no pseudo-terminal; try tcp:PORT", e);
        }
        // Scripts look for QEMU's words, on standard output.
        Streams.print("char device redirected to " + pty.getName() + " (label serial" + port + ")\n");
        startReading(() -> receiveAll(pty.getMasterInput()));
        Thread writer = new Thread(() -> send(pty.getMasterOutput()), "console output");
        writer.setDaemon(true);
        writer.start();
    }

    private void send(OutputStream out) {
        try {
            while (true) {
                out.write(printed.take());
            }
        } catch (IOException | InterruptedException ended) {
            // The process is ending.
        }
    }

    @Override
    protected void print(int value) {
        if (printed.remainingCapacity() > 0) {
            printed.add(value);
        }
    }
}

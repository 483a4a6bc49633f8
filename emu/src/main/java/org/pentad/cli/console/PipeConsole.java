package org.pentad.cli.console;

import java.io.IOException;
import java.io.InputStream;

/** The console on standard input and output as they are: pipes, files, or a terminal that edits lines. */
public final class PipeConsole extends StandardConsole {
    /** With {@code escapes}, Ctrl-A starts a command, as on QEMU. */
    public PipeConsole(boolean readsStandardInput, boolean escapes) {
        if (readsStandardInput) {
            // The reading thread may start only after a redirection has ended.
            InputStream in = System.in;
            startReading(escapes ? () -> receiveWithEscapes(in) : () -> receiveAll(in));
        }
    }

    private void receiveWithEscapes(InputStream in) throws IOException, InterruptedException {
        PipedMonitor monitor = new PipedMonitor(this);
        for (int value = in.read(); value != END; value = in.read()) {
            if (!monitor.takes(value)) {
                receive(value);
            }
        }
    }

    @Override
    protected boolean isInteractive() {
        return false;
    }
}

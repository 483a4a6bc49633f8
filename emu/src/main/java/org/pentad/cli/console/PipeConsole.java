package org.pentad.cli.console;

/** The console on standard input and output as they are: pipes, files, or a terminal that edits lines. */
public final class PipeConsole extends StandardConsole {
    public PipeConsole(boolean readsStandardInput) {
        if (readsStandardInput) {
            startReading(() -> receiveAll(System.in));
        }
    }

    @Override
    protected boolean isInteractive() {
        return false;
    }
}

package org.pentad.cli;

/** The console on standard input and output as they are: pipes, files, or a terminal that edits lines. */
final class PipeConsole extends Console {
    PipeConsole(boolean readsStandardInput) {
        if (readsStandardInput) {
            startReading(() -> receiveAll(System.in));
        }
    }

    @Override
    boolean isInteractive() {
        return false;
    }
}

package org.pentad.cli;

import org.jspecify.annotations.Nullable;
import org.pentad.board.Board;
import org.pentad.cli.console.PipeConsole;
import org.pentad.cli.console.SocketConsole;
import org.pentad.cli.console.TerminalConsole;
import org.pentad.cli.console.Tty;
import org.pentad.files.BadInputException;
import org.pentad.session.Console;
import picocli.CommandLine.Option;

/** The options that say where the guest's console is, and how fast it runs. */
final class ConsoleOptions {
    private static final int MAX_PORT = 65535;

    @Option(
            names = "--serial",
            paramLabel = "tcp:PORT",
            description = "Put the console on a loopback socket, and wait for a connection.")
    @Nullable
    String serial;

    @Option(
            names = "--clock",
            paramLabel = "HZ",
            converter = Converters.Count.class,
            description = "Never run faster than this: 6.25M.")
    @Nullable
    Long clockHz;

    /** {@code readsStandardInput} is false when that belongs to a script or a debugger. */
    Console open(Board board, boolean readsStandardInput) {
        if (serial != null) {
            if (!serial.matches("tcp:[0-9]{1,5}") || Integer.parseInt(serial.substring("tcp:".length())) > MAX_PORT) {
                throw new BadInputException(
                        "--serial takes tcp:PORT, with a port up to " + MAX_PORT + ", not '" + serial + "'");
            }
            return new SocketConsole(Integer.parseInt(serial.substring("tcp:".length())));
        }
        boolean lines = board.console().readsLines();
        // A program for MARS is often piped into a pager, which needs the keyboard.
        if (readsStandardInput && Tty.isInteractive() && (!lines || Tty.OUTPUT.isTerminal())) {
            return new TerminalConsole(lines);
        }
        return new PipeConsole(readsStandardInput);
    }
}

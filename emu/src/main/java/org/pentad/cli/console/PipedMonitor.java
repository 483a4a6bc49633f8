package org.pentad.cli.console;

import java.io.IOException;
import java.io.InputStream;
import org.pentad.run.session.Console;

/** What scripts send to QEMU through a pipe: Ctrl-A and a key, and the monitor's command {@code quit}. */
public final class PipedMonitor {
    private static final int MAX_LINE = 256;

    private final Console console;
    private final StringBuilder line = new StringBuilder();
    private boolean atMonitor;
    private boolean escaped;

    PipedMonitor(Console console) {
        this.console = console;
    }

    /** For a run whose guest has its console elsewhere: all of standard input is for the monitor. */
    public static void listen(Console console) {
        PipedMonitor monitor = new PipedMonitor(console);
        InputStream in = System.in;
        Thread thread = new Thread(() -> monitor.readCommands(in), "monitor input");
        thread.setDaemon(true);
        thread.start();
    }

    private void readCommands(InputStream in) {
        try {
            for (int value = in.read(); value >= 0; value = in.read()) {
                addToCommand(value);
            }
        } catch (IOException unreadable) {
            // The same as the end of input.
        }
    }

    /** Returns false for a byte that is the guest's. */
    boolean takes(int value) {
        boolean isKey = escaped != (value == TerminalConsole.CTRL_A);
        if (escaped && value == 'x') {
            console.ask(Console.Request.QUIT);
        } else if (escaped && value == 'c') {
            atMonitor = !atMonitor;
        } else if (atMonitor && !isKey) {
            addToCommand(value);
        }
        escaped = !escaped && value == TerminalConsole.CTRL_A;
        return isKey || atMonitor;
    }

    private void addToCommand(int value) {
        if (value != '\n' && value != '\r') {
            line.append(line.length() < MAX_LINE ? Character.toString(value) : "");
            return;
        }
        String command = line.toString().strip();
        line.setLength(0);
        if (command.equals("q") || command.equals("quit")) {
            console.ask(Console.Request.QUIT);
        } else if (!command.isEmpty()) {
            Streams.say("'" + command + "' is ignored: of the commands of QEMU's monitor, pentad has only 'quit'");
        }
    }
}

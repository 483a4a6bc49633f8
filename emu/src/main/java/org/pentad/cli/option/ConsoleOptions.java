package org.pentad.cli.option;

import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.LogConsole;
import org.pentad.cli.console.PipeConsole;
import org.pentad.cli.console.PipedMonitor;
import org.pentad.cli.console.PtyConsole;
import org.pentad.cli.console.SocketConsole;
import org.pentad.cli.console.TerminalConsole;
import org.pentad.cli.console.Tty;
import org.pentad.emu.machine.Hardware;
import org.pentad.run.session.Console;
import org.pentad.run.session.Session;
import org.pentad.run.setup.SerialPorts;
import org.pentad.util.BadInputException;
import org.pentad.util.Numbers;
import picocli.CommandLine.Option;

/** The options that say where the guest's console is, and how fast it runs. The hidden ones stand for QEMU's flags. */
public final class ConsoleOptions {
    private static final String FILE = "file:";
    private static final String SOCKET = "(tcp|telnet):([0-9]{1,5})(,nowait|,connect)?";

    @Option(
            names = "--serial",
            paramLabel = "tcp:PORT",
            description =
                    "Put the console on a loopback socket, and wait for a connection. Or telnet:PORT, file:PATH, pty or null.")
    public @Nullable String serial;

    @Option(
            names = "--clock",
            paramLabel = "HZ",
            converter = Converters.Count.class,
            description = "Never run faster than this: 6.25M.")
    public @Nullable Long clockHz;

    @Option(
            names = "--console-port",
            paramLabel = "N",
            hidden = true,
            description = "The serial port that is the console, from 0.")
    public int consolePort;

    @Option(
            names = "--port-log",
            paramLabel = "N=FILE",
            hidden = true,
            description = "Write what this serial port sends to a file.")
    Map<Integer, Path> portLogs = new TreeMap<>();

    @Option(
            names = "--other-port",
            paramLabel = "N=PLACE",
            hidden = true,
            description = "Send what this port prints to a socket or a pty.")
    Map<Integer, String> otherPorts = new TreeMap<>();

    @Option(names = "--append-logs", hidden = true, description = "Keep what the files of serial ports hold already.")
    boolean appendsLogs;

    @Option(names = "--ctrl-c-ends", hidden = true, description = "Ctrl-C is not for the guest.")
    boolean ctrlCEnds;

    @Option(names = "--piped-escapes", hidden = true, description = "Ctrl-A x also quits if it comes from a pipe.")
    boolean pipedEscapes;

    @Option(names = "--piped-monitor", hidden = true, description = "Standard input is for QEMU's monitor.")
    boolean pipedMonitor;

    @Option(
            names = "--host-calls-to-stderr",
            hidden = true,
            description = "What the guest prints by UHI calls goes to standard error.")
    boolean hostCallsToStderr;

    /** {@code readsStandardInput} is false when that belongs to a script or a debugger. */
    public Console open(Session session, boolean readsStandardInput, OutputFiles outputs) {
        portLogs.forEach(
                (number, file) -> listen(session, number, outputs.openLog("-serial", file, appendsLogs)::write));
        if (hostCallsToStderr) {
            session.machine.hardware.listenTo(
                    Hardware.HOST_CALLS, outputs.openLog("-semihosting", Path.of("/dev/stderr"), false)::write);
        }
        // Sockets wait for their clients in the order of the ports, and the console is the first that has one.
        Console console = serial == null
                ? onStandardStreams(session.machine.board().console().readsLines(), readsStandardInput)
                : elsewhere(serial, consolePort, outputs);
        otherPorts.forEach((number, place) -> {
            Console other = elsewhere(place, number, outputs);
            outputs.atClose(other::close);
            listen(session, number, other::printAtOnce);
        });
        // A terminal may be shared with gdb, whose keys must not be taken.
        if (pipedMonitor && readsStandardInput && !Tty.INPUT.isTerminal()) {
            PipedMonitor.listen(console);
        }
        return console;
    }

    private void listen(Session session, int number, IntConsumer receiver) {
        if (number == consolePort) {
            session.addTerminal(receiver);
        } else {
            session.machine.hardware.listenTo(
                    SerialPorts.port(session.machine.board(), number).name(), receiver);
        }
    }

    private Console onStandardStreams(boolean readsLines, boolean readsStandardInput) {
        // A program for MARS is often piped into a pager, which needs the keyboard. It has no use for Ctrl-C.
        if (readsStandardInput && Tty.isInteractive() && (!readsLines || Tty.OUTPUT.isTerminal())) {
            return new TerminalConsole(readsLines, readsLines || ctrlCEnds);
        }
        return new PipeConsole(readsStandardInput, pipedEscapes);
    }

    private Console elsewhere(String place, int number, OutputFiles outputs) {
        if (place.equals("pty")) {
            return new PtyConsole(number);
        }
        if (place.equals("null")) {
            return LogConsole.toNowhere();
        }
        if (place.startsWith(FILE) && !place.equals(FILE)) {
            return new LogConsole(outputs.openLog("--serial", Path.of(place.substring(FILE.length())), appendsLogs));
        }
        Matcher socket = Pattern.compile(SOCKET).matcher(place);
        if (!socket.matches() || Integer.parseInt(socket.group(2)) > Numbers.MAX_PORT) {
            throw new BadInputException("--serial takes tcp:PORT, with a port up to " + Numbers.MAX_PORT
                    + ", telnet:PORT, file:PATH, pty or null, not '" + place + "'");
        }
        SocketConsole.Role role = socket.group(3) == null
                ? SocketConsole.Role.AWAITS_CLIENT
                : socket.group(3).equals(",nowait") ? SocketConsole.Role.LISTENS : SocketConsole.Role.CONNECTS;
        return new SocketConsole(
                Integer.parseInt(socket.group(2)), role, socket.group(1).equals("telnet"));
    }
}

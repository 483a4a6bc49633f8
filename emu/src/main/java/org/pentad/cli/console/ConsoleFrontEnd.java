package org.pentad.cli.console;

import java.util.Optional;
import org.pentad.debug.session.FrontEnd;
import org.pentad.emu.machine.Outcome;
import org.pentad.run.session.Console;
import org.pentad.run.session.Runner;

/** The debugger's way to the console and to the standard streams. Its commands come from a terminal or from a pipe. */
public abstract class ConsoleFrontEnd implements FrontEnd, AutoCloseable {
    final Runner runner;

    private boolean guestLineIsOpen;

    ConsoleFrontEnd(Runner runner) {
        this.runner = runner;
        if (!(runner.console instanceof SocketConsole)) {
            runner.machine.addTerminal(value -> guestLineIsOpen = value != '\n');
        }
    }

    public static ConsoleFrontEnd of(Runner runner, boolean startsAtPrompt) {
        if (runner.console instanceof TerminalConsole console) {
            return new TerminalFrontEnd(runner, console);
        }
        return startsAtPrompt && Tty.isInteractive()
                ? new TerminalFrontEnd(runner, new TerminalConsole(false, false))
                : new PipeFrontEnd(runner);
    }

    @Override
    public Optional<Outcome> slice(long maxCycles) {
        return runner.slice(maxCycles);
    }

    @Override
    public boolean interrupted() {
        return runner.console.pendingRequest() != Console.Request.NONE || Streams.OUT.readerHasGone();
    }

    @Override
    public boolean quits() {
        return runner.console.pendingRequest() == Console.Request.QUIT || Streams.OUT.readerHasGone();
    }

    @Override
    public void acceptInterrupt() {
        runner.console.withdrawDebugRequest();
    }

    @Override
    public void print(String line) {
        endGuestLine();
        Streams.print(line + "\n");
        if (Streams.OUT.isLost()) {
            runner.console.ask(Console.Request.QUIT);
        }
    }

    final void endGuestLine() {
        Streams.print(guestLineIsOpen ? "\n" : "");
        guestLineIsOpen = false;
    }

    @Override
    public void say(String message) {
        guestLineIsOpen &= !Tty.OUTPUT.isTerminal();
        runner.console.say(message);
    }

    @Override
    public abstract void close();
}

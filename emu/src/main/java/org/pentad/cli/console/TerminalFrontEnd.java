package org.pentad.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jline.keymap.KeyMap;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import org.pentad.debug.ReadInterruptedException;
import org.pentad.debug.command.Debugger;
import org.pentad.run.session.Console;
import org.pentad.run.session.Runner;

/** Commands from the terminal, with editing, history and completion. While one runs for long, keys go to the guest. */
final class TerminalFrontEnd extends ConsoleFrontEnd {
    private static final String PROMPT = "(pentad) ";

    /** What is typed or pasted after a quick command is the next command, and no input for the guest. */
    private static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final TerminalConsole keyboard;
    private @Nullable Terminal borrowed;
    private @Nullable LineReader commands;
    private long readAt;

    /** The keyboard need not be the guest's console. */
    TerminalFrontEnd(Runner runner, TerminalConsole keyboard) {
        super(runner);
        this.keyboard = keyboard;
        if (runner.machine.board().console().readsLines() && !runner.console.hasInput()) {
            runner.machine.input.whenEmpty(this::askForInput);
        } else if (runner.console.equals(keyboard)) {
            runner.machine.input.whenEmpty(this::awaitKeys);
        }
    }

    @Override
    public boolean interrupted() {
        if (System.nanoTime() - readAt > QUICK_NANOS) {
            giveBack();
        }
        return super.interrupted() || keyboard.pendingRequest() != Console.Request.NONE;
    }

    @Override
    public boolean quits() {
        return super.quits() || keyboard.pendingRequest() == Console.Request.QUIT;
    }

    @Override
    public void acceptInterrupt() {
        keyboard.withdrawDebugRequest();
    }

    /** Whoever types after seeing the answer means the next command, so the guest must not get that key. */
    @Override
    public void print(String line) {
        borrow();
        super.print(line);
    }

    @Override
    public Optional<String> readCommand(Debugger debugger) {
        keyboard.setCtrlCInterrupts(true);
        Terminal terminal = borrow();
        if (commands == null) {
            commands = reader(
                    terminal,
                    (reader, line, candidates) -> debugger.completions(
                                    line.words().subList(0, line.wordIndex()),
                                    line.word().substring(0, line.wordCursor()))
                            .forEach(word -> candidates.add(new Candidate(word))));
        }
        try {
            return read(commands, PROMPT).map(line -> line.isBlank() ? debugger.repetition() : line);
        } catch (UserInterruptException dropped) {
            return Optional.of("");
        }
    }

    private void awaitKeys() {
        if (interrupted()) {
            throw new ReadInterruptedException();
        }
        runner.awaitInput();
    }

    /** A program for MARS reads whole lines, and no guest time passes meanwhile. */
    private void askForInput() {
        endGuestLine();
        Optional<String> line;
        try {
            line = read(reader(borrow(), (reader, typed, candidates) -> {}), "input> ");
        } catch (UserInterruptException dropped) {
            line = Optional.empty();
        }
        if (line.isEmpty() && signalFollows()) {
            keyboard.ask(Console.Request.QUIT);
            throw new ReadInterruptedException();
        }
        line.ifPresentOrElse(
                text -> runner.machine.input.send((text + "\n").getBytes(UTF_8)), runner.machine.input::end);
    }

    /** A terminal that is closed looks like Ctrl-D, and its signal comes a moment later. */
    private static boolean signalFollows() {
        LockSupport.parkNanos(QUICK_NANOS);
        return SignalWatch.hasSignalCome();
    }

    private Optional<String> read(LineReader reader, String prompt) {
        try {
            return Optional.of(reader.readLine(prompt));
        } catch (EndOfFileException | IOError | IllegalStateException ended) {
            // The last is for a terminal that JLine has closed because of a signal.
            return Optional.empty();
        } finally {
            readAt = System.nanoTime();
        }
    }

    private static LineReader reader(Terminal terminal, Completer completer) {
        LineReader reader = LineReaderBuilder.builder()
                .terminal(terminal)
                .completer(completer)
                .parser(new DefaultParser().escapeChars(new char[0]).quoteChars(new char[0]))
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.BRACKETED_PASTE, false)
                .build();
        Widget dropLine = () -> {
            throw new UserInterruptException("");
        };
        reader.getKeyMaps().values().forEach(keys -> keys.bind(dropLine, KeyMap.ctrl('C')));
        return reader;
    }

    private Terminal borrow() {
        if (borrowed == null) {
            borrowed = keyboard.borrow();
        }
        return borrowed;
    }

    private void giveBack() {
        if (borrowed != null) {
            borrowed = null;
            keyboard.giveBack();
        }
    }

    @Override
    public void leavePrompt() {
        keyboard.setCtrlCInterrupts(false);
        giveBack();
    }

    @Override
    public void close() {
        keyboard.close();
    }
}

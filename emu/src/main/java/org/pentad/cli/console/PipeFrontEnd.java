package org.pentad.cli.console;

import java.io.IOException;
import java.io.Reader;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jline.utils.Signals;
import org.jspecify.annotations.Nullable;
import org.pentad.debug.command.Debugger;
import org.pentad.run.session.Console;
import org.pentad.run.session.Runner;
import org.pentad.util.TextFiles;

/** Commands from standard input. SIGINT interrupts the one that is running, and between commands ends pentad. */
final class PipeFrontEnd extends ConsoleFrontEnd {
    private static final String SIGINT = "INT";

    private static final long POLL_MILLIS = 50;

    private final ExecutorService reader = Executors.newSingleThreadExecutor(reading -> {
        Thread thread = new Thread(reading, "debugger input");
        thread.setDaemon(true);
        return thread;
    });
    private @Nullable Reader commands;
    private @Nullable Object usualHandler;
    private boolean afterReturn;

    PipeFrontEnd(Runner runner) {
        super(runner);
    }

    @Override
    public boolean unattended() {
        return !runner.console.hasInput();
    }

    @Override
    public Optional<String> readCommand(Debugger debugger) {
        leavePrompt();
        Optional<String> line = awaitLine();
        usualHandler = Signals.register(SIGINT, () -> runner.console.ask(Console.Request.DEBUG));
        return line;
    }

    /** A read cannot be interrupted. So another thread does it, and a signal can still end the run in order. */
    private Optional<String> awaitLine() {
        Future<Optional<String>> line = reader.submit(this::readLine);
        try {
            while (!quits()) {
                try {
                    return line.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    // Look for a signal again.
                }
            }
        } catch (ExecutionException e) {
            say("cannot read standard input: "
                    + Objects.requireNonNull(e.getCause()).getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return Optional.empty();
    }

    /** Of a line that is too long, it keeps only enough to have it refused. */
    private Optional<String> readLine() throws IOException {
        if (commands == null) {
            commands = TextFiles.openDialogue(System.in);
        }
        StringBuilder line = new StringBuilder();
        int next = commands.read();
        if (afterReturn && next == '\n') {
            next = commands.read();
        }
        for (; next >= 0 && next != '\n' && next != '\r'; next = commands.read()) {
            if (line.length() <= Debugger.MAX_LINE) {
                line.append((char) next);
            }
        }
        afterReturn = next == '\r';
        return next < 0 && line.isEmpty() ? Optional.empty() : Optional.of(line.toString());
    }

    @Override
    public void leavePrompt() {
        if (usualHandler != null) {
            Signals.unregister(SIGINT, usualHandler);
            usualHandler = null;
        }
    }

    @Override
    public void close() {
        leavePrompt();
        reader.shutdown();
    }
}

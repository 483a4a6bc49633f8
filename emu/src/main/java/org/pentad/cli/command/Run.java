package org.pentad.cli.command;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.SignalWatch;
import org.pentad.cli.console.StandardStream;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.OutputFiles;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.program.DebugInfo;
import org.pentad.run.session.Console;
import org.pentad.run.session.Goals;
import org.pentad.run.session.RunEnd;
import org.pentad.run.session.Runner;
import org.pentad.run.session.Session;
import org.pentad.util.FileGuard;
import picocli.CommandLine.ExitCode;

/** One run of a machine, with the outputs that were asked for: {@link #drive} it, then {@link #finish} it. Closing it drops what is not written. */
final class Run implements AutoCloseable {
    /** The console, and who is in charge of the run. */
    interface Driver {
        Console openConsole(Session session, OutputFiles outputs);

        /** Calls {@code ready} before the first cycle, once nothing more can be refused. */
        Outcome drive(Runner runner, List<DebugInfo> symbols, Runnable ready);
    }

    private static final int STATUS_BITS = 0xff;

    private final RunOptions options;
    private final FileGuard files;
    private final OutputFiles outputs;
    private @Nullable SignalWatch watch;
    private @Nullable Console console;
    private @Nullable RunEnd end;

    Run(RunOptions options, FileGuard files) {
        this.options = options;
        this.files = files;
        outputs = new OutputFiles(files);
    }

    /** A whole run in the terminal. Returns the exit code. */
    static int inTerminal(RunOptions options, FileGuard files) {
        Goals goals = options.goals.goals(files);
        Launch launch = Launch.of(options, goals, files);
        try (Run run = new Run(options, files)) {
            run.drive(launch, goals, new Terminal(options, files));
            return run.finish();
        }
    }

    void drive(Launch launch, Goals goals, Driver driver) {
        List<DebugInfo> symbols = options.debug.readSymbols(files);
        Session session = new Session(launch.machine(), goals);
        attachOutputs(session);
        launch.remarks().forEach(Streams::say);
        try (Console opened = driver.openConsole(session, outputs)) {
            console = opened;
            if (outputs.awaitsEnd()) {
                opened.goOnWhenLost();
            }
            watch = new SignalWatch(opened, outputs);
            Outcome outcome = driver.drive(new Runner(session, opened, options.console.clockHz), symbols, this::start);
            end = RunEnd.of(session, judged(outcome, session), whoHasQuit());
        }
    }

    /** They are written in this order. */
    private void attachOutputs(Session session) {
        Machine machine = session.machine;
        outputs.protect(StandardStream.ERROR);
        if (options.console.serial == null) {
            outputs.protect(StandardStream.OUTPUT);
        }

        options.snapshot.attach(machine, outputs);
        options.trace.attach(session, outputs);
        options.diagram.attach(machine, outputs);
        options.writeBack.attach(machine, options.machine.disks, outputs, this::quit);
        options.statistics.attach(machine, outputs, () -> Objects.requireNonNull(end));
        options.process.attach(outputs);
    }

    private void start() {
        outputs.emptyLogs();
        if (options.process.isDaemon) {
            Daemon.detach();
        }
    }

    private void quit() {
        Objects.requireNonNull(console).ask(Console.Request.QUIT);
    }

    /** Leaving a run before its goal is met is no pass. Leaving {@code debug} is how that ends. */
    private Outcome judged(Outcome outcome, Session session) {
        if (outcome.status() != Outcome.EndReason.QUIT || options.debug.startsAtPrompt) {
            return outcome;
        }
        boolean unchecked =
                Streams.OUT.readerHasGone() && !session.goals.failOn().isEmpty();
        return unchecked ? new Outcome(Outcome.EndReason.LEFT_EARLY, "") : session.quit();
    }

    private RunEnd.Cause whoHasQuit() {
        if (SignalWatch.hasSignalCome()) {
            return RunEnd.Cause.SIGNAL;
        }
        return Streams.OUT.isLost() || outputs.hasFailed() ? RunEnd.Cause.LOST_OUTPUT : RunEnd.Cause.USER;
    }

    /** Says how it has ended, and writes the outputs. Returns the exit code. */
    int finish() {
        RunEnd ended = Objects.requireNonNull(end);
        Outcome outcome = ended.outcome();
        if (!outcome.message().isEmpty() && !Streams.OUT.readerHasGone()) {
            Objects.requireNonNull(console).say(outcome.message());
        } else if (Streams.OUT.endLineOnTerminal()) {
            System.err.println();
        }
        outputs.finish();
        Streams.OUT.flush();
        if (outputs.hasFailed()) {
            return ExitCode.USAGE;
        }
        Integer status = options.process.exitsAsGuest ? ended.guestStatus() : null;
        return status != null ? status & STATUS_BITS : outcome.status().exitCode;
    }

    @Override
    public void close() {
        outputs.close();
        // After a signal, the process ends here.
        if (watch != null) {
            watch.close();
        }
    }

    record Terminal(RunOptions options, FileGuard files) implements Driver {
        @Override
        public Console openConsole(Session session, OutputFiles outputs) {
            boolean readsInput = options.goals.scripts.isEmpty()
                    && options.debug.leavesStandardInputToGuest(session.machine.board());
            return options.console.open(session, readsInput, outputs);
        }

        @Override
        public Outcome drive(Runner runner, List<DebugInfo> symbols, Runnable ready) {
            return options.debug.drive(runner, symbols, files, ready);
        }
    }
}

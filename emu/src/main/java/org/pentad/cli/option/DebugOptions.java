package org.pentad.cli.option;

import static org.pentad.util.BadInputException.refuseIf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.ConsoleFrontEnd;
import org.pentad.cli.console.Streams;
import org.pentad.cli.console.TerminalConsole;
import org.pentad.cli.console.Tty;
import org.pentad.debug.Target;
import org.pentad.debug.Timeline;
import org.pentad.debug.session.DebugSession;
import org.pentad.emu.board.Board;
import org.pentad.emu.machine.Outcome;
import org.pentad.program.DebugInfo;
import org.pentad.run.session.Runner;
import org.pentad.util.FileGuard;
import picocli.CommandLine.Option;

/** The options for gdb, the built-in debugger and their history. */
public final class DebugOptions {
    @Option(names = "--gdb", paramLabel = "PORT", description = "Wait for gdb on a loopback port; 0 is any free one.")
    public @Nullable Integer gdbPort;

    @Option(names = "--no-wait", description = "With --gdb: start at once, and stop when gdb comes.")
    public boolean startsAtOnce;

    @Option(
            names = "--symbols",
            paramLabel = "FILE",
            description = "Give the debugger the symbols of another ELF file, such as a user program. May be repeated.")
    List<Path> symbolFiles = new ArrayList<>();

    @Option(
            names = "--history",
            paramLabel = "SIZE",
            converter = Converters.Size.class,
            description = "The memory for going back in time. Default: 128M.")
    public int historyBytes = Timeline.DEFAULT_BYTES;

    public boolean startsAtPrompt;

    /** The debugger shares a terminal with a guest that takes single keys. For one that reads lines, it asks for them. */
    public boolean leavesStandardInputToGuest(Board board) {
        return !startsAtPrompt || (Tty.isInteractive() && !board.console().readsLines());
    }

    public List<DebugInfo> readSymbols(FileGuard files) {
        return symbolFiles.stream().map(file -> Target.readSymbols(file, files)).toList();
    }

    /** A run that nobody can stop keeps no history. {@code ready} is called when nothing more can be refused. */
    public Outcome drive(Runner runner, List<DebugInfo> symbols, FileGuard files, Runnable ready) {
        refuseIf(startsAtOnce && gdbPort == null, "--no-wait is for a run with --gdb");
        if (!startsAtPrompt && gdbPort == null && !(runner.console instanceof TerminalConsole)) {
            if (!symbols.isEmpty() || historyBytes != Timeline.DEFAULT_BYTES) {
                Streams.say((symbols.isEmpty() ? "--history" : "--symbols")
                        + " has no effect: this run has no debugger; use 'pentad debug' or --gdb");
            }
            ready.run();
            return runner.finish();
        }
        try (ConsoleFrontEnd user = ConsoleFrontEnd.of(runner, startsAtPrompt);
                DebugSession session = new DebugSession(runner.machine, user, historyBytes, symbols, files)) {
            if (gdbPort != null) {
                session.listen(gdbPort, !startsAtOnce);
            }
            ready.run();
            return session.run(startsAtPrompt);
        }
    }
}

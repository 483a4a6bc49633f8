package org.pentad.cli.command;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.OutputFiles;
import org.pentad.debug.view.Editor;
import org.pentad.debug.view.PageConsole;
import org.pentad.debug.view.PageServer;
import org.pentad.debug.view.PageSession;
import org.pentad.debug.view.SystemBrowser;
import org.pentad.emu.machine.Outcome;
import org.pentad.program.DebugInfo;
import org.pentad.run.session.Console;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Runner;
import org.pentad.run.session.Session;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "view",
        description = "Shows a run live in the browser: the datapath, the caches, the console and the board.")
public final class ViewCommand implements Callable<Integer> {
    @Mixin
    RunOptions options = new RunOptions();

    @Option(names = "--no-open", description = "Only print the page's address.")
    boolean staysClosed;

    @Option(names = "--port", paramLabel = "PORT", description = "The loopback port. Default: any free one.")
    int port;

    @Override
    public Integer call() {
        options.debug.startsAtPrompt = true;
        return options.confine.run(this::view);
    }

    private int view(FileGuard files) {
        if (options.debug.gdbPort != null || options.debug.startsAtOnce) {
            throw new BadInputException("the page is the debugger of this run; for gdb, use 'pentad run --gdb'");
        }
        if (port < 0 || port > Numbers.MAX_PORT) {
            throw new BadInputException("--port takes 0 to " + Numbers.MAX_PORT);
        }
        Goals goals = options.goals.goals(files);
        LaunchEditor editor = new LaunchEditor(Launch.of(options, goals, files), options.parsed());
        try (PageServer server = new PageServer(port)) {
            Page page = new Page(server, editor, files);
            while (true) {
                try (Run run = new Run(options, files)) {
                    run.drive(editor.launch(), goals, page);
                    // A run that another replaces leaves no message and no file.
                    if (!Objects.requireNonNull(page.session).restarts()) {
                        return run.finish();
                    }
                }
            }
        }
    }

    private final class Page implements Run.Driver {
        private final PageServer server;
        private final Editor editor;
        private final FileGuard files;
        private @Nullable PageSession session;

        Page(PageServer server, Editor editor, FileGuard files) {
            this.server = server;
            this.editor = editor;
            this.files = files;
        }

        @Override
        public Console openConsole(Session guest, OutputFiles outputs) {
            return options.console.serial != null
                    ? new Run.Terminal(options, files).openConsole(guest, outputs)
                    : new PageConsole(message -> {
                        Streams.say(message);
                        Optional.ofNullable(session).ifPresent(current -> current.say(message));
                    });
        }

        @Override
        public Outcome drive(Runner runner, List<DebugInfo> symbols, Runnable ready) {
            ready.run();
            PageSession before = session;
            session = new PageSession(
                    runner,
                    new PageSession.Debugging(options.debug.historyBytes, symbols, options.console.clockHz),
                    server.mailbox,
                    editor,
                    before);
            if (before == null) {
                Streams.say("the page is at " + server.address() + " (Ctrl-C ends the run)");
                if (!staysClosed && !SystemBrowser.open(server.address())) {
                    Streams.say("no browser could be started; open that address yourself");
                }
            }
            return session.run();
        }
    }
}

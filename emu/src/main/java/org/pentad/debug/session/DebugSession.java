package org.pentad.debug.session;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentad.debug.Stop;
import org.pentad.debug.Target;
import org.pentad.debug.Timeline;
import org.pentad.debug.TimelineHost;
import org.pentad.debug.command.Debugger;
import org.pentad.debug.gdb.GdbServer;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.program.DebugInfo;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;

/** A run that keeps a history, and passes between running freely, the prompt and gdb until it is over. */
public final class DebugSession implements TimelineHost, AutoCloseable {
    private final FrontEnd user;
    private final Timeline timeline;
    private final List<DebugInfo> moreSymbols;
    private final FileGuard files;
    private @Nullable GdbServer gdb;
    private boolean waitsForGdb;
    private boolean atPrompt;

    /** What a person has read at the prompt, and need not be told again at the end. */
    private @Nullable Outcome onScreen;

    /** Made on first use, since a healthy run never reads its symbols. */
    private @Nullable Debugger debugger;

    public DebugSession(
            Machine machine, FrontEnd user, long historyBytes, List<DebugInfo> moreSymbols, FileGuard files) {
        this.files = files;
        this.user = user;
        this.moreSymbols = moreSymbols;

        timeline = new Timeline(machine, this, historyBytes);
    }

    /** Opens gdb's port. Throws {@link BadInputException} if that cannot be had. */
    public void listen(int port, boolean waits) {
        if (waits) {
            // gdb tries a closed port for 15 seconds, but waits only 2 for an answer. So the slow work comes first.
            debugger();
        }
        gdb = new GdbServer(port);
        waitsForGdb = waits;
        user.say((waits ? "waiting for gdb on " : "gdb can attach on ") + gdb.address());
    }

    public Outcome run(boolean startsAtPrompt) {
        if (gdb != null && waitsForGdb) {
            gdb.await(user::interrupted);
        }
        boolean promptIsDue = startsAtPrompt;
        boolean goesOn = true;
        while (goesOn && !user.quits()) {
            if (gdb != null && gdb.isConnected()) {
                goesOn = serve(gdb);
            } else if (promptIsDue || user.interrupted()) {
                promptIsDue = false;
                goesOn = prompt() == Debugger.Next.DETACH;
            } else if (timeline.outcome().isPresent()) {
                timeline.goTo(timeline.present());
                goesOn = false;
            } else {
                goesOn = timeline.forward(List.of()).reason() != Stop.Reason.ENDED;
            }
        }
        Outcome outcome = timeline.outcome().orElse(Outcome.QUIT);
        return outcome.equals(onScreen) ? new Outcome(outcome.status(), "") : outcome;
    }

    private boolean serve(GdbServer server) {
        GdbServer.Farewell farewell = server.serve(debugger(), () -> {
            user.acceptInterrupt();
            return user.quits();
        });
        if (farewell == GdbServer.Farewell.DISCONNECTED) {
            user.say("gdb has disconnected; the guest stays stopped, waiting for gdb on " + server.address());
            server.await(user::interrupted);
        } else if (farewell != GdbServer.Farewell.ENDED && timeline.outcome().isEmpty()) {
            String news =
                    farewell == GdbServer.Farewell.DETACHED ? "gdb has detached" : "the connection to gdb is lost";
            user.say(news + "; the run goes on, and gdb can attach again on " + server.address());
        }
        return farewell != GdbServer.Farewell.ENDED;
    }

    private Debugger.Next prompt() {
        atPrompt = true;
        debugger().report(Stop.ARRIVED, user::print);
        Debugger.Next next = Debugger.Next.PROMPT;
        while (next == Debugger.Next.PROMPT && !user.quits()) {
            Optional<String> line = user.readCommand(debugger());
            user.acceptInterrupt();
            try {
                next = line.isEmpty() ? Debugger.Next.QUIT : debugger().execute(line.get(), user::print);
            } catch (BadInputException e) {
                user.say(String.valueOf(e.getMessage()));
            }
        }
        atPrompt = false;
        onScreen = user.unattended() ? null : timeline.outcome().orElse(null);
        user.leavePrompt();
        return next;
    }

    private Debugger debugger() {
        if (debugger == null) {
            Target target = new Target(timeline);
            moreSymbols.forEach(target.symbols::add);
            target.symbols.warnings().forEach(user::say);
            debugger = new Debugger(target, files);
        }
        return debugger;
    }

    @Override
    public Optional<Outcome> slice(long maxCycles) {
        return user.slice(maxCycles);
    }

    @Override
    public boolean interrupted() {
        return user.interrupted() || (!atPrompt && gdb != null && gdb.wantsStop());
    }

    @Override
    public boolean unattended() {
        return atPrompt && user.unattended();
    }

    @Override
    public void close() {
        if (gdb != null) {
            gdb.close();
        }
    }
}

package org.pentad.run.session;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.emu.board.Harness;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;

/** Drives a session slice by slice, and between slices serves the console and keeps the pace. */
public final class Runner {
    /** In guest time. A guest that sleeps also seems to wait for input, but one that polls the port is not asleep. */
    private static final long IDLE_SECONDS = 10;

    private static final long POLLING_SECONDS = 1;

    /** A quit replays at most about this many cycles. */
    private static final long CHECKPOINT_CYCLES = 20_000_000;

    private static final long INPUT_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** Leaves the cycle in which a system call waits for input. */
    private static final class QuitInReadException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private final Session session;
    public final Machine machine;
    public final Console console;

    private final Pacer pacer;
    private final Checkpoint checkpoint;
    private final Runnable blockingRead = this::awaitInputOrQuit;

    /** Whether the console has sent nothing for a while, although the guest wants input. */
    private boolean inputIsLate;

    private boolean toldOfDeadEnd;
    private boolean toldOfWaiting;
    private boolean lookedAtKernel;
    private long printedAt;

    /** What blocked the idle guest's interrupts at the last look, and since when. */
    private String blocked = "";

    private long blockedSince;
    private boolean toldOfBlock;

    public Runner(Session session, Console console, @Nullable Long clockHz) {
        this.session = session;
        this.console = console;
        machine = session.machine;
        pacer = new Pacer(session, console, clockHz);
        session.addTerminal(value -> {
            console.print(value);
            printedAt = machine.clock.now;
            lookedAtKernel = false;
            pacer.guestPrinted();
        });
        machine.onNotice(console::say);
        checkpoint = new Checkpoint(machine);
        machine.input.whenEmpty(blockingRead);
        if (console.hasInput() && !console.isInteractive()) {
            machine.input.comesFromPipe(this::awaitPipe);
        }
        printedAt = machine.clock.now;
    }

    /** From now on, never runs faster than this; null for no limit. */
    public void limitClock(@Nullable Long hz) {
        pacer.limitHz = hz;
    }

    /** Runs one slice of at most that many cycles. Empty if the run is not over. */
    public Optional<Outcome> slice(long maxCycles) {
        // The caller may have changed the machine since the last slice, which a replay would not repeat.
        if (mayQuitInRead()) {
            checkpoint.renew();
        }
        return runSlice(maxCycles);
    }

    private boolean mayQuitInRead() {
        return machine.board().has(Harness.Feature.MARS_CALLS)
                && console.hasInput()
                && !machine.input.hasEnded()
                && machine.input.waitsIn(blockingRead);
    }

    private boolean quits() {
        return console.pendingRequest() == Console.Request.QUIT;
    }

    private Optional<Outcome> runSlice(long maxCycles) {
        // What has come belongs to the machine, also if that is only saved now.
        deliver();
        if (quits()) {
            return Optional.of(Outcome.QUIT);
        }
        long cycles = machine.clock.now;
        long idleCycles = machine.idleSkipper.idleCycles();
        Optional<Outcome> outcome;
        try {
            outcome = session.advance(Math.min(maxCycles, pacer.sliceCycles()));
        } catch (QuitInReadException quit) {
            checkpoint.undoCycle();
            deliver();
            return Optional.of(Outcome.QUIT);
        }
        console.flush();
        pacer.pace(machine.clock.now - cycles, outcome.isPresent() ? 0 : machine.idleSkipper.idleCycles() - idleCycles);
        if (outcome.isEmpty() && !toldOfDeadEnd && machine.idleSkipper.isDeadEnd()) {
            toldOfDeadEnd = true;
            console.say("the guest is in a loop at %s that changes nothing, and no interrupt can come%s"
                    .formatted(
                            machine.debugInfo().describe(machine.core.pc()),
                            machine.monitor().whereabouts()));
        }
        if (outcome.isEmpty() && !toldOfWaiting) {
            tellIfWaitingInVain();
        }
        if (outcome.isEmpty()
                && !toldOfBlock
                && machine.idleSkipper.isIdle()
                && isSilentWithoutLimit(POLLING_SECONDS)) {
            tellIfBlocked();
        }
        return outcome;
    }

    private boolean isSilentWithoutLimit(long seconds) {
        return session.goals.maxCycles() == Clock.NEVER && havePassed(seconds, printedAt);
    }

    private boolean havePassed(long seconds, long sinceCycle) {
        return machine.clock.now - sinceCycle >= seconds * machine.board().clockHz();
    }

    /** A kernel may leave a device to a thread that runs later, so one look proves nothing. */
    private void tellIfBlocked() {
        String now = machine.monitor().blockedInterrupts();
        if (!now.equals(blocked) || blockedSince < printedAt) {
            blocked = now;
            blockedSince = machine.clock.now;
        } else if (!now.isEmpty() && havePassed(IDLE_SECONDS, blockedSince)) {
            toldOfBlock = true;
            console.say("the guest is idle, and one of its interrupts is blocked" + now);
        }
    }

    /** Says why a run that no limit will end makes no progress. */
    private void tellIfWaitingInVain() {
        long seconds = machine.idleSkipper.isIdle() ? IDLE_SECONDS : POLLING_SECONDS;
        Goals goals = session.goals;
        if (!isSilentWithoutLimit(seconds) || !(machine.awaitsInput() || machine.idleSkipper.isIdle())) {
            return;
        }
        if (goals.awaitsText() && !lookedAtKernel) {
            lookedAtKernel = true;
            String trouble = machine.monitor().kernelTrouble();
            if (!trouble.isEmpty()) {
                console.say("the guest makes no progress, and has not printed the awaited text" + trouble);
            }
        }
        if (!machine.awaitsInput()) {
            return;
        }
        if (!goals.script().lines().isEmpty() && session.awaited().isPresent()) {
            toldOfWaiting = true;
            console.say("the guest waits for input, and the script still waits for '"
                    + session.awaited().get() + "'" + session.scriptHint());
        } else if (!goals.awaitsText() && !machine.inputMayCome()) {
            toldOfWaiting = true;
            // QEMU's command line has no --until.
            console.say("the input has ended, and the guest waits for more; "
                    + (machine.board().cpu().isQemus()
                            ? "as on QEMU, the run goes on until it is stopped"
                            : "--until TEXT would end the run"));
        }
    }

    /** Runs to the end. */
    public Outcome finish() {
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            if (checkpoint.age() > CHECKPOINT_CYCLES && mayQuitInRead()) {
                checkpoint.renew();
            }
            outcome = runSlice(Clock.NEVER);
        }
        return outcome.get();
    }

    private void awaitPipe() {
        console.flush();
        for (int step = 0;
                !deliver() && step < Console.PIPE_WAITS && console.pendingRequest() == Console.Request.NONE;
                step++) {
            inputIsLate |= !console.await(Console.PIPE_WAIT_NANOS);
        }
        if (quits()) {
            machine.input.breakWait();
            machine.requestStop();
        }
    }

    /** For a guest whose read blocks the machine: waits a little while for input. A quit is not its end, and is left to the caller. */
    public void awaitInput() {
        console.flush();
        if (!console.hasInput()) {
            machine.input.end();
        } else if (!deliver() && !quits()) {
            inputIsLate |= !console.await(INPUT_WAIT_NANOS);
        }
    }

    private void awaitInputOrQuit() {
        awaitInput();
        if (quits() && console.hasInput()) {
            throw new QuitInReadException();
        }
    }

    /** Hands over what has come. Returns whether anything had. */
    private boolean deliver() {
        boolean wasOpen = !machine.input.hasEnded();
        boolean any = console.deliver(machine);
        // Ctrl-C ends the pipe's writer too, and the end of the pipe may come just before the signal.
        boolean signalMayFollow = wasOpen && inputIsLate && machine.input.hasEnded();
        while (signalMayFollow && !quits()) {
            signalMayFollow = console.await(INPUT_WAIT_NANOS);
        }
        return any;
    }
}

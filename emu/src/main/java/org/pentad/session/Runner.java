package org.pentad.session;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;

/** Drives a session slice by slice, and between slices serves the console and keeps the pace. */
public final class Runner {
    final Session session;
    public final Machine machine;
    public final Console console;

    private final Pacer pacer;
    private boolean toldOfDeadEnd;

    public Runner(Session session, Console console, @Nullable Long clockHz) {
        this.session = session;
        this.console = console;
        machine = session.machine;
        pacer = new Pacer(session, console, clockHz);
        machine.addTerminal(value -> {
            console.print(value);
            pacer.guestPrinted();
        });
        machine.onNotice(console::say);
        machine.input.whenEmpty(this::awaitInput);
    }

    /** Runs one slice of at most that many cycles. Empty if the run is not over. */
    public Optional<Outcome> slice(long maxCycles) {
        if (console.pendingRequest() == Console.Request.QUIT) {
            return Optional.of(Outcome.QUIT);
        }
        console.deliver(machine);
        long cycles = machine.clock.now;
        long idleCycles = machine.idleSkipper.idleCycles();
        Optional<Outcome> outcome = session.advance(Math.min(maxCycles, pacer.sliceCycles()));
        console.flush();
        pacer.pace(machine.clock.now - cycles, outcome.isPresent() ? 0 : machine.idleSkipper.idleCycles() - idleCycles);
        if (outcome.isEmpty() && !toldOfDeadEnd && machine.idleSkipper.isDeadEnd()) {
            toldOfDeadEnd = true;
            console.say("the guest is in a loop at %s that changes nothing, and no interrupt can come%s"
                    .formatted(
                            machine.program().debugInfo().get().describe(machine.core.pc()),
                            machine.monitor().whereabouts()));
        }
        return outcome;
    }

    /** Runs to the end. */
    public Outcome finish() {
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = slice(Clock.NEVER);
        }
        return outcome.get();
    }

    private void awaitInput() {
        console.flush();
        if (console.pendingRequest() == Console.Request.QUIT || !console.hasInput()) {
            machine.input.end();
            return;
        }
        console.await(TimeUnit.SECONDS.toNanos(1) / 10);
        console.deliver(machine);
    }
}

package org.pentad.cli;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;
import org.pentad.machine.Session;

/** Drives a session slice by slice, and between slices serves the console and keeps the pace. */
final class Runner {
    final Session session;
    final Machine machine;
    final Console console;

    private final Pacer pacer;
    private boolean toldOfDeadEnd;

    Runner(Session session, Console console, @Nullable Long clockHz) {
        this.session = session;
        this.console = console;
        machine = session.machine;
        pacer = new Pacer(session, console, clockHz);
        machine.addTerminal(value -> {
            console.print(value);
            pacer.guestPrinted();
        });
        machine.onNotice(this::say);
        machine.input.whenEmpty(this::awaitInput);
    }

    /** Runs one slice of at most that many cycles. Empty if the run is not over. */
    Optional<Outcome> slice(long maxCycles) {
        if (console.pendingRequest() == Console.Request.QUIT) {
            return Optional.of(Outcome.QUIT);
        }
        console.deliver(machine);
        long cycles = machine.clock.now;
        long idleCycles = machine.idling.idleCycles();
        Optional<Outcome> outcome = session.advance(Math.min(maxCycles, pacer.sliceCycles()));
        console.flush();
        pacer.pace(machine.clock.now - cycles, outcome.isPresent() ? 0 : machine.idling.idleCycles() - idleCycles);
        if (outcome.isEmpty() && !toldOfDeadEnd && machine.idling.isDeadEnd()) {
            toldOfDeadEnd = true;
            say("the guest is in a loop at %s that changes nothing, and no interrupt can come%s"
                    .formatted(
                            machine.program().debugInfo().get().describe(machine.core.pc()),
                            machine.examiner().whereabouts()));
        }
        return outcome;
    }

    /** Runs to the end. */
    Outcome finish() {
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = slice(Clock.NEVER);
        }
        return outcome.get();
    }

    /** Says something on standard error, behind all that the guest has printed. */
    void say(String message) {
        console.flush();
        if (Streams.OUT.endLineOnTerminal()) {
            System.err.println();
        }
        Streams.say(message);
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

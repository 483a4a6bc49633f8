package org.pentad.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pentad.core.HaltReason;
import org.pentad.devices.Clock;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;

/** Runs a machine towards its {@link Goals}, plays their script, and says how the run ended. */
public final class Session implements AutoCloseable {
    public final Machine machine;
    public final Goals goals;

    private final IntConsumer reader = this::read;
    private final List<TextWatch> failures = new ArrayList<>();
    private final Iterator<Script.ScriptLine> script;
    private final @Nullable TextWatch until;
    private @Nullable TextWatch expected;
    private boolean endsWithSend;
    private boolean expectsLimit;
    private @Nullable Outcome decided;

    public Session(Machine machine, Goals goals) {
        this.machine = machine;
        this.goals = goals;
        until = goals.until() == null ? null : new TextWatch(goals.until());
        for (String text : goals.failOn()) {
            failures.add(new TextWatch(text));
        }
        script = goals.script().lines().iterator();
        machine.addTerminal(reader);
        playScript();
    }

    /** Runs on for at most that many cycles. Empty if the run is not over; a guard may have stopped it sooner. */
    public Optional<Outcome> advance(long cycles) {
        long limit = Math.max(1, goals.maxCycles() - machine.core.writeBackDelay());
        machine.runUntil(machine.clock.now + Math.min(cycles, limit - machine.clock.now));
        Optional<Outcome> outcome = Optional.ofNullable(decided).map(this::explained);
        decided = null;
        if (outcome.isEmpty()) {
            outcome = machine.takeDiagnosis().map(diagnosis -> new Outcome(Outcome.EndReason.STUCK, diagnosis));
        }
        if (outcome.isEmpty() && machine.core.haltReason() != HaltReason.NONE) {
            return Optional.of(explained(HaltMessages.outcome(machine, awaited())));
        }
        if (outcome.isEmpty() && isOnlyTyping() && machine.awaitsInput()) {
            return Optional.of(new Outcome(Outcome.EndReason.SATISFIED, ""));
        }
        if (outcome.isEmpty() && machine.clock.now >= limit) {
            String missing =
                    awaited().map(text -> ", before '" + text + "' was printed").orElse("");
            return Optional.of(explained(new Outcome(
                    Outcome.EndReason.OUT_OF_CYCLES,
                    "stopped at the limit of " + goals.maxCycles() + " cycles" + missing)));
        }
        return outcome;
    }

    /** For a caller that runs the guest in steps: reaching the limit is no news, and needs no backtrace. */
    public void expectLimit() {
        expectsLimit = true;
    }

    private Outcome explained(Outcome outcome) {
        boolean noNews = expectsLimit && outcome.status() == Outcome.EndReason.OUT_OF_CYCLES;
        return noNews ? outcome : machine.monitor().explain(outcome);
    }

    /** Runs to the end, for a machine that has no guard and gets no further input. */
    public Outcome finish() {
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = advance(Clock.NEVER);
        }
        return outcome.get();
    }

    /** The text that has to come next. */
    public Optional<String> awaited() {
        return Optional.ofNullable(expected != null ? expected : until).map(watch -> watch.text);
    }

    /** A script that ends with {@code send} is done when the guest has taken that, and waits again. */
    private boolean isOnlyTyping() {
        return endsWithSend && expected == null && until == null;
    }

    private void read(int value) {
        for (int i = 0; i < failures.size(); i++) {
            if (failures.get(i).sees(value)) {
                decide(Outcome.EndReason.FAILED, "failed: the guest printed '" + failures.get(i).text + "'");
            }
        }
        if (until != null && until.sees(value)) {
            decide(Outcome.EndReason.SATISFIED, "");
        }
        if (expected != null && expected.sees(value)) {
            playScript();
            if (expected == null && until == null && !endsWithSend) {
                decide(Outcome.EndReason.SATISFIED, "");
            }
        }
    }

    private void playScript() {
        expected = null;
        endsWithSend = false;
        while (expected == null && script.hasNext()) {
            Script.ScriptLine line = script.next();
            switch (line.verb()) {
                case EXPECT -> expected = TextWatch.ofScriptLine(line.text());
                case FAIL -> failures.add(TextWatch.ofScriptLine(line.text()));
                case SEND -> {
                    machine.input.send((line.text() + "\r").getBytes(UTF_8));
                    endsWithSend = true;
                }
            }
        }
        machine.stopWhenInputIsAwaited(isOnlyTyping());
    }

    private void decide(Outcome.EndReason status, String message) {
        if (decided == null) {
            decided = new Outcome(status, message);
        }
        machine.requestStop();
    }

    /** Leaves the machine free for another session. */
    @Override
    public void close() {
        machine.removeTerminal(reader);
        machine.stopWhenInputIsAwaited(false);
    }
}

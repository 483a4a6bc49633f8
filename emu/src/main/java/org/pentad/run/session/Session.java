package org.pentad.run.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.emu.machine.Outcome.EndReason;
import org.pentad.util.Sizes;

/** Runs a machine towards its {@link Goals}, plays their script, and says how the run ended. */
public final class Session implements AutoCloseable {
    /** Why the guest had halted, if it had, and with which status. */
    record Halt(HaltReason reason, int status) {}

    public final Machine machine;
    public final Goals goals;

    private final IntConsumer reader = this::read;
    private final List<IntConsumer> terminals = new ArrayList<>();
    private final List<TextWatch> failures = new ArrayList<>();
    private final List<TextWatch> untilMissing = new ArrayList<>();
    private final Iterator<Script.Line> script;
    private final GuestMessage message = new GuestMessage();
    private final PanelPlayer panel;

    private @Nullable TextWatch expected;
    /** The verb of the script's line that was played last. */
    private Script.Verb verb = Script.Verb.EXPECT;

    private boolean endsWithSend;

    private boolean expectsLimit;
    private long outputLeft;
    private @Nullable Outcome decided;
    private Halt halt = new Halt(HaltReason.NONE, 0);

    public Session(Machine machine, Goals goals) {
        this.machine = machine;
        this.goals = goals;
        outputLeft = goals.maxOutput();
        for (String text : goals.until()) {
            untilMissing.add(TextWatch.exactly(text));
        }
        for (String text : goals.failOn()) {
            failures.add(TextWatch.exactly(text));
        }
        script = goals.script().lines().iterator();
        panel = new PanelPlayer(machine, goals.script(), this::goOnWithScript);
        machine.addTerminal(reader);
        playScript();
        if (goals.script().endsWith(Script.Verb.AWAIT)) {
            endIfScriptIsDone();
        }
    }

    /** Adds a receiver of what the guest prints, as far as that is within the limit. */
    public void addTerminal(IntConsumer terminal) {
        terminals.add(terminal);
    }

    /** A stream whose writes count towards the limit on output. A write that does not fit is dropped whole. */
    public OutputStream limited(OutputStream out) {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                if (admits(1)) {
                    out.write(value);
                }
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (admits(length)) {
                    out.write(bytes, offset, length);
                }
            }
        };
    }

    /** Runs on for at most that many cycles. Empty if the run is not over; a stop condition may have ended it sooner. */
    public Optional<Outcome> advance(long cycles) {
        Optional<Outcome> outcome = runOn(cycles);
        if (outcome.isPresent()) {
            halt = new Halt(machine.core.haltReason(), machine.core.status());
        }
        return outcome;
    }

    /** As it was at the latest outcome, wherever a debugger has taken the machine since. */
    Halt halt() {
        return halt;
    }

    private Optional<Outcome> runOn(long cycles) {
        long limit = Math.max(1, goals.maxCycles() - machine.core.writeBackDelay());
        machine.runUntil(machine.clock.now + Math.min(cycles, limit - machine.clock.now));
        if (awaitsEndOfWord() && (machine.core.haltReason() != HaltReason.NONE || machine.awaitsInput())) {
            watch('\n', false);
        }
        if (decided != null) {
            boolean failed = decided.status() == EndReason.FAILED;
            Outcome outcome =
                    explained(decided, failed ? message.quote(machine.monitor().upcomingOutput()) : List.of());
            decided = null;
            return Optional.of(outcome);
        }
        Optional<String> diagnosis = machine.takeDiagnosis();
        if (diagnosis.isPresent()) {
            return Optional.of(new Outcome(EndReason.STUCK, diagnosis.get()));
        }
        if (machine.core.haltReason() != HaltReason.NONE) {
            return Optional.of(explained(HaltMessages.outcome(machine, unmetGoal()), List.of()));
        }
        if (isOnlyTyping() && machine.awaitsInput()) {
            return Optional.of(new Outcome(EndReason.SATISFIED, ""));
        }
        if (machine.clock.now >= limit) {
            return Optional.of(explained(
                    new Outcome(EndReason.OUT_OF_CYCLES, stoppedAt(goals.maxCycles() + " cycles")), List.of()));
        }
        return Optional.empty();
    }

    /** For a caller that runs the guest in steps: reaching the limit is no news, and needs no backtrace. */
    public void expectLimit() {
        expectsLimit = true;
    }

    /** Runs to the end, for a machine that has no stop condition and no console. */
    public Outcome finish() {
        Optional<Outcome> outcome = Optional.empty();
        while (outcome.isEmpty()) {
            outcome = advance(Clock.NEVER);
        }
        return outcome.get();
    }

    /** The outcome of a run that the user has ended. It is no pass while a goal is open. */
    public Outcome quit() {
        return goals.awaitsText()
                ? new Outcome(
                        EndReason.LEFT_EARLY,
                        "the run was ended"
                                + nextEvent().map(event -> ", before " + event).orElse(" before its script was done")
                                + machine.monitor().kernelTrouble())
                : Outcome.QUIT;
    }

    /** The text that has to come next. */
    public Optional<String> awaited() {
        return expected != null
                ? Optional.of(expected.text)
                : untilMissing.stream().findFirst().map(watch -> watch.text);
    }

    /** Why the script's line may never match, as a line to append to a message; or empty. */
    String scriptHint() {
        boolean suspect = expected != null && expected.text.matches("(?s)[\"'\u201c].*[\"'\u201d] ?|.*\\h#.*");
        return suspect
                ? "\n  hint: in a script, quotes and # are part of the text, which runs to the end of its line"
                : "";
    }

    /** What a guest that has halted has left undone, as a clause. */
    private Optional<String> unmetGoal() {
        return panel.awaited()
                .or(() -> awaited().map(text -> "it printed '" + text + "'"))
                .or(() -> script.hasNext() ? Optional.of("its script was done") : Optional.empty());
    }

    private Optional<String> nextEvent() {
        return panel.awaited().or(() -> awaited().map(text -> "'" + text + "' was printed"));
    }

    private String stoppedAt(String limit) {
        return "stopped at the limit of " + limit
                + nextEvent().map(event -> ", before " + event).orElse("");
    }

    /** {@code quoted} are the guest's lines that go after the message. */
    private Outcome explained(Outcome outcome, List<String> quoted) {
        if (expectsLimit && outcome.status() == EndReason.OUT_OF_CYCLES) {
            return outcome;
        }
        StringBuilder text = new StringBuilder(outcome.message());
        for (String line : quoted) {
            text.append("\n  > ").append(line);
        }
        Outcome whole = machine.monitor().explain(new Outcome(outcome.status(), text.toString()), quoted);
        return whole.status().exitCode == 0 ? whole : new Outcome(whole.status(), whole.message() + scriptHint());
    }

    /** A script that ends with {@code send} is done when the guest has taken that, and waits again. */
    private boolean isOnlyTyping() {
        return endsWithSend
                && !panel.isWaiting()
                && expected == null
                && goals.until().isEmpty();
    }

    private boolean awaitsEndOfWord() {
        boolean awaits = expected != null && expected.awaitsEndOfWord();
        for (int i = 0; i < failures.size(); i++) {
            awaits |= failures.get(i).awaitsEndOfWord();
        }
        return awaits;
    }

    private boolean admits(int bytes) {
        outputLeft = Math.max(-1, outputLeft - bytes);
        if (outputLeft < 0 && decided == null) {
            decide(EndReason.OUT_OF_OUTPUT, stoppedAt(Sizes.format(goals.maxOutput()) + " of output"));
        }
        return outputLeft >= 0;
    }

    private void read(int value) {
        if (admits(1)) {
            for (int i = 0; i < terminals.size(); i++) {
                terminals.get(i).accept(value);
            }
            message.add(value);
            watch(value, machine.isEchoing());
        }
    }

    private void watch(int value, boolean echo) {
        for (int i = 0; i < failures.size(); i++) {
            if (failures.get(i).sees(value, echo)) {
                message.hold();
                decide(EndReason.FAILED, "failed: the guest printed '" + failures.get(i).text + "'");
            }
        }
        for (int i = untilMissing.size() - 1; i >= 0; i--) {
            if (untilMissing.get(i).sees(value, echo)) {
                warnOfEcho(untilMissing.remove(i), "wait for a text that only the command prints");
                if (untilMissing.isEmpty()) {
                    decide(EndReason.SATISFIED, "");
                }
            }
        }
        if (expected != null && !(echo && verb == Script.Verb.EXPECT_OUTPUT) && expected.sees(value, echo)) {
            warnOfEcho(expected, "'expect-output " + expected.text + "' waits for output after the echo");
            goOnWithScript();
        }
        machine.stopWhenInputIsAwaited(isOnlyTyping() || awaitsEndOfWord());
    }

    private void warnOfEcho(TextWatch watch, String advice) {
        if (watch.matchedEcho()) {
            machine.notice("warning: '" + watch.text + "' matched the echo of what was typed; " + advice);
        }
    }

    private void goOnWithScript() {
        playScript();
        endIfScriptIsDone();
    }

    /** A script that ends by setting an input leaves the run going. */
    private void endIfScriptIsDone() {
        if (expected == null && !panel.isWaiting() && goals.until().isEmpty() && !endsWithSend && !verb.setsInput()) {
            decide(EndReason.SATISFIED, "");
        }
    }

    private void playScript() {
        expected = null;
        endsWithSend = false;
        while (expected == null && !panel.isWaiting() && script.hasNext()) {
            Script.Line line = script.next();
            verb = line.verb();
            switch (verb) {
                case EXPECT, EXPECT_OUTPUT -> expected = TextWatch.ofScriptLine(line.text());
                case FAIL -> failures.add(TextWatch.ofScriptLine(line.text()));
                case SEND -> {
                    machine.input.send((line.text() + machine.board().console().enter()).getBytes(UTF_8));
                    endsWithSend = true;
                }
                default -> panel.start(line);
            }
        }
        machine.stopWhenInputIsAwaited(isOnlyTyping());
    }

    private void decide(EndReason status, String sentence) {
        if (decided == null) {
            decided = new Outcome(status, sentence);
        }
        machine.requestStop();
    }

    /** Leaves the machine free for another session. */
    @Override
    public void close() {
        machine.removeTerminal(reader);
        panel.close();
        machine.stopWhenInputIsAwaited(false);
    }
}

package org.pentad.run.session;

import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.machine.Outcome;

/**
 * How a run ended, for programs.
 *
 * @param cause what brought the outcome about
 * @param guestStatus the status that the guest itself has given, if it has
 */
public record RunEnd(
        Outcome outcome, Enum<?> cause, @Nullable Integer guestStatus) {
    /** The causes that are no {@link HaltReason}. */
    public enum Cause {
        UNTIL,
        SCRIPT,
        FAIL_ON,
        MAX_CYCLES,
        MAX_OUTPUT,
        DIAGNOSIS,
        USER,
        SIGNAL,
        LOST_OUTPUT
    }

    /** {@code quitter} is the cause if the run was left before it had ended. */
    public static RunEnd of(Session session, Outcome outcome, Cause quitter) {
        HaltReason halt = outcome.status() == Outcome.EndReason.QUIT
                ? HaltReason.NONE
                : session.halt().reason();
        int status = session.halt().status();
        Enum<?> cause =
                switch (outcome.status()) {
                    case SATISFIED -> session.goals.until().isEmpty() ? Cause.SCRIPT : Cause.UNTIL;
                    case HALTED, HALTED_EARLY -> halt;
                    case FAILED -> halt != HaltReason.NONE && status != 0 ? halt : Cause.FAIL_ON;
                    case QUIT, LEFT_EARLY -> quitter;
                    case OUT_OF_CYCLES -> Cause.MAX_CYCLES;
                    case OUT_OF_OUTPUT -> Cause.MAX_OUTPUT;
                    case STUCK -> halt == HaltReason.UNHANDLED_TRAP ? halt : Cause.DIAGNOSIS;
                };
        boolean hasStatus = halt == HaltReason.EXIT_CALL || halt == HaltReason.VERDICT;
        return new RunEnd(outcome, cause, hasStatus ? status : null);
    }
}

package org.pentad.debug.gdb;

import java.util.List;
import java.util.function.Consumer;
import org.pentad.debug.Breakpoints;
import org.pentad.debug.Search;
import org.pentad.debug.Stop;
import org.pentad.debug.Timeline;

/** Runs and steps for gdb, in either direction, and words each stop as the protocol does. */
final class GdbMotion {
    static final String TRAPPED = "T05";

    private static final String INTERRUPTED = "T02";

    /** SIGSTOP: gdb would take a SIGTRAP for the end of one of its steps, and go on. */
    private static final String HALTED = "T11";

    /** gdb takes a branch and its delay slot for one instruction. */
    private static final Search STEP = Search.instruction(pc -> true, next -> !next.inDelaySlot);

    private final Timeline timeline;
    private final GdbPoints points;
    private final Breakpoints monitorPoints;
    private final Consumer<String> console;

    /** The cycle in which gdb was last told of the run's outcome, if it has not moved since. */
    private long haltedAt = -1;

    GdbMotion(Timeline timeline, GdbPoints points, Breakpoints monitorPoints, Consumer<String> console) {
        this.timeline = timeline;
        this.points = points;
        this.monitorPoints = monitorPoints;
        this.console = console;
    }

    String forward(boolean step) {
        Stop stop = timeline.forward(searches(step));
        if (stop.reason() == Stop.Reason.ENDED && timeline.now() == haltedAt) {
            return "W%02x"
                    .formatted(timeline.outcome()
                            .map(outcome -> outcome.status().exitCode)
                            .orElse(0));
        }
        return reply(stop);
    }

    String backward(boolean step) {
        Stop stop = timeline.backward(searches(step));
        if (stop.reason() == Stop.Reason.ACCESS) {
            // Going back, the moment before an access is the one after it.
            timeline.goTo(timeline.now() + 1);
        }
        return reply(stop);
    }

    private List<Search> searches(boolean step) {
        return step ? monitorPoints.and(points.onlyWatches(), STEP) : monitorPoints.and(points);
    }

    private String reply(Stop stop) {
        haltedAt = stop.reason() == Stop.Reason.ENDED ? timeline.now() : -1;
        monitorPoints.stoppedBy(stop);
        return switch (stop.reason()) {
            case ARRIVED -> TRAPPED;
            case ACCESS -> TRAPPED + stop.message();
            case START_OF_HISTORY -> TRAPPED + "replaylog:begin;";
            case INTERRUPTED -> INTERRUPTED;
            case BREAKPOINT -> stop.message().isEmpty() ? TRAPPED : halt(stop);
            case ENDED -> halt(stop);
        };
    }

    private String halt(Stop stop) {
        stop.message().lines().forEach(console);
        return HALTED;
    }
}

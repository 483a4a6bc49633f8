package org.pentad.report.trace;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.pentad.core.Core;
import org.pentad.core.Observer;
import org.pentad.cpu.MipsCpu;
import org.pentad.devices.Clock;
import org.pentad.files.BadInputException;
import org.pentad.machine.Machine;

/** Writes any mix of traces to one stream, in the order of events. It keeps nothing, however long the run. */
public final class Tracer {
    private final Core core;
    private final TraceScope scope;
    private final List<Observer> observers = new ArrayList<>();
    private boolean observing;

    /** Starts tracing. Throws {@link BadInputException} for a trace of something that the board has not got. */
    public Tracer(Machine machine, Set<TraceKind> kinds, TraceScope scope, OutputStream out) {
        core = machine.core;
        this.scope = scope;
        Lines lines = new Lines(machine, scope, out);
        for (TraceKind kind : TraceKind.values()) {
            if (kinds.contains(kind)) {
                add(kind, lines, kinds);
            }
        }
        observe(true);
    }

    private void add(TraceKind kind, Lines lines, Set<TraceKind> kinds) {
        switch (kind) {
            case WRITES, TIMED_WRITES -> observers.add(new WriteTrace(lines, kind == TraceKind.TIMED_WRITES));
            case GOLDEN -> observers.add(new GoldenTrace(lines));
            case INSTRUCTIONS -> observers.add(new InstructionTrace(lines));
            case EXCEPTIONS -> core.addListener(new ExceptionTrace(lines, false));
            case TLB -> {
                if (!(core.cpu instanceof MipsCpu cpu)) {
                    throw new BadInputException("board " + lines.machine.board().name() + " has no TLB to trace");
                }
                core.addListener(new TlbTrace(lines, cpu));
                if (!kinds.contains(TraceKind.EXCEPTIONS)) {
                    core.addListener(new ExceptionTrace(lines, true));
                }
            }
            case IO -> {
                IoTrace trace = new IoTrace(lines);
                core.addListener(trace);
                observers.add(trace);
            }
        }
    }

    /**
     * Between runs: lets the core go at full speed outside the scope's cycles. Returns for how many cycles it may run
     * until the next call. The trace is the same if this is never called.
     */
    public long focus() {
        long now = core.clock.now;
        long untilFirst = scope.firstCycle() - core.writeBackDelay() - 1 - now;
        observe(untilFirst <= 0 && now < scope.lastCycle());
        if (untilFirst > 0) {
            return untilFirst;
        }
        return observing ? scope.lastCycle() - now : Clock.NEVER;
    }

    private void observe(boolean wanted) {
        if (wanted != observing) {
            observers.forEach(wanted ? core::add : core::remove);
            observing = wanted;
        }
    }
}

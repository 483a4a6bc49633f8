package org.pentad.report;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.pentad.core.Cause;
import org.pentad.core.Core;
import org.pentad.core.Counter;
import org.pentad.core.Path;
import org.pentad.core.Pipeline;
import org.pentad.core.Tally;
import org.pentad.isa.Spec;
import org.pentad.machine.Machine;

/** Reads a machine's {@link Statistics} off the counts that its core keeps anyway, so the run is no slower. */
public final class Meter {
    private static final double NANOS_A_SECOND = 1e9;

    private final Machine machine;
    private final long startNanos = System.nanoTime();

    /** To be made before the run. */
    public Meter(Machine machine) {
        this.machine = machine;
        machine.core.keepLosses();
    }

    public Statistics read() {
        double hostSeconds = (System.nanoTime() - startNanos) / NANOS_A_SECOND;
        Core core = machine.core;
        Tally tally = core.tally();
        Map<Cause, Long> causes = new EnumMap<>(Cause.class);
        for (Cause cause : Cause.values()) {
            causes.put(cause, tally.cycles(cause));
        }
        causes.merge(Cause.FILL, core.cycles() - machine.clock.now, Long::sum);
        Map<Path, Long> forwarding = new EnumMap<>(Path.class);
        if (core instanceof Pipeline pipeline) {
            pipeline.design.paths().forEach(path -> forwarding.put(path, tally.uses(path)));
        }
        Map<Counter, Long> counters = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            counters.put(counter, tally.count(counter));
        }
        return new Statistics(
                machine.config,
                core.cycles(),
                causes,
                forwarding,
                counters,
                machine.cpu.userCycles(),
                machine.idling.idleCycles(),
                HotSpots.of(machine),
                executed(tally),
                hostSeconds);
    }

    private Map<String, Long> executed(Tally tally) {
        Map<String, Long> counts = new HashMap<>();
        for (Spec spec : machine.cpu.isa().specs()) {
            // A syscall never completes, and yet a processor needs it.
            counts.merge(spec.mnemonic, tally.count(spec) + machine.traps.raisedBy(spec), Long::sum);
        }
        Map<String, Long> sorted = new LinkedHashMap<>();
        counts.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .sorted(Map.Entry.<String, Long>comparingByValue(Comparator.reverseOrder())
                        .thenComparing(Map.Entry.comparingByKey()))
                .forEach(entry -> sorted.put(entry.getKey(), entry.getValue()));
        return sorted;
    }
}

package org.pentad.core;

import org.pentad.core.design.CacheDesign;
import org.pentad.cpu.Access;
import org.pentad.cpu.Cpu;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/** The tags of a physically addressed cache. It decides how long an access takes; the data stays in memory. */
final class Cache implements Stateful {
    private static final int VALID = 1;
    private static final int DIRTY = 2;

    private final CacheDesign design;
    private final Cpu cpu;
    private final PerformanceCounters counters;
    private final Counter hits;
    private final Counter misses;

    /** Set after set, each with its next victim last: a line's address, with the two flags in its low bits. */
    private final int[] lines;

    private int random = 1;
    private boolean missed;

    private Cache(CacheDesign design, Cpu cpu, PerformanceCounters counters, Counter hits, Counter misses) {
        this.design = design;
        this.cpu = cpu;
        this.counters = counters;
        this.hits = hits;
        this.misses = misses;
        lines = new int[design.bytes() / design.lineBytes()];
    }

    static Cache forInstructions(CacheDesign design, Cpu cpu, PerformanceCounters counters) {
        return new Cache(design, cpu, counters, Counter.INSTRUCTION_CACHE_HITS, Counter.INSTRUCTION_CACHE_MISSES);
    }

    static Cache forData(CacheDesign design, Cpu cpu, PerformanceCounters counters) {
        return new Cache(design, cpu, counters, Counter.DATA_CACHE_HITS, Counter.DATA_CACHE_MISSES);
    }

    /** The cycles for which the access stalls. One that cannot be translated never gets here. */
    int access(int address, Access access) {
        missed = false;
        long physical = cpu.translate(address, access);
        if (physical < 0) {
            return 0;
        }
        if (!cpu.isCached(address) || cpu.mmu.bus.portAt((int) physical) != null) {
            counters.add(Counter.UNCACHED_ACCESSES);
            return design.missPenalty();
        }
        return tripsToMemory((int) physical, access == Access.STORE) * design.missPenalty();
    }

    /** Whether the {@link #access} that has just been made was a miss. */
    boolean hasMissed() {
        return missed;
    }

    private int tripsToMemory(int physical, boolean store) {
        int wanted = (physical & -design.lineBytes()) | VALID;
        int first = (Integer.divideUnsigned(physical, design.lineBytes()) * design.ways()) & (lines.length - 1);
        int dirty = store && design.writeBack() ? DIRTY : 0;
        boolean writesThrough = store && !design.writeBack();
        for (int at = first; at < first + design.ways(); at++) {
            if ((lines[at] & ~DIRTY) == wanted) {
                counters.add(hits);
                lines[at] |= dirty;
                if (design.replacement() == CacheDesign.Replacement.LRU) {
                    putFirst(first, at, lines[at]);
                }
                return writesThrough ? 1 : 0;
            }
        }
        counters.add(misses);
        missed = true;
        if (writesThrough) {
            return 1;
        }
        int victim = victim(first);
        boolean writesBack = (lines[victim] & DIRTY) != 0;
        putFirst(first, victim, wanted | dirty);
        return writesBack ? 2 : 1;
    }

    private int victim(int first) {
        int last = first + design.ways() - 1;
        if (design.replacement() != CacheDesign.Replacement.RANDOM || lines[last] == 0) {
            return last;
        }
        random = random * 1664525 + 1013904223;
        return first + ((random >>> 16) & (design.ways() - 1));
    }

    private void putFirst(int first, int replaced, int line) {
        System.arraycopy(lines, first, lines, first + 1, replaced - first);
        lines[first] = line;
    }

    @Override
    public void transfer(State state) {
        state.of(lines);
        random = state.of(random);
    }
}

package org.pentad.core.shortcut;

import org.jspecify.annotations.Nullable;
import org.pentad.core.Core;
import org.pentad.core.PerformanceCounters;
import org.pentad.cpu.Cell;
import org.pentad.cpu.Mmu;
import org.pentad.devices.Bus;
import org.pentad.isa.Instruction;

/**
 * A core in a certain shape, about to run the block at a certain address; and what came of that before. It is also the
 * block's first micro-op, which saves a load on the way from block to block.
 */
final class TimedBlock extends MicroOp {
    /** What the stage loop did from one timed block to the next. */
    static final class Edge {
        final int cycles;
        final TimedBlock to;
        final PerformanceCounters.Stretch counts;

        /** How often it has been followed since that was last added to the tally. */
        long repeats;

        Edge(int cycles, TimedBlock to, PerformanceCounters.Stretch counts) {
            this.cycles = cycles;
            this.to = to;
            this.counts = counts;
        }
    }

    static final long UNCHECKED = -1;

    private static final @Nullable Edge[] NO_EDGES = {null};

    final int start;
    final int[] shape;

    /** The next one in the same bucket of {@link FastForward}'s table. */
    final @Nullable TimedBlock sibling;

    /** The {@link Mmu#fetchEpoch} under which the block was last found at its address. */
    long epoch = UNCHECKED;

    long codeVersion = UNCHECKED;
    int index = Bus.NOWHERE;

    @Nullable
    BasicBlock block;

    MicroOp last = this;

    /** What its branch compares, still there when the block has run. */
    Cell branchOperand1 = this;

    Cell branchOperand2 = this;

    /** No event may be due within this many cycles, since an interrupt could not land on what has run ahead. */
    int horizon;

    /** For a jump through a register: by target, with open addressing. */
    private @Nullable Edge[] jumps = NO_EDGES;

    private int jumpCount;

    TimedBlock(int start, int[] shape, @Nullable TimedBlock sibling) {
        this.start = start;
        this.shape = shape;
        this.sibling = sibling;
    }

    void setBlock(BasicBlock newBlock, Core core) {
        block = newBlock;
        last = MicroOpBuilder.build(this, newBlock, core);
        horizon = core.shortcutPort.timing().mostCyclesInFlight();
        for (Instruction instruction : newBlock.instructions) {
            horizon += core.shortcutPort.timing().mostCycles(instruction);
        }
        taken = null;
        notTaken = null;
        refused = null;
        jumps = NO_EDGES;
        jumpCount = 0;
    }

    @Nullable
    Edge jumpTo(int target) {
        return jumps[find(jumps, target)];
    }

    void addJump(Edge edge) {
        if (2 * ++jumpCount > jumps.length) {
            @Nullable Edge[] old = jumps;
            jumps = new Edge[4 * old.length];
            for (Edge known : old) {
                if (known != null) {
                    jumps[find(jumps, known.to.start)] = known;
                }
            }
        }
        jumps[find(jumps, edge.to.start)] = edge;
    }

    private static int find(@Nullable Edge[] table, int target) {
        int at = (target >>> 2) & (table.length - 1);
        for (Edge edge = table[at]; edge != null && edge.to.start != target; edge = table[at]) {
            at = (at + 1) & (table.length - 1);
        }
        return at;
    }
}

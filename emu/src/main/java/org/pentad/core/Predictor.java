package org.pentad.core;

import java.util.Arrays;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;

/** Guesses whether a branch is taken and, from a direct-mapped buffer of past targets, where it goes. */
final class Predictor implements StatefulUnit, Stateful {
    static final int HISTORY_ENTRIES = 1024;

    /** No instruction has this address. */
    private static final int EMPTY = -1;

    // What a question says of its branch.
    private static final int CONDITIONAL = 1;
    private static final int BACKWARD = 2;
    private static final int RESOLVED = 4;
    private static final int TAKEN = 8;

    // What a guess says. A known target stands above these bits.
    private static final long GUESSED_TAKEN = 1;
    private static final long HAS_TARGET = 2;
    private static final int TARGET_SHIFT = 2;

    /** If not, its guess follows from the instruction alone. */
    final boolean learns;

    /** Grows with each change. */
    long version;

    private final boolean byDirection;

    /** Saturating counters, which guess taken in their upper half. They start just below it. */
    private final int[] history = new int[HISTORY_ENTRIES];

    private final int counterMax;
    private final int[] branches;
    private final int[] targets;

    Predictor(PipelineDesign design) {
        byDirection = design.prediction() == Prediction.BACKWARD_TAKEN;
        learns = !byDirection || design.targetBufferEntries() > 0;
        counterMax = design.prediction() == Prediction.TWO_BIT ? 3 : 1;
        Arrays.fill(history, counterMax / 2);
        branches = new int[design.targetBufferEntries()];
        targets = new int[branches.length];
        Arrays.fill(branches, EMPTY);
    }

    void predict(Slot branch, Units units) {
        int what = describe(branch.instruction);
        long guess = learns ? units.ask(this, branch.pc, what, 0) : guess(branch.pc, what);
        branch.guessedTaken = (guess & GUESSED_TAKEN) != 0;
        branch.followed = (guess & HAS_TARGET) != 0;
        branch.followedTarget = (int) (guess >> TARGET_SHIFT);
    }

    void learn(Slot branch, Units units) {
        if (learns) {
            units.ask(
                    this,
                    branch.pc,
                    describe(branch.instruction) | RESOLVED | (branch.taken ? TAKEN : 0),
                    branch.target);
        }
    }

    private static int describe(Instruction branch) {
        boolean conditional = branch.kind == InstructionKind.BRANCH || branch.kind == InstructionKind.BRANCH_LIKELY;
        return conditional ? CONDITIONAL | (branch.immediate <= 0 ? BACKWARD : 0) : 0;
    }

    @Override
    public long ask(int pc, int what, int target) {
        if ((what & RESOLVED) == 0) {
            return guess(pc, what);
        }
        update(pc, what, target);
        return 0;
    }

    @Override
    public boolean isStamped() {
        return false;
    }

    private long guess(int pc, int what) {
        boolean taken = (what & CONDITIONAL) == 0
                || (byDirection ? (what & BACKWARD) != 0 : history[index(pc, history)] > counterMax >> 1);
        if (!taken) {
            return 0;
        }
        boolean known = branches.length > 0 && branches[index(pc, branches)] == pc;
        return known
                ? ((long) targets[index(pc, branches)] << TARGET_SHIFT) | HAS_TARGET | GUESSED_TAKEN
                : GUESSED_TAKEN;
    }

    private void update(int pc, int what, int target) {
        boolean taken = (what & TAKEN) != 0;
        if (!byDirection && (what & CONDITIONAL) != 0) {
            int at = index(pc, history);
            int next = taken ? Math.min(counterMax, history[at] + 1) : Math.max(0, history[at] - 1);
            version += (next ^ history[at]) & 1;
            history[at] = next;
        }
        if (taken
                && branches.length > 0
                && (branches[index(pc, branches)] != pc || targets[index(pc, branches)] != target)) {
            version++;
            branches[index(pc, branches)] = pc;
            targets[index(pc, branches)] = target;
        }
    }

    private static int index(int pc, int[] table) {
        return (pc >>> 2) & (table.length - 1);
    }

    @Override
    public void transfer(State state) {
        state.of(history);
        state.of(branches);
        state.of(targets);
        version++;
    }
}

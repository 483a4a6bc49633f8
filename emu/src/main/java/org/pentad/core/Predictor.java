package org.pentad.core;

import java.util.Arrays;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;

/** Guesses whether a branch is taken and, from a direct-mapped buffer of past targets, where it goes. */
final class Predictor implements Stateful {
    static final int HISTORY_ENTRIES = 1024;

    /** No instruction has this address. */
    private static final int EMPTY = -1;

    private final boolean byDirection;

    /** Saturating counters, which guess taken in their upper half. They start just below it. */
    private final int[] history = new int[HISTORY_ENTRIES];

    private final int counterMax;
    private final int[] branches;
    private final int[] targets;

    Predictor(PipelineDesign design) {
        byDirection = design.prediction() == Prediction.BACKWARD_TAKEN;
        counterMax = design.prediction() == Prediction.TWO_BIT ? 3 : 1;
        Arrays.fill(history, counterMax / 2);
        branches = new int[design.targetBufferEntries()];
        targets = new int[branches.length];
        Arrays.fill(branches, EMPTY);
    }

    void predict(Slot branch) {
        Instruction instruction = branch.instruction;
        if (instruction.kind == InstructionKind.JUMP || instruction.kind == InstructionKind.JUMP_REGISTER) {
            branch.guessedTaken = true;
        } else if (byDirection) {
            branch.guessedTaken = instruction.immediate <= 0;
        } else {
            branch.guessedTaken = history[index(branch, history)] > counterMax / 2;
        }
        if (branch.guessedTaken && branches.length > 0 && branches[index(branch, branches)] == branch.pc) {
            branch.followed = true;
            branch.followedTarget = targets[index(branch, branches)];
        }
    }

    void learn(Slot branch) {
        InstructionKind kind = branch.instruction.kind;
        if (!byDirection && (kind == InstructionKind.BRANCH || kind == InstructionKind.BRANCH_LIKELY)) {
            int at = index(branch, history);
            history[at] = branch.taken ? Math.min(counterMax, history[at] + 1) : Math.max(0, history[at] - 1);
        }
        if (branch.taken && branches.length > 0) {
            branches[index(branch, branches)] = branch.pc;
            targets[index(branch, branches)] = branch.target;
        }
    }

    private static int index(Slot branch, int[] table) {
        return (branch.pc >>> 2) & (table.length - 1);
    }

    @Override
    public void transfer(State state) {
        state.of(history);
        state.of(branches);
        state.of(targets);
    }
}

package org.pentad.core;

import java.util.Arrays;
import org.pentad.core.design.Prediction;
import org.pentad.core.design.PredictorDesign;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/**
 * Guesses whether a conditional branch is taken, from saturating counters. Its histories hold resolved branches only. A guess is given the
 * outcomes that are still pending, so nothing has to be repaired after a flush.
 */
final class DirectionPredictor implements Stateful {
    /** No outcomes. Pending outcomes are bits below a leading 1, the youngest lowest. */
    static final int NONE_PENDING = 1;

    /** Grows with each change. */
    long version;

    private final int max;
    private final int historyBits;
    private final int historyMask;

    /** Chosen by the address and the global history, which is empty for the plain predictors. Counters guess taken in their upper half. */
    private final int[] global;

    /** Chosen by a branch's own history, and by as much of its address as the table has room for. */
    private final int[] local;

    private final int[] localHistories;

    /** By address. In the upper half, the global counter counts. */
    private final int[] choosers;

    private int globalHistory;

    DirectionPredictor(PredictorDesign design) {
        Prediction kind = design.kind();
        max = kind == Prediction.ONE_BIT || kind == Prediction.BACKWARD_TAKEN ? 1 : 3;
        historyBits = design.historyBits();
        historyMask = (1 << historyBits) - 1;
        global = counters(kind == Prediction.LOCAL ? 0 : design.counters());
        local = counters(kind.hasLocalHistory() ? design.counters() : 0);
        localHistories = new int[kind.hasLocalHistory() ? design.localHistories() : 0];
        choosers = counters(kind == Prediction.TOURNAMENT ? design.counters() : 0);
    }

    /** They start just below their upper half. */
    private int[] counters(int entries) {
        int[] counters = new int[entries];
        Arrays.fill(counters, max / 2);
        return counters;
    }

    boolean sharesHistory(int pc, int otherPc) {
        return localHistories.length > 0 && index(pc >>> 2, localHistories) == index(otherPc >>> 2, localHistories);
    }

    boolean guess(int pc, int pending, int ownPending) {
        int word = pc >>> 2;
        if (local.length == 0 || (choosers.length > 0 && isHigh(choosers[index(word, choosers)]))) {
            return isHigh(global[index(word ^ extend(globalHistory, pending), global)]);
        }
        return isHigh(local[localIndex(word, extend(localHistories[index(word, localHistories)], ownPending))]);
    }

    void update(int pc, boolean taken) {
        int word = pc >>> 2;
        int outcome = taken ? 1 : 0;
        boolean globalWasRight = false;
        if (global.length > 0) {
            globalWasRight = train(global, index(word ^ globalHistory, global), taken) == taken;
            int next = ((globalHistory << 1) | outcome) & historyMask;
            version += next ^ globalHistory;
            globalHistory = next;
        }
        if (local.length > 0) {
            int own = index(word, localHistories);
            int history = localHistories[own];
            boolean localWasRight = train(local, localIndex(word, history), taken) == taken;
            localHistories[own] = ((history << 1) | outcome) & historyMask;
            version += history ^ localHistories[own];
            if (choosers.length > 0 && localWasRight != globalWasRight) {
                train(choosers, index(word, choosers), globalWasRight);
            }
        }
    }

    /** Moves a counter, and returns whether it was in its upper half. */
    private boolean train(int[] counters, int at, boolean up) {
        int old = counters[at];
        counters[at] = up ? Math.min(max, old + 1) : Math.max(0, old - 1);
        version += old ^ counters[at];
        return isHigh(old);
    }

    private int extend(int history, int pending) {
        int count = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(pending);
        return ((history << count) | (pending ^ (1 << count))) & historyMask;
    }

    private int localIndex(int word, int history) {
        return index((word << historyBits) | history, local);
    }

    private boolean isHigh(int counter) {
        return counter > max >> 1;
    }

    private static int index(int number, int[] table) {
        return number & (table.length - 1);
    }

    /** The table that every predictor has. The rest is a section of its own. */
    void transferCounters(State state) {
        state.of(global);
        version++;
    }

    @Override
    public void transfer(State state) {
        state.of(local);
        state.of(localHistories);
        state.of(choosers);
        globalHistory = state.of(globalHistory);
    }
}

package org.pentad.core;

import org.jspecify.annotations.Nullable;
import org.pentad.core.design.CacheDesign;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.cpu.Access;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/** F: the program counter, with the branch predictor and the instruction cache. */
final class FetchUnit implements Stateful {
    int pc;
    int nextPc;
    boolean inDelaySlot;

    /** Under {@link Prediction#STALL}: the branch at {@link #branchPc} is not resolved yet. */
    boolean awaitsBranch;

    int branchPc;

    private final Datapath datapath;
    private final boolean delaySlots;
    private final boolean stallsOnBranch;
    private final @Nullable Predictor predictor;
    private final @Nullable Cache cache;
    private int missCycles;

    /** The cache has been asked for {@link #pc} already. */
    private boolean lookedUp;

    /** The address of the last look-up, which a redirect may leave on a wrong path, and whether that was a miss. */
    private int lookUpPc;

    private boolean missed;

    FetchUnit(Core core, PipelineDesign design) {
        datapath = core.datapath;
        delaySlots = core.delaySlots;
        stallsOnBranch = design.prediction() == Prediction.STALL;
        predictor = design.prediction().guessesTaken() ? new Predictor(design) : null;
        CacheDesign cacheDesign = design.instructionCache();
        cache = cacheDesign == null ? null : Cache.forInstructions(cacheDesign, core.cpu, core.counters);
    }

    /** Fills the slot with the next instruction or a bubble. {@code portUser} holds the only memory port. */
    void fetch(Slot slot, @Nullable Slot portUser) {
        if (awaitsBranch && !inDelaySlot) {
            slot.makeBubble(CycleCause.WRONG_PATH, branchPc);
        } else if (portUser != null) {
            slot.makeBubble(CycleCause.MEMORY_PORT, portUser.pc);
        } else if (cache != null && waitsFor(cache)) {
            slot.makeBubble(CycleCause.CACHE_MISS, lookUpPc);
        } else {
            datapath.fetch(slot, pc, inDelaySlot);
            slot.missedCache = missed;
            pc = nextPc;
            nextPc += Integer.BYTES;
            inDelaySlot = false;
            if (slot.instruction.transfersControl) {
                predict(slot);
            }
        }
    }

    private boolean waitsFor(Cache instructions) {
        if (missCycles == 0 && !lookedUp) {
            missCycles = instructions.access(pc, Access.FETCH);
            lookedUp = true;
            lookUpPc = pc;
            missed = instructions.hasMissed();
        }
        if (missCycles > 0) {
            missCycles--;
            return true;
        }
        lookedUp = false;
        return false;
    }

    private void predict(Slot branch) {
        inDelaySlot = delaySlots;
        branch.guessedTaken = false;
        branch.followed = false;
        branch.wrongTarget = false;
        if (stallsOnBranch) {
            awaitsBranch = true;
            branchPc = branch.pc;
        } else if (predictor != null) {
            predictor.predict(branch);
        }
        if (branch.followed && delaySlots) {
            redirectAfterDelaySlot(branch.followedTarget);
        } else if (branch.followed) {
            redirect(branch.followedTarget);
        }
    }

    void learn(Slot resolved) {
        if (predictor != null) {
            predictor.learn(resolved);
        }
    }

    /** A line that is on its way from memory still has to arrive. */
    void redirect(int address) {
        lookedUp &= address == pc;
        pc = address;
        nextPc = address + Integer.BYTES;
        inDelaySlot = false;
        awaitsBranch = false;
    }

    void redirectAfterDelaySlot(int address) {
        nextPc = address;
        inDelaySlot = true;
        awaitsBranch = false;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void transfer(State state) {
        pc = state.of(pc);
        nextPc = state.of(nextPc);
        inDelaySlot = state.of(inDelaySlot);
        awaitsBranch = state.of(awaitsBranch);
        branchPc = state.of(branchPc);
        missCycles = state.of(missCycles);
        lookedUp = state.of(lookedUp);
        if (state.version() >= 2) {
            lookUpPc = state.of(lookUpPc);
            missed = state.of(missed);
        } else {
            lookUpPc = pc;
        }
        if (predictor != null) {
            state.section("predictor", predictor);
        }
        if (cache != null) {
            state.section("cache", cache);
        }
    }
}

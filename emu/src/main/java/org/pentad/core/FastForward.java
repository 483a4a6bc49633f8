package org.pentad.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.cpu.Mmu;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.isa.Instruction;

/**
 * Spares the stage loop what it has done before. While nobody watches, the time that a block takes depends only on the
 * block, on the way its branch goes and on the instructions ahead of it in the pipeline. So the stage loop times each
 * such case once, and from then on the block is interpreted and the remembered cycles and counts are added.
 *
 * <p>It knows nothing of hazards. Before an event, and for any exception, device or watched address, it puts the
 * latches back as they would be, and the stage loop goes on.
 */
final class FastForward {
    /** When there are more, all are forgotten, which bounds the memory. */
    private static final int MAX_EDGES = 1 << 16;

    private static final int BUCKETS = 1 << 14;

    /** Before this cycle it is not worth another try. */
    long retryAt;

    private final Core core;
    private final Clock clock;
    private final Mmu mmu;
    private final BlockRunner runner;
    private final Slot scratch;
    private final @Nullable TimedBlock[] visits = new TimedBlock[BUCKETS];
    private final List<TimedBlock.Edge> edges = new ArrayList<>();
    private int visitCount;
    private int[] shape = {};

    FastForward(Core core) {
        this.core = core;
        clock = core.clock;
        mmu = core.cpu.mmu;
        runner = new BlockRunner(mmu);
        scratch = new Slot(core.datapath.nop);
    }

    /** Runs ahead as far as it can, which may be not at all, and always leaves time for another cycle. */
    void run() {
        TimingModel timing = core.timing();
        if (clock.deadline - clock.now <= timing.mostCyclesInFlight()) {
            retryAt = clock.deadline;
            return;
        }
        if (core.cpu.interruptPending() || !timing.settle()) {
            return;
        }
        if (edges.size() + visitCount > MAX_EDGES) {
            forgetAll();
        }
        TimedBlock visit = currentVisit(timing);
        if (isReady(visit, clock.deadline - clock.now)) {
            runFrom(visit, timing);
        }
        // The next instruction could not run ahead.
        retryAt = Math.max(retryAt, clock.now + timing.cyclesToComplete());
    }

    private void runFrom(TimedBlock first, TimingModel timing) {
        runner.budget = clock.deadline - clock.now;
        MicroOp step = first;
        while (true) {
            step = runner.run(step);
            if (runner.pause == BlockRunner.Pause.AT_STEP && tryStep(step)) {
                step = step.next;
                continue;
            }
            TimedBlock visit = step.visit();
            if (runner.pause == BlockRunner.Pause.AT_STEP) {
                handBack(stopBefore(step, visit, timing), timing);
                return;
            }
            if (runner.pause == BlockRunner.Pause.AT_NEW_EDGE) {
                visit = learnWayOn(visit, timing);
            }
            if (!isReady(visit, runner.budget) || edges.size() > MAX_EDGES) {
                handBack(visit, timing);
                return;
            }
            step = visit;
        }
    }

    /** Runs an instruction that the runner has no action for, or whose page it did not know. */
    private boolean tryStep(MicroOp step) {
        Instruction instruction = step.instruction;
        if (instruction == null) {
            return false;
        }
        scratch.begin(instruction, 0, false, 0);
        return core.datapath.tryAtOnce(scratch);
    }

    private void handBack(TimedBlock visit, TimingModel timing) {
        clock.now = clock.deadline - runner.budget;
        timing.loadShape(visit.shape, visit.pc);
    }

    /** The visit at a step that cannot run ahead, or at its branch if it is a delay slot. */
    private TimedBlock stopBefore(MicroOp step, TimedBlock from, TimingModel timing) {
        int done = Math.min(step.position, Objects.requireNonNull(from.block).branchAt);
        TimedBlock.Edge edge = step.refused;
        if (done == 0) {
            return from;
        }
        if (edge == null) {
            edge = learn(from, done, false, 0, timing);
            step.refused = edge;
        } else {
            edge.repeats++;
            runner.budget -= edge.cycles;
        }
        return edge.to;
    }

    private TimedBlock learnWayOn(TimedBlock from, TimingModel timing) {
        BasicBlock block = Objects.requireNonNull(from.block);
        boolean hasBranch = block.branchAt < block.instructions.length;
        boolean throughRegister = from.last.action == MicroOp.JUMP_REGISTER;
        int target = hasBranch && !throughRegister ? block.target() : runner.target;
        boolean taken = from.last.branches();
        TimedBlock.Edge edge = learn(from, block.instructions.length, taken, target, timing);
        if (throughRegister) {
            from.addJump(edge);
        } else if (taken) {
            from.last.taken = edge;
        } else {
            from.last.notTaken = edge;
        }
        return edge.to;
    }

    /** Has the stage loop time the instructions that have just run. */
    private TimedBlock.Edge learn(TimedBlock from, int instructions, boolean taken, int target, TimingModel timing) {
        handBack(from, timing);
        long start = clock.now;
        core.counters.startRecording();
        timing.replay(instructions, taken, target);
        TimedBlock.Edge edge =
                new TimedBlock.Edge((int) (clock.now - start), currentVisit(timing), core.counters.stopRecording());
        runner.budget -= edge.cycles;
        edges.add(edge);
        return edge;
    }

    private TimedBlock currentVisit(TimingModel timing) {
        if (shape.length != timing.shapeSize()) {
            shape = new int[timing.shapeSize()];
        }
        int pc = timing.saveShape(shape);
        int sum = pc;
        for (int part : shape) {
            sum += part;
        }
        int bucket = (sum >>> 2) & (BUCKETS - 1);
        for (TimedBlock visit = visits[bucket]; visit != null; visit = visit.sibling) {
            if (visit.pc == pc && Arrays.equals(visit.shape, shape)) {
                return visit;
            }
        }
        TimedBlock visit = new TimedBlock(pc, shape.clone(), visits[bucket]);
        visits[bucket] = visit;
        visitCount++;
        return visit;
    }

    /** Whether the visit's block is what memory now holds at its address, and there is time to run it. */
    private boolean isReady(TimedBlock visit, long budget) {
        if (visit.epoch != mmu.fetchEpoch && !check(visit)) {
            return false;
        }
        if (budget <= visit.horizon) {
            retryAt = clock.deadline;
            return false;
        }
        return true;
    }

    private boolean check(TimedBlock visit) {
        int index = mmu.locateFetch(visit.pc);
        if (index == Bus.NOWHERE) {
            return false;
        }
        BasicBlock block = visit.block;
        if (block == null || index != visit.index || mmu.codeVersion != visit.codeVersion) {
            block = BasicBlock.at(core, visit.pc, index, block);
            if (block != visit.block) {
                visit.setBlock(block, core);
            }
            visit.index = index;
            visit.codeVersion = mmu.codeVersion;
        }
        boolean runnable = block.instructions.length > 0;
        visit.epoch = runnable ? mmu.fetchEpoch : TimedBlock.UNCHECKED;
        return runnable;
    }

    /** Brings the tally up to date. */
    void countRepeats() {
        for (int i = 0; i < edges.size(); i++) {
            TimedBlock.Edge edge = edges.get(i);
            if (edge.repeats > 0) {
                core.counters.repeat(edge.counts, edge.repeats);
                edge.repeats = 0;
            }
        }
    }

    private void forgetAll() {
        countRepeats();
        edges.clear();
        Arrays.fill(visits, null);
        visitCount = 0;
    }
}

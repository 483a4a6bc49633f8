package org.pentad.core.shortcut;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.core.Core;
import org.pentad.core.FastPath;
import org.pentad.core.ShortcutPort;
import org.pentad.core.TimingModel;
import org.pentad.cpu.Mmu;
import org.pentad.devices.Bus;
import org.pentad.devices.Clock;
import org.pentad.isa.Semantics;

/**
 * Remembered timing. While nobody watches, the time that a block takes depends only on the
 * block, on the way its branch goes and on the instructions ahead of it in the pipeline. So the stage loop times each
 * such case once, and from then on the block is interpreted and the remembered cycles and counts are added.
 *
 * <p>It knows nothing of hazards. Before an event, and for any exception, device or watched address, it puts the
 * latches back as they would be, and the stage loop goes on.
 */
public final class FastForward implements FastPath {
    /** When there are more, all are forgotten, which bounds the memory. */
    private static final int MAX_EDGES = 1 << 16;

    private static final int BUCKETS = 1 << 14;

    private final Core core;
    private final Clock clock;
    private final Mmu mmu;
    private final BlockRunner runner;
    private final ShortcutPort port;
    private final @Nullable TimedBlock[] timedBlocks = new TimedBlock[BUCKETS];
    private final List<TimedBlock.Edge> edges = new ArrayList<>();
    private int timedCount;
    private long retryAt;
    private int[] shape = {};

    public FastForward(Core core) {
        this.core = core;
        clock = core.clock;
        mmu = core.cpu.mmu;
        runner = new BlockRunner(mmu);
        port = core.shortcutPort;
    }

    @Override
    public long run() {
        TimingModel timing = port.timing();
        if (clock.deadline - clock.now <= timing.mostCyclesInFlight()) {
            return clock.deadline;
        }
        retryAt = 0;
        if (core.cpu.interruptPending() || !timing.settle()) {
            return retryAt;
        }
        if (edges.size() + timedCount > MAX_EDGES) {
            forgetAll();
        }
        TimedBlock timed = currentBlock(timing);
        if (isReady(timed, clock.deadline - clock.now)) {
            runFrom(timed, timing);
        }
        // The next instruction could not run ahead.
        return Math.max(retryAt, clock.now + timing.cyclesToComplete());
    }

    private void runFrom(TimedBlock first, TimingModel timing) {
        runner.budget = clock.deadline - clock.now;
        MicroOp op = first;
        while (true) {
            op = runner.run(op);
            if (runner.pause == BlockRunner.Pause.AT_MICRO_OP && tryExecute(op)) {
                op = op.next;
                continue;
            }
            TimedBlock timed = op.timed();
            if (runner.pause == BlockRunner.Pause.AT_MICRO_OP) {
                handBack(stopBefore(op, timed, timing), timing);
                return;
            }
            if (runner.pause == BlockRunner.Pause.AT_NEW_EDGE) {
                timed = learnWayOn(timed, timing);
            }
            if (!isReady(timed, runner.budget) || edges.size() > MAX_EDGES) {
                handBack(timed, timing);
                return;
            }
            op = timed;
        }
    }

    /** Runs an instruction that the runner has no action for, or whose page it did not know. */
    private boolean tryExecute(MicroOp op) {
        return op.instruction != null && port.tryExecute(op.instruction, op.pc);
    }

    private void handBack(TimedBlock timed, TimingModel timing) {
        clock.now = clock.deadline - runner.budget;
        timing.loadShape(timed.shape, timed.start);
    }

    /** The timed block at a micro-op that cannot run ahead, or at its branch if it is a delay slot. */
    private TimedBlock stopBefore(MicroOp op, TimedBlock from, TimingModel timing) {
        int done = Math.min((op.pc - from.start) / Integer.BYTES, Objects.requireNonNull(from.block).branchAt);
        TimedBlock.Edge edge = op.refused;
        if (done == 0) {
            return from;
        }
        if (edge == null) {
            edge = learn(from, done, false, 0, timing);
            op.refused = edge;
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
        boolean taken = !hasBranch
                || Semantics.taken(
                        block.instructions[block.branchAt], from.branchOperand1.value, from.branchOperand2.value);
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
        port.counters.startRecording();
        timing.replay(instructions, taken, target);
        TimedBlock.Edge edge =
                new TimedBlock.Edge((int) (clock.now - start), currentBlock(timing), port.counters.stopRecording());
        runner.budget -= edge.cycles;
        edges.add(edge);
        return edge;
    }

    private TimedBlock currentBlock(TimingModel timing) {
        if (shape.length != timing.shapeSize()) {
            shape = new int[timing.shapeSize()];
        }
        int pc = timing.saveShape(shape);
        int sum = pc;
        for (int part : shape) {
            sum += part;
        }
        int bucket = (sum >>> 2) & (BUCKETS - 1);
        for (TimedBlock timed = timedBlocks[bucket]; timed != null; timed = timed.sibling) {
            if (timed.start == pc && Arrays.equals(timed.shape, shape)) {
                return timed;
            }
        }
        TimedBlock timed = new TimedBlock(pc, shape.clone(), timedBlocks[bucket]);
        timedBlocks[bucket] = timed;
        timedCount++;
        return timed;
    }

    /** Whether the block is what memory now holds at its address, and there is time to run it. */
    private boolean isReady(TimedBlock timed, long budget) {
        if (timed.epoch != mmu.fetchEpoch && !check(timed)) {
            return false;
        }
        if (budget <= timed.horizon) {
            retryAt = clock.deadline;
            return false;
        }
        return true;
    }

    private boolean check(TimedBlock timed) {
        int index = mmu.locateFetch(timed.start);
        if (index == Bus.NOWHERE) {
            return false;
        }
        BasicBlock block = timed.block;
        if (block == null || index != timed.index || mmu.codeVersion != timed.codeVersion) {
            block = BasicBlock.at(core, timed.start, index, block);
            if (block != timed.block) {
                timed.setBlock(block, core);
            }
            timed.index = index;
            timed.codeVersion = mmu.codeVersion;
        }
        boolean runnable = block.instructions.length > 0;
        timed.epoch = runnable ? mmu.fetchEpoch : TimedBlock.UNCHECKED;
        return runnable;
    }

    @Override
    public void countRepeats() {
        for (int i = 0; i < edges.size(); i++) {
            TimedBlock.Edge edge = edges.get(i);
            if (edge.repeats > 0) {
                port.counters.repeat(edge.counts, edge.repeats);
                edge.repeats = 0;
            }
        }
    }

    private void forgetAll() {
        countRepeats();
        edges.clear();
        Arrays.fill(timedBlocks, null);
        timedCount = 0;
    }
}

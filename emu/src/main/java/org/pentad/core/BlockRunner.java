package org.pentad.core;

import org.jspecify.annotations.Nullable;
import org.pentad.cpu.Mmu;
import org.pentad.cpu.PageCache;
import org.pentad.devices.Memory;

/**
 * The innermost loop of {@link FastForward}: it interprets {@link MicroOpBuilder}, and follows known edges from visit to visit.
 * Whatever is rare makes it return, so that it calls nothing and its variables stay in the host's registers.
 */
final class BlockRunner {
    enum Pause {
        /** The step is not done. */
        AT_STEP,
        /** The step is a {@link TimedBlock} whose block has to be checked first, or there is no time for it. */
        AT_VISIT,
        /** The step is the last of its block and done, but has not gone that way before. */
        AT_NEW_EDGE
    }

    private static final int BYTE = 0xff;
    private static final int HALFWORD = 0xffff;
    private static final long WORD = 0xffffffffL;

    /** The cycles left until the clock's deadline. */
    long budget;

    Pause pause = Pause.AT_STEP;

    /** Of the last jump through a register. */
    int target;

    /** The one way to all else. With more, HotSpot runs out of host registers, and saves some in every step. */
    private final Mmu mmu;

    BlockRunner(Mmu mmu) {
        this.mmu = mmu;
    }

    /** Runs from this step on, and returns the one at which there is a {@link #pause}. */
    MicroOp run(MicroOp first) {
        pause = Pause.AT_STEP;
        MicroOp step = first;
        while (true) {
            boolean branches;
            block:
            for (; ; step = step.next) {
                switch (step.action) {
                    case MicroOp.ADD -> step.d.value = step.s.value + step.t.value;
                    case MicroOp.SUB -> step.d.value = step.s.value - step.t.value;
                    case MicroOp.AND -> step.d.value = step.s.value & step.t.value;
                    case MicroOp.OR -> step.d.value = step.s.value | step.t.value;
                    case MicroOp.XOR -> step.d.value = step.s.value ^ step.t.value;
                    case MicroOp.SLL -> step.d.value = step.s.value << step.t.value;
                    case MicroOp.SRL -> step.d.value = step.s.value >>> step.t.value;
                    case MicroOp.SRA -> step.d.value = step.s.value >> step.t.value;
                    case MicroOp.NOR -> step.d.value = ~(step.s.value | step.t.value);
                    case MicroOp.SLT -> step.d.value = isLess(step.s.value, step.t.value);
                    case MicroOp.SLTU -> step.d.value = isLess(step.s.value & WORD, step.t.value & WORD);
                    case MicroOp.ROTR -> step.d.value = Integer.rotateRight(step.s.value, step.t.value);
                    case MicroOp.EXT ->
                        step.d.value = (step.s.value & step.value) >>> Integer.numberOfTrailingZeros(step.value);
                    case MicroOp.SIGN_EXTEND -> step.d.value = step.s.value << step.value >> step.value;
                    case MicroOp.MOVN -> step.d.value = choose(step.t.value, step.s.value, step.d.value);
                    case MicroOp.MOVZ -> step.d.value = choose(step.t.value, step.d.value, step.s.value);
                    case MicroOp.MUL -> step.d.value = step.s.value * step.t.value;
                    case MicroOp.READ_HI_LO -> step.d.value = (int) (mmu.cpu.hiLo >> step.value);
                    case MicroOp.MULT -> mmu.cpu.hiLo = (long) step.s.value * step.t.value;
                    case MicroOp.MULTU -> mmu.cpu.hiLo = (step.s.value & WORD) * (step.t.value & WORD);
                    case MicroOp.MADD -> mmu.cpu.hiLo += (long) step.s.value * step.t.value;
                    case MicroOp.ADD_CHECKED -> {
                        long sum = (long) step.s.value + step.t.value;
                        if (sum != (int) sum) {
                            return step;
                        }
                        step.d.value = (int) sum;
                    }
                    case MicroOp.MOVE_CONTROL -> {
                        if (mmu.inUserMode()) {
                            return step;
                        }
                        step.d.value = Memory.merge(step.d.value, step.s.value, step.value);
                    }
                    case MicroOp.LW -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.loads.table, address);
                        if (!PageCache.hits(page, address, Integer.BYTES)) {
                            return step;
                        }
                        step = loadWords(step, address, page);
                    }
                    case MicroOp.LBU -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.loads.table, address);
                        if (!PageCache.hits(page, address, Byte.BYTES)) {
                            return step;
                        }
                        step.d.value = (mmu.words[PageCache.index(page, address)] >> (address << 3)) & BYTE;
                    }
                    case MicroOp.LB -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.loads.table, address);
                        if (!PageCache.hits(page, address, Byte.BYTES)) {
                            return step;
                        }
                        step.d.value = (byte) (mmu.words[PageCache.index(page, address)] >> (address << 3));
                    }
                    case MicroOp.LHU -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.loads.table, address);
                        if (!PageCache.hits(page, address, Short.BYTES)) {
                            return step;
                        }
                        step.d.value = (char) (mmu.words[PageCache.index(page, address)] >> (address << 3));
                    }
                    case MicroOp.LH -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.loads.table, address);
                        if (!PageCache.hits(page, address, Short.BYTES)) {
                            return step;
                        }
                        step.d.value = (short) (mmu.words[PageCache.index(page, address)] >> (address << 3));
                    }
                    case MicroOp.SW -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.stores.table, address);
                        if (!PageCache.hits(page, address, Integer.BYTES)) {
                            return step;
                        }
                        step = storeWords(step, address, page);
                    }
                    case MicroOp.SB -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.stores.table, address);
                        if (!PageCache.hits(page, address, Byte.BYTES)) {
                            return step;
                        }
                        storePart(mmu.words, PageCache.index(page, address), address, step.t.value, BYTE);
                    }
                    case MicroOp.SH -> {
                        int address = step.s.value + step.value;
                        long page = PageCache.entry(mmu.stores.table, address);
                        if (!PageCache.hits(page, address, Short.BYTES)) {
                            return step;
                        }
                        storePart(mmu.words, PageCache.index(page, address), address, step.t.value, HALFWORD);
                    }
                    case MicroOp.BEQ -> {
                        branches = step.s.value == step.t.value;
                        break block;
                    }
                    case MicroOp.BNE -> {
                        branches = step.s.value != step.t.value;
                        break block;
                    }
                    case MicroOp.BLT -> {
                        branches = step.s.value < step.t.value;
                        break block;
                    }
                    case MicroOp.BGE -> {
                        branches = step.s.value >= step.t.value;
                        break block;
                    }
                    case MicroOp.BLTU -> {
                        branches = (step.s.value & WORD) < (step.t.value & WORD);
                        break block;
                    }
                    case MicroOp.BGEU -> {
                        branches = (step.s.value & WORD) >= (step.t.value & WORD);
                        break block;
                    }
                    case MicroOp.JUMP -> {
                        step.d.value = step.value;
                        branches = true;
                        break block;
                    }
                    case MicroOp.JUMP_REGISTER -> {
                        int address = step.s.value;
                        if ((address & 3) != 0 && mmu.cpu.checksJumpTargets()) {
                            return step;
                        }
                        step.d.value = step.value;
                        target = address;
                        branches = true;
                        break block;
                    }
                    default -> {
                        return step;
                    }
                }
            }
            // Counting in each arm keeps this a branch, which the host can predict, and no conditional move.
            TimedBlock.Edge edge;
            if (!branches) {
                edge = count(step.notTaken);
            } else if (step.action != MicroOp.JUMP_REGISTER) {
                edge = count(step.taken);
            } else {
                edge = count(((TimedBlock) step.next).jumpTo(target));
            }
            if (edge == null) {
                pause = Pause.AT_NEW_EDGE;
                return step;
            }
            budget -= edge.cycles;
            TimedBlock next = edge.to;
            if (next.epoch != mmu.fetchEpoch || budget <= next.horizon) {
                pause = Pause.AT_VISIT;
                return next;
            }
            step = next;
        }
    }

    // Loads and stores come in runs, as when registers are saved. These go on within a page, and return the last step
    // done.

    private MicroOp loadWords(MicroOp first, int firstAddress, long page) {
        int[] words = mmu.words;
        int address = firstAddress;
        for (MicroOp step = first; ; step = step.next) {
            step.d.value = words[PageCache.index(page, address)];
            if (step.next.action != MicroOp.LW) {
                return step;
            }
            address = step.next.s.value + step.next.value;
            if (!PageCache.hits(page, address, Integer.BYTES)) {
                return step;
            }
        }
    }

    private MicroOp storeWords(MicroOp first, int firstAddress, long page) {
        int[] words = mmu.words;
        int address = firstAddress;
        for (MicroOp step = first; ; step = step.next) {
            words[PageCache.index(page, address)] = step.t.value;
            if (step.next.action != MicroOp.SW) {
                return step;
            }
            address = step.next.s.value + step.next.value;
            if (!PageCache.hits(page, address, Integer.BYTES)) {
                return step;
            }
        }
    }

    private static TimedBlock.@Nullable Edge count(TimedBlock.@Nullable Edge edge) {
        if (edge != null) {
            edge.repeats++;
        }
        return edge;
    }

    private static void storePart(int[] memory, int index, int address, int value, int lanes) {
        memory[index] = Memory.merge(memory[index], value << (address << 3), lanes << (address << 3));
    }

    // These two have no branch, since the host could not predict it.

    private static int isLess(long a, long b) {
        return (int) ((a - b) >>> 63);
    }

    private static int choose(int condition, int ifSet, int ifZero) {
        return Memory.merge(ifZero, ifSet, (condition | -condition) >> 31);
    }
}

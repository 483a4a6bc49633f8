package org.pentad.core;

import org.pentad.cpu.Cpu;
import org.pentad.cpu.PageCache;
import org.pentad.devices.Memory;

/**
 * The innermost loop of {@link FastForward}: it interprets {@link Steps}, and follows known edges from visit to visit.
 * Whatever is rare makes it return, so that it calls nothing and its variables stay in the host's registers.
 */
final class BlockRunner {
    enum Pause {
        /** The step is not done. */
        AT_STEP,
        /** The step is a {@link Visit} whose block has to be checked first, or there is no time for it. */
        AT_VISIT,
        /** The step is the last of its block and done, with {@link #taken} and {@link #target}, but has not gone that way before. */
        AT_NEW_EDGE
    }

    private static final int BYTE = 0xff;
    private static final int HALFWORD = 0xffff;
    private static final long WORD = 0xffffffffL;

    /** The cycles left until the clock's deadline. */
    long budget;

    Pause pause = Pause.AT_STEP;
    boolean taken;
    int target;

    private final Cpu cpu;

    BlockRunner(Cpu cpu) {
        this.cpu = cpu;
    }

    /** Runs from this step on, and returns the one at which there is a {@link #pause}. */
    Step run(Step first) {
        int[] r = cpu.registers;
        int[] memory = cpu.mmu.words;
        long[] loads = cpu.mmu.loads.table;
        long[] stores = cpu.mmu.stores.table;
        pause = Pause.AT_STEP;
        Step step = first;
        while (true) {
            boolean branches;
            block:
            for (; ; step = step.next) {
                switch (step.action) {
                    case Step.ADD_CONSTANT -> r[step.d] = r[step.s] + step.constant;
                    case Step.ADD -> r[step.d] = r[step.s] + r[step.t];
                    case Step.SUB -> r[step.d] = r[step.s] - r[step.t];
                    case Step.AND -> r[step.d] = r[step.s] & (r[step.t] + step.constant);
                    case Step.OR -> r[step.d] = r[step.s] | (r[step.t] + step.constant);
                    case Step.XOR -> r[step.d] = r[step.s] ^ (r[step.t] + step.constant);
                    case Step.SLL -> r[step.d] = r[step.s] << (r[step.t] + step.constant);
                    case Step.SRL -> r[step.d] = r[step.s] >>> (r[step.t] + step.constant);
                    case Step.SRA -> r[step.d] = r[step.s] >> (r[step.t] + step.constant);
                    case Step.NOR -> r[step.d] = ~(r[step.s] | r[step.t]);
                    case Step.SLT -> r[step.d] = isLess(r[step.s], r[step.t] + step.constant);
                    case Step.SLTU -> r[step.d] = isLess(r[step.s] & WORD, (r[step.t] + step.constant) & WORD);
                    case Step.ROTR -> r[step.d] = Integer.rotateRight(r[step.s], r[step.t] + step.constant);
                    case Step.EXT ->
                        r[step.d] = (r[step.s] & step.constant) >>> Integer.numberOfTrailingZeros(step.constant);
                    case Step.SIGN_EXTEND -> r[step.d] = r[step.s] << step.constant >> step.constant;
                    case Step.MOVN -> r[step.d] = choose(r[step.t], r[step.s], r[step.d]);
                    case Step.MOVZ -> r[step.d] = choose(r[step.t], r[step.d], r[step.s]);
                    case Step.MUL -> r[step.d] = r[step.s] * r[step.t];
                    case Step.READ_HI_LO -> r[step.d] = (int) (cpu.hiLo >> step.constant);
                    case Step.MULT -> cpu.hiLo = (long) r[step.s] * r[step.t];
                    case Step.MULTU -> cpu.hiLo = (r[step.s] & WORD) * (r[step.t] & WORD);
                    case Step.MADD -> cpu.hiLo += (long) r[step.s] * r[step.t];
                    case Step.ADD_CHECKED -> {
                        long sum = (long) r[step.s] + r[step.t] + step.constant;
                        if (sum != (int) sum) {
                            return step;
                        }
                        r[step.d] = (int) sum;
                    }
                    case Step.LW -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(loads, address);
                        if (!PageCache.hits(page, address, Integer.BYTES)) {
                            return step;
                        }
                        r[step.d] = memory[PageCache.index(page, address)];
                    }
                    case Step.LBU -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(loads, address);
                        if (!PageCache.hits(page, address, Byte.BYTES)) {
                            return step;
                        }
                        r[step.d] = (memory[PageCache.index(page, address)] >> (address << 3)) & BYTE;
                    }
                    case Step.LB -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(loads, address);
                        if (!PageCache.hits(page, address, Byte.BYTES)) {
                            return step;
                        }
                        r[step.d] = (byte) (memory[PageCache.index(page, address)] >> (address << 3));
                    }
                    case Step.LHU -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(loads, address);
                        if (!PageCache.hits(page, address, Short.BYTES)) {
                            return step;
                        }
                        r[step.d] = (char) (memory[PageCache.index(page, address)] >> (address << 3));
                    }
                    case Step.LH -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(loads, address);
                        if (!PageCache.hits(page, address, Short.BYTES)) {
                            return step;
                        }
                        r[step.d] = (short) (memory[PageCache.index(page, address)] >> (address << 3));
                    }
                    case Step.SW -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(stores, address);
                        if (!PageCache.hits(page, address, Integer.BYTES)) {
                            return step;
                        }
                        memory[PageCache.index(page, address)] = r[step.t];
                    }
                    case Step.SB -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(stores, address);
                        if (!PageCache.hits(page, address, Byte.BYTES)) {
                            return step;
                        }
                        storePart(memory, PageCache.index(page, address), address, r[step.t], BYTE);
                    }
                    case Step.SH -> {
                        int address = r[step.s] + step.constant;
                        long page = PageCache.entry(stores, address);
                        if (!PageCache.hits(page, address, Short.BYTES)) {
                            return step;
                        }
                        storePart(memory, PageCache.index(page, address), address, r[step.t], HALFWORD);
                    }
                    case Step.BEQ -> {
                        branches = r[step.s] == r[step.t];
                        break block;
                    }
                    case Step.BNE -> {
                        branches = r[step.s] != r[step.t];
                        break block;
                    }
                    case Step.BLT -> {
                        branches = r[step.s] < r[step.t];
                        break block;
                    }
                    case Step.BGE -> {
                        branches = r[step.s] >= r[step.t];
                        break block;
                    }
                    case Step.BLTU -> {
                        branches = (r[step.s] & WORD) < (r[step.t] & WORD);
                        break block;
                    }
                    case Step.BGEU -> {
                        branches = (r[step.s] & WORD) >= (r[step.t] & WORD);
                        break block;
                    }
                    case Step.JUMP -> {
                        r[step.d] = step.constant;
                        branches = true;
                        break block;
                    }
                    case Step.JUMP_REGISTER -> {
                        int address = r[step.s];
                        if ((address & 3) != 0 && cpu.checksJumpTargets()) {
                            return step;
                        }
                        r[step.d] = step.constant;
                        aim(step, address);
                        branches = true;
                        break block;
                    }
                    default -> {
                        return step;
                    }
                }
            }
            Visit.Edge edge = branches ? step.taken : step.notTaken;
            if (edge == null) {
                taken = branches;
                pause = Pause.AT_NEW_EDGE;
                return step;
            }
            edge.repeats++;
            budget -= edge.cycles;
            Visit next = edge.to;
            if (next.epoch != cpu.mmu.fetchEpoch || budget <= next.horizon) {
                pause = Pause.AT_VISIT;
                return next;
            }
            step = next;
        }
    }

    /** Makes the edge to this target, if there is one, the way on from a jump through a register. */
    private void aim(Step jump, int address) {
        target = address;
        jump.taken = ((Visit) jump.next).jumpTo(address);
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

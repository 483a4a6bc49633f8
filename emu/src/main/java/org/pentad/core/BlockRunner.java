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
        /** At the start of {@link #visit}: its block has to be checked, or there is no time for it. */
        AT_VISIT,
        /** At {@link #step}, which it has not done. */
        AT_STEP,
        /** The block is done, with {@link #taken} and {@link #target}, but has not gone that way before. */
        AT_NEW_EDGE
    }

    private static final int BYTE = 0xff;
    private static final int HALFWORD = 0xffff;
    private static final long WORD = 0xffffffffL;

    Visit visit = new Visit(0, new int[0], null);
    int step;

    /** The cycles left until the clock's deadline. */
    long budget;

    boolean taken;
    int target;

    private final Cpu cpu;

    BlockRunner(Cpu cpu) {
        this.cpu = cpu;
    }

    /** Goes on at {@link #step} of {@link #visit}, which must be ready to run. */
    Pause run() {
        int[] r = cpu.registers;
        int[] memory = cpu.mmu.words;
        int[] loads = cpu.mmu.loads.table;
        int[] stores = cpu.mmu.stores.table;
        Visit here = visit;
        long[] code = here.code;
        int next = step;
        while (true) {
            long op = code[next++];
            int d = (int) (op >> Steps.D_SHIFT) & BYTE;
            int a = r[(int) (op >> Steps.S_SHIFT) & BYTE];
            int t = (int) op >>> Steps.T_SHIFT;
            int constant = (int) (op >> Integer.SIZE);
            boolean branches;
            switch ((int) op & BYTE) {
                case Steps.ADD_CONSTANT -> {
                    r[d] = a + constant;
                    continue;
                }
                case Steps.ADD -> {
                    r[d] = a + r[t];
                    continue;
                }
                case Steps.SUB -> {
                    r[d] = a - r[t];
                    continue;
                }
                case Steps.AND -> {
                    r[d] = a & (r[t] + constant);
                    continue;
                }
                case Steps.OR -> {
                    r[d] = a | (r[t] + constant);
                    continue;
                }
                case Steps.XOR -> {
                    r[d] = a ^ (r[t] + constant);
                    continue;
                }
                case Steps.NOR -> {
                    r[d] = ~(a | r[t]);
                    continue;
                }
                case Steps.SLT -> {
                    r[d] = isLess(a, r[t] + constant);
                    continue;
                }
                case Steps.SLTU -> {
                    r[d] = isLess(a & WORD, (r[t] + constant) & WORD);
                    continue;
                }
                case Steps.SLL -> {
                    r[d] = a << (r[t] + constant);
                    continue;
                }
                case Steps.SRL -> {
                    r[d] = a >>> (r[t] + constant);
                    continue;
                }
                case Steps.SRA -> {
                    r[d] = a >> (r[t] + constant);
                    continue;
                }
                case Steps.ROTR -> {
                    r[d] = Integer.rotateRight(a, r[t] + constant);
                    continue;
                }
                case Steps.EXT -> {
                    r[d] = (a & constant) >>> Integer.numberOfTrailingZeros(constant);
                    continue;
                }
                case Steps.SIGN_EXTEND -> {
                    r[d] = a << constant >> constant;
                    continue;
                }
                case Steps.MOVN -> {
                    int old = r[d];
                    r[d] = r[t] != 0 ? a : old;
                    continue;
                }
                case Steps.MOVZ -> {
                    int old = r[d];
                    r[d] = r[t] == 0 ? a : old;
                    continue;
                }
                case Steps.ADD_CHECKED -> {
                    long sum = (long) a + r[t] + constant;
                    if (sum != (int) sum) {
                        return pauseAt(here, next);
                    }
                    r[d] = (int) sum;
                    continue;
                }
                case Steps.MUL -> {
                    r[d] = a * r[t];
                    continue;
                }
                case Steps.MULT -> {
                    cpu.hiLo = (long) a * r[t];
                    continue;
                }
                case Steps.MULTU -> {
                    cpu.hiLo = (a & WORD) * (r[t] & WORD);
                    continue;
                }
                case Steps.MADD -> {
                    cpu.hiLo += (long) a * r[t];
                    continue;
                }
                case Steps.READ_HI_LO -> {
                    r[d] = (int) (cpu.hiLo >> constant);
                    continue;
                }
                case Steps.LW -> {
                    int address = a + constant;
                    if (!PageCache.hits(loads, address, Integer.BYTES)) {
                        return pauseAt(here, next);
                    }
                    r[d] = memory[PageCache.index(loads, address)];
                    continue;
                }
                case Steps.LBU, Steps.LB -> {
                    int address = a + constant;
                    if (!PageCache.hits(loads, address, Byte.BYTES)) {
                        return pauseAt(here, next);
                    }
                    int value = memory[PageCache.index(loads, address)] >> (address << 3);
                    r[d] = ((int) op & BYTE) == Steps.LB ? (byte) value : value & BYTE;
                    continue;
                }
                case Steps.LHU, Steps.LH -> {
                    int address = a + constant;
                    if (!PageCache.hits(loads, address, Short.BYTES)) {
                        return pauseAt(here, next);
                    }
                    int value = memory[PageCache.index(loads, address)] >> (address << 3);
                    r[d] = ((int) op & BYTE) == Steps.LH ? (short) value : value & HALFWORD;
                    continue;
                }
                case Steps.SW -> {
                    int address = a + constant;
                    if (!PageCache.hits(stores, address, Integer.BYTES)) {
                        return pauseAt(here, next);
                    }
                    memory[PageCache.index(stores, address)] = r[t];
                    continue;
                }
                case Steps.SB -> {
                    int address = a + constant;
                    if (!PageCache.hits(stores, address, Byte.BYTES)) {
                        return pauseAt(here, next);
                    }
                    int index = PageCache.index(stores, address);
                    memory[index] = Memory.merge(memory[index], r[t] << (address << 3), BYTE << (address << 3));
                    continue;
                }
                case Steps.SH -> {
                    int address = a + constant;
                    if (!PageCache.hits(stores, address, Short.BYTES)) {
                        return pauseAt(here, next);
                    }
                    int index = PageCache.index(stores, address);
                    memory[index] = Memory.merge(memory[index], r[t] << (address << 3), HALFWORD << (address << 3));
                    continue;
                }
                case Steps.BEQ -> branches = a == r[t];
                case Steps.BNE -> branches = a != r[t];
                case Steps.BLT -> branches = a < r[t];
                case Steps.BGE -> branches = a >= r[t];
                case Steps.BLTU -> branches = (a & WORD) < (r[t] & WORD);
                case Steps.BGEU -> branches = (a & WORD) >= (r[t] & WORD);
                case Steps.JUMP -> {
                    r[d] = constant;
                    branches = true;
                }
                case Steps.JUMP_REGISTER -> {
                    if ((a & 3) != 0 && cpu.checksJumpTargets()) {
                        return pauseAt(here, next);
                    }
                    r[d] = constant;
                    target = a;
                    branches = true;
                }
                default -> {
                    return pauseAt(here, next);
                }
            }
            Visit.Edge edge;
            if (((int) op & BYTE) == Steps.JUMP_REGISTER) {
                edge = here.jumpTo(a);
            } else {
                edge = branches ? here.taken : here.notTaken;
            }
            if (edge == null) {
                visit = here;
                taken = branches;
                return Pause.AT_NEW_EDGE;
            }
            edge.repeats++;
            budget -= edge.cycles;
            here = edge.to;
            if (here.epoch != cpu.mmu.fetchEpoch || budget <= here.horizon) {
                visit = here;
                return Pause.AT_VISIT;
            }
            code = here.code;
            next = 0;
        }
    }

    /** Without a branch, since the host could not predict it. */
    private static int isLess(long a, long b) {
        return (int) ((a - b) >>> 63);
    }

    private Pause pauseAt(Visit here, int next) {
        visit = here;
        step = next - 1;
        return Pause.AT_STEP;
    }
}

package org.pentad.bench;

import java.util.Random;

/** A fixed toy interpreter. A slow or busy host slows it as it slows pentad, so it is the baseline: never change it. */
final class Calibration {
    static final int STEPS = 1_000_000;
    private static final int REGISTERS = 16;

    private final int[] program = new Random(1).ints(64, 0, 1 << 16).toArray();
    private final int[] registers = new Random(2).ints(REGISTERS).toArray();

    int steps() {
        for (int step = 0; step < STEPS; step++) {
            int word = program[step % 64];
            int a = registers[(word >> 4) % REGISTERS];
            int b = registers[(word >> 8) % REGISTERS];
            registers[word % REGISTERS] = switch (word >> 13) {
                case 0 -> a + b;
                case 1 -> a - b;
                case 2 -> a ^ b;
                case 3 -> a << b;
                case 4 -> a >>> b;
                case 5 -> a | step;
                default -> a + step;
            };
        }
        return registers[0];
    }
}

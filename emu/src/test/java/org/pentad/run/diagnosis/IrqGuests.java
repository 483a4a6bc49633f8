package org.pentad.run.diagnosis;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces of source for kernels on Malta whose interrupts come through the 8259s. */
final class IrqGuests {
    /** Initialises both 8259s, with every IRQ masked. $s1 is the address of port 0. */
    static final String MAIN = ".text 0x80100000; main: li $s1, 0xb8000000;" + out(0x20, 0x11) + out(0x21, 0x20, 4, 1)
            + out(0xa0, 0x11) + out(0xa1, 0x28, 2, 1) + unmask(0);

    static final String START_TIMER = out(0x43, 0x34) + out(0x40, 10, 0);
    static final String START_CLOCK = out(0x70, 10) + out(0x71, 0x23) + out(0x70, 11) + out(0x71, 0x42);
    static final String SENT_INTERRUPTS = out(0x3f9, 2);
    static final String LEVEL_TRIGGERED_PORT = out(0x4d0, 0x10);
    static final String IDLE = "idle: wait; b idle; nop;";
    static final String HANDLER = ".ktext 0x80000180;";
    static final String ACKNOWLEDGE = "lui $k0, 0xbbe0; lw $k0, 0xc34($k0);";
    static final String EOI = out(0x20, 0x20);
    static final String SECOND_EOI = out(0xa0, 0x20);
    static final String READ_REGISTER_C = out(0x70, 12) + "lb $k0, 0x71($s1);";

    private IrqGuests() {}

    static String out(int port, int... bytes) {
        return IntStream.of(bytes)
                .mapToObj(value -> "li $k0, %d; sb $k0, %d($s1);".formatted(value, port))
                .collect(Collectors.joining());
    }

    /** Takes a bit for each IRQ. */
    static String unmask(int irqs) {
        return out(0x21, ~irqs & 0xff) + out(0xa1, ~irqs >> 8 & 0xff);
    }

    static String status(int value) {
        return "li $t0, %d; mtc0 $t0, $12;".formatted(value);
    }
}

package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SerialTest {
    private final StringBuilder printed = new StringBuilder();
    private final SerialLine cable = new SerialLine(printed::appendCodePoint, () -> true);
    private final InterruptLines lines = new InterruptLines();
    private final Wiring wiring = new Wiring(new Clock(), 1, lines, 4, cable, notice -> {}, () -> {}, Map.of());

    @Test
    void onlyAReadOfTheSimplePortsFirstByteTakesInput() {
        SimpleSerial port = new SimpleSerial(wiring);
        assertThat(port.read(SimpleSerial.STATUS, -1)).isEqualTo(1);
        cable.type('k');
        assertThat(port.read(SimpleSerial.DATA, 0xff00) & 0xff00).isZero();
        assertThat(port.peek(SimpleSerial.DATA)).isEqualTo('k');
        assertThat(port.read(SimpleSerial.STATUS, -1)).isEqualTo(3);
        assertThat(lines.raised).isEqualTo(1 << 4);

        assertThat(port.read(SimpleSerial.DATA, 0xff)).isEqualTo('k');
        assertThat(lines.raised).isZero();
    }

    @Test
    void the16550KeepsItsDivisorApartFromItsData() {
        Uart16550 uart = new Uart16550(wiring);
        write(uart, 3, 0x80);
        write(uart, 0, 12);
        assertThat(read(uart, 0)).isEqualTo(12);
        write(uart, 3, 0x03);
        write(uart, 0, 'x');
        assertThat(printed).hasToString("x");
    }

    @Test
    void the16550InterruptsOnlyForWhatIsEnabled() {
        Uart16550 uart = new Uart16550(wiring);
        cable.type('k');
        assertThat(read(uart, 5)).isEqualTo(0x61);
        assertThat(lines.raised).isZero();

        write(uart, 1, 0x03);
        assertThat(lines.raised).isEqualTo(1 << 4);
        assertThat(read(uart, 2)).as("input comes first").isEqualTo(0x04);
        assertThat(read(uart, 0)).isEqualTo('k');
        assertThat(read(uart, 2)).as("then the empty transmitter").isEqualTo(0x02);
        assertThat(read(uart, 2)).isEqualTo(0x01);
        assertThat(lines.raised).isZero();
    }

    private static int read(Device device, int register) {
        int shift = 8 * (register & 3);
        return device.read(register & ~3, 0xff << shift) >>> shift;
    }

    private static void write(Device device, int register, int value) {
        int shift = 8 * (register & 3);
        device.write(register & ~3, value << shift, 0xff << shift);
    }

    @Test
    void inLoopbackThe16550ShowsItsOutputsAndFillsItsFifo() {
        Uart16550 uart = new Uart16550(wiring);
        cable.type('k');
        write(uart, 4, 0x1a);
        assertThat(read(uart, 6)).isEqualTo(0x90);
        write(uart, 2, 0x01);
        write(uart, 1, 0x04);
        IntStream.rangeClosed(1, 17).forEach(value -> write(uart, 0, value));
        assertThat(read(uart, 2)).as("an overrun interrupts").isEqualTo(0xc6);
        assertThat(List.of(read(uart, 5), read(uart, 5))).containsExactly(0x63, 0x61);
        assertThat(IntStream.rangeClosed(1, 16)).allMatch(value -> read(uart, 0) == value);
        assertThat(read(uart, 5)).isEqualTo(0x60);

        write(uart, 0, 'x');
        write(uart, 2, 0x03);
        assertThat(read(uart, 5)).as("after a reset of the FIFO").isEqualTo(0x60);
        write(uart, 4, 0);
        assertThat(read(uart, 0)).as("the key has waited on the cable").isEqualTo('k');
        assertThat(printed).isEmpty();
    }

    @Test
    void withoutItsFifoThe16550KeepsTheNewerByte() {
        Uart16550 uart = new Uart16550(wiring);
        write(uart, 4, 0x10);
        write(uart, 0, 'a');
        write(uart, 0, 'b');
        assertThat(List.of(read(uart, 5), read(uart, 0), read(uart, 5))).containsExactly(0x63, (int) 'b', 0x60);
    }
}

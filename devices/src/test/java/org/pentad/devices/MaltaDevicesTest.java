package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MaltaDevicesTest extends ChipBench {

    @Test
    void aLineIsHighWhileAnyDeviceOnItSaysSo() {
        InterruptLines.Line one = lines.connect(3, () -> true);
        InterruptLines.Line other = lines.connect(3, () -> true);
        one.set(true);
        other.set(false);
        assertThat(lines.raised).isEqualTo(8);
        one.set(false);
        assertThat(lines.raised).isZero();
    }

    @Test
    void the8259sServeByPriorityAndWaitForTheEndOfInterrupt() {
        Device master = pic(2, 0);
        pic(IRQ + 2, 8);
        Device controller = make(Gt64120.TYPE, -1, Map.of());
        lines.connect(IRQ + 4, () -> true).set(true);
        lines.connect(IRQ + 14, () -> true).set(true);
        assertThat(lines.raised).isEqualTo(4);
        assertThat(controller.read(0xc34, -1)).isEqualTo(14);
        assertThat(lines.raised).isZero();
        put(master, 0, 0x62);
        assertThat(controller.read(0xc34, -1)).isEqualTo(4);
        put(master, 0, 0x20);
        assertThat(lines.raised)
                .as("an input that stays high gives no second edge")
                .isZero();
        assertThat(controller.read(0xc34, -1)).as("spurious").isEqualTo(7);
    }

    @Test
    void aMaskedIrqCannotReachTheProcessor() {
        Device master = pic(2, 0);
        InterruptLines.Line serial = lines.connect(IRQ + 4, () -> true);
        put(master, 1, 0x10);
        serial.set(true);
        assertThat(lines.canRise(4)).isFalse();
        put(master, 1, 0);
        assertThat(lines.raised).isEqualTo(4);
    }

    @Test
    void theClockFollowsGuestTimeAndAnnouncesEachSecond() {
        Device rtc = make(RealTimeClock.TYPE, -1, Map.of());
        clock.now = 61 * HZ;
        assertThat(Stream.of(0, 2, 7, 8, 9, 10).map(index -> cell(rtc, index))).containsExactly(1, 1, 1, 1, 0, 0x26);
        clock.now = clock.nextEvent() + 1;
        assertThat(cell(rtc, 10)).isEqualTo(0xa6);
        assertThat(clock.nextEvent()).isEqualTo(62 * HZ - 1);
    }

    @Test
    void theClockCanBeSet() {
        Device rtc = make(RealTimeClock.TYPE, -1, Map.of());
        int[][] writes = {{11, 0x82}, {9, 0x24}, {8, 2}, {7, 0x28}, {4, 0x23}, {2, 0x59}, {0, 0x59}, {11, 2}};
        for (int[] write : writes) {
            put(rtc, 0, write[0]);
            put(rtc, 1, write[1]);
        }
        clock.now += HZ;
        assertThat(rtc.describe()).isEqualTo("2024-02-29T00:00");
    }

    @Test
    void eachDriveKeepsWhatIsWrittenToIt() {
        Ide ide = (Ide) make(Ide.TYPE, 3, Map.of("sectors", List.of(1L, 3L)));
        command(ide, 1, 1, 2, 0x30);
        IntStream.range(0, 256).forEach(word -> ide.write(0, 0x10000 + word, -1));
        assertThat(lines.raised).isEqualTo(8);
        assertThat(get(ide, 7)).isEqualTo(0x50);
        assertThat(ide.read(0, 0, 1)).containsOnly(0);
        assertThat(ide.read(1, 2, 1)[0]).isEqualTo((byte) 128);
        command(ide, 1, 2, 1, 0x20);
        assertThat(List.of(ide.read(0, 0xffff), ide.read(0, 0xffff), ide.read(0, -1)))
                .containsExactly(128, 1, 0x10081);
        command(ide, 0, 1, 1, 0x20);
        assertThat(List.of(get(ide, 7), get(ide, 1), ide.read(0, -1)))
                .as("past its end")
                .containsExactly(0x41, 4, 0);
    }

    @Test
    void onlyTheRightByteResetsTheBoard() {
        Device fpga = make(MaltaFpga.TYPE, -1, Map.of());
        put(fpga, 0x500, 0x41, 0x42);
        assertThat(resets).isOne();
    }

    @Test
    void aHintNamesTheRegisterThatLowersTheLine() {
        assertThat(make(Ide.TYPE, 3, Map.of()).acknowledgement()).contains("Status register");
        SerialLine cable = new SerialLine(sent -> {}, () -> true);
        Device port = Uart16550.TYPE
                .factory()
                .apply(new Wiring(clock, HZ, lines, 4, cable, notice -> {}, () -> {}, Map.of()));
        put(port, 1, 1);
        cable.type('a');
        assertThat(port.acknowledgement()).contains("read the byte");
        put(port, 1, 3);
        assertThat(port.acknowledgement()).contains("several reasons");
    }
}

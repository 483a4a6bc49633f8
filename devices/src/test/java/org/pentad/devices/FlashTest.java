package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlashTest {
    private static final int ALL = -1;
    private static final int LOW_HALF = 0xffff;

    private static Flash loaded(Flash.Width width) {
        Flash flash = new Flash(width, notice -> {});
        flash.load(0x20000, new byte[] {0x11, 0x22, 0x33, (byte) 0x84});
        return flash;
    }

    @Test
    void theWideBusReadsLikeMemoryTwiceOver() {
        Flash flash = loaded(Flash.Width.BITS_32);
        assertThat(flash.read(0x20000, ALL)).isEqualTo(0x84332211);
        assertThat(flash.read(0x820000, ALL)).isEqualTo(0x84332211);
        assertThat(flash.read(0x20004, ALL)).isEqualTo(-1);
    }

    @Test
    void theNarrowBusHasAHalfwordInEachWord() {
        Flash flash = loaded(Flash.Width.BITS_16);
        assertThat(flash.read(0x40000, ALL)).isEqualTo(0x2211);
        assertThat(flash.read(0x40004, ALL)).isEqualTo(0x8433);
    }

    @Test
    void programmingOnlyClearsBitsAndLeavesTheStatusShowing() {
        Flash flash = loaded(Flash.Width.BITS_16);
        flash.write(0x40000, 0x40, ALL);
        flash.write(0x40000, 0xf0f0, ALL);
        assertThat(flash.read(0x40000, ALL)).isEqualTo(0x80);
        flash.write(0, 0xff, ALL);
        assertThat(flash.read(0x40000, ALL)).isEqualTo(0x2010);
        assertThat(flash.read(0x40004, ALL)).isEqualTo(0x8433);
    }

    @Test
    void theWideBusProgramsEitherHalf() {
        Flash flash = new Flash(Flash.Width.BITS_32, notice -> {});
        flash.write(8, 0x40 << 16, ~LOW_HALF);
        flash.write(8, 0x1234 << 16, ~LOW_HALF);
        flash.write(8, 0xff, LOW_HALF);
        assertThat(flash.read(8, ALL)).isEqualTo(0x1234ffff);
    }

    @Test
    void erasingTakesOneBlockAndNeedsItsConfirmation() {
        Flash flash = loaded(Flash.Width.BITS_32);
        flash.load(0x1fffc, new byte[4]);
        flash.write(0x3fffc, 0x20, LOW_HALF);
        flash.write(0x3fffc, 0x00, LOW_HALF);
        assertThat(flash.read(0, ALL) & LOW_HALF).isEqualTo(0xb0);
        flash.write(0, 0x50, LOW_HALF);
        flash.write(0x3fffc, 0x20, LOW_HALF);
        flash.write(0x3fffc, 0xd0, LOW_HALF);
        assertThat(flash.read(0, ALL) & LOW_HALF).isEqualTo(0x80);
        flash.write(0, 0xff, LOW_HALF);
        assertThat(flash.read(0x20000, ALL)).isEqualTo(-1);
        assertThat(flash.read(0x1fffc, ALL)).isZero();
    }

    @Test
    void aQueryDescribesTheChip() {
        Flash chip = new Flash(Flash.Width.BITS_16, notice -> {});
        chip.write(0, 0x98, -1);
        assertThat(IntStream.of(0x10, 0x11, 0x12, 0x13, 0x27, 0x2a, 0x2d, 0x30, 0x31)
                        .map(index -> chip.peek(4 * index)))
                .containsExactly((int) 'Q', (int) 'R', (int) 'Y', 1, 23, 5, 63, 2, (int) 'P');
    }

    @ParameterizedTest
    @CsvSource({"0xd0, 0x80, 0x0020", "0xff, 0xb0, 0xffff"})
    void theDataOfABufferedWriteIsNoCommandAndNeedsItsConfirmation(int last, int status, int stored) {
        Flash chip = new Flash(Flash.Width.BITS_16, notice -> {});
        chip.load(0, new byte[] {0x34, 0x12});
        IntStream.of(0xe8, 1, 0x0020).forEach(value -> chip.write(8, value, -1));
        chip.write(12, 0x00d0, -1);
        chip.write(8, last, -1);
        assertThat(chip.peek(0)).isEqualTo(status);
        chip.write(0, 0xff, -1);
        assertThat(List.of(chip.peek(0), chip.peek(8))).containsExactly(0x1234, stored);
    }

    @Test
    void aCommandThatTheChipLacksGetsOneNotice() {
        List<String> notices = new ArrayList<>();
        Flash chip = new Flash(Flash.Width.BITS_32, notices::add);
        IntStream.of(0xff, 0xaa, 0x55).forEach(command -> chip.write(0, command, -1));
        assertThat(notices).singleElement().asString().contains("0xaa");
    }
}

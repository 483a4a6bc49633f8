package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FlashTest {
    private static final int ALL = -1;
    private static final int LOW_HALF = 0xffff;

    private static Flash loaded(Flash.Width width) {
        Flash flash = new Flash(width);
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
        Flash flash = new Flash(Flash.Width.BITS_32);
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
}

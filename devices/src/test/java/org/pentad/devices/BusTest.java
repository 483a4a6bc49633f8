package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class BusTest {
    @Test
    void romIsNowhereToAStoreAndUnmappedSpaceReadsZero() {
        Bus bus = new Bus(2);
        bus.addBank("bank", MemoryType.RAM, 0, 4096, Map.of());
        bus.addBank("bank", MemoryType.ROM, 0x1fc00000, 4096, Map.of());
        assertThat(bus.locate(0x1fc00008, false)).isEqualTo(1026);
        assertThat(bus.locate(0x1fc00008, true)).isEqualTo(Bus.NOWHERE);
        assertThat(bus.isMapped(4096)).isFalse();
        assertThat(bus.readDevice(4096, -1)).isZero();
    }

    @Test
    void aDeviceHidesMirroredMemory() {
        Bus bus = new Bus(1);
        bus.addBank("bank", MemoryType.MIRRORED_RAM, 0x1fc00000, 4096, Map.of());
        bus.add(new Bus.Port("flash", "flash", 0x8000, 16, new Flash(Flash.Width.BITS_32, notice -> {})));
        assertThat(bus.locate(0x8010, true)).isEqualTo(4);
        assertThat(bus.locate(0x800c, true)).isEqualTo(Bus.NOWHERE);
        assertThat(bus.hasDeviceInPage(0x8ffc)).isTrue();
    }

    @Test
    void snapshotsShareUnchangedPages() {
        Memory memory = new Memory(2 * Memory.PAGE_BYTES);
        memory.write(0, 1, -1);
        memory.write(Memory.PAGE_WORDS, 2, -1);
        int[][] first = memory.snapshot();
        memory.write(0, 3, -1);
        int[][] second = memory.snapshot();
        assertThat(second[1]).isSameAs(first[1]);

        memory.write(Memory.PAGE_WORDS, 4, -1);
        memory.restore(first);
        assertThat(memory.words[0]).isEqualTo(1);
        assertThat(memory.words[Memory.PAGE_WORDS]).isEqualTo(2);
    }
}

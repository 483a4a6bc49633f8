package org.pentad.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Wires up the PC's chips for a test. */
abstract class ChipBench {
    static final int HZ = 10_000;
    static final int IRQ = InterruptLines.FIRST_IRQ;
    static final Map<String, List<Long>> LIKE_QEMU = Map.of("like-qemu", List.of(1L));

    final Clock clock = new Clock();
    final InterruptLines lines = new InterruptLines();
    final List<String> notices = new ArrayList<>();
    int resets;

    Device make(DeviceType type, int line, Map<String, List<Long>> settings) {
        SerialLine cable = new SerialLine(value -> {}, () -> false);
        return type.factory().apply(new Wiring(clock, HZ, lines, line, cable, notices::add, () -> resets++, settings));
    }

    static void put(Device device, int register, int... values) {
        int shift = register % 4 * 8;
        for (int value : values) {
            device.write(register & ~3, value << shift, 0xff << shift);
        }
    }

    static int get(Device device, int register) {
        int shift = register % 4 * 8;
        return device.read(register & ~3, 0xff << shift) >>> shift;
    }

    Device pic(int line, int firstIrq) {
        Device pic = make(Pic8259.TYPE, line, Map.of("first-irq", List.of((long) firstIrq)));
        put(pic, 0, 0x11);
        put(pic, 1, firstIrq, 4, 1);
        return pic;
    }

    static int cell(Device rtc, int index) {
        put(rtc, 0, index);
        return get(rtc, 1);
    }

    static void command(Device ide, int drive, int sector, int count, int code) {
        int[] values = {count, sector, 0, 0, 0xe0 | drive << 4, code};
        for (int i = 0; i < values.length; i++) {
            put(ide, 2 + i, values[i]);
        }
    }

    /** Returns how many events it took. */
    int runUntil(long cycle) {
        int events = 0;
        for (; clock.nextEvent() <= cycle; events++) {
            clock.now = clock.nextEvent();
            clock.fireDueEvents();
        }
        clock.now = cycle;
        return events;
    }
}

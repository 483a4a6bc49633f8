package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InterruptSourcesTest extends ChipBench {
    /** On a bench that is slower than the 8254, a tick is a cycle. */
    private static final int PERIOD = 100;

    private final Device pic = pic(2, 0);

    private Device timer(int mode, int count) {
        Device timer = make(Pit8254.TYPE, IRQ, Map.of());
        put(timer, 3, 0x30 | mode << 1);
        put(timer, 0, count & 0xff, count >> 8);
        return timer;
    }

    private void serve() {
        put(pic, 0, 0x0c);
        get(pic, 0);
        put(pic, 0, 0x20);
    }

    @Test
    void theTimerInterruptsOnceInEachPeriod() {
        timer(3, PERIOD);
        serve();
        List<Integer> cycles = new ArrayList<>();
        for (int cycle = 1; cycle < 350; cycle++) {
            runUntil(cycle);
            if (lines.raised != 0) {
                cycles.add(cycle);
                serve();
            }
        }
        assertThat(cycles).containsExactly(100, 200, 300);
    }

    @Test
    void aTimerThatNobodyServesBooksNoMoreEvents_andKeepsItsPhase() {
        put(pic, 1, 0xff);
        timer(3, PERIOD);
        assertThat(runUntil(1_020)).isZero();
        assertThat(get(pic, 0)).isOne();
        put(pic, 1, 0);
        serve();
        runUntil(1_099);
        assertThat(lines.raised).isZero();
        runUntil(1_100);
        assertThat(lines.raised).isEqualTo(4);
    }

    @Test
    void onlyQemusTimerRunsFromPowerOn() {
        make(Pit8254.TYPE, IRQ, Map.of());
        assertThat(clock.nextEvent()).isEqualTo(Clock.NEVER);
        make(Pit8254.TYPE, IRQ, LIKE_QEMU);
        assertThat(runUntil(100 * HZ)).isEqualTo(2);
        assertThat(lines.raised).isEqualTo(4);
    }

    @Test
    void thePlainTimerIsOffAfterMode0WithACountOf0() {
        timer(0, 0);
        assertThat(lines.canRise(4)).isFalse();
        timer(0, PERIOD);
        assertThat(lines.canRise(4)).isTrue();
    }

    @Test
    void aLatchedCountStaysUntilItIsRead() {
        Device timer = timer(2, 0x8000);
        runUntil(100);
        put(timer, 3, 0);
        runUntil(200);
        assertThat(get(timer, 0) | get(timer, 0) << 8).isEqualTo(0x8000 - PERIOD);
        assertThat(get(timer, 0) | get(timer, 0) << 8).isEqualTo(0x8000 - 2 * PERIOD);
    }

    @Test
    void aLevelTriggeredRequestFollowsItsInput() {
        Device elcr = make(Elcr.TYPE, -1, Map.of());
        InterruptLines.Line serial = lines.connect(IRQ + 4, () -> true);
        put(elcr, 0, 0xff);
        assertThat(get(elcr, 0)).isEqualTo(0xf8);
        serial.set(true);
        serve();
        assertThat(lines.raised).isEqualTo(4);
        serial.set(false);
        assertThat(lines.raised).isZero();
    }

    @Test
    void theClockBooksEventsOnlyForAnInterruptThatCanBeSeen() {
        Device rtc = make(RealTimeClock.TYPE, 3, LIKE_QEMU);
        assertThat(runUntil(HZ / 8)).isZero();
        setCell(rtc, 10, 0x2e);
        setCell(rtc, 11, 0x42);
        assertThat(clock.nextEvent()).isEqualTo(HZ / 4);
        assertThat(runUntil(10 * HZ)).isOne();
        assertThat(lines.raised).isEqualTo(8);
        assertThat(List.of(cell(rtc, 12), cell(rtc, 12), lines.raised)).containsExactly(0xd0, 0, 0);
    }

    @Test
    void theAlarmRingsAtItsSecond() {
        Device rtc = make(RealTimeClock.TYPE, 3, LIKE_QEMU);
        setCell(rtc, 1, 0x30);
        setCell(rtc, 3, 0x01);
        setCell(rtc, 11, 0x22);
        runUntil(90 * HZ - 1);
        assertThat(lines.raised).isZero();
        runUntil(90 * HZ);
        assertThat(List.of(lines.raised, cell(rtc, 12))).containsExactly(8, 0xb0);
    }

    private static void setCell(Device rtc, int index, int value) {
        put(rtc, 0, index);
        put(rtc, 1, value);
    }
}

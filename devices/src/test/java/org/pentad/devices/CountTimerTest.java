package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountTimerTest {
    private final Clock clock = new Clock();
    private final InterruptLines lines = new InterruptLines();

    @ParameterizedTest
    @CsvSource({"STANDARD, 100, 100", "HALF_RATE, 200, 100", "RESTARTING, 100, 0"})
    void theLineRisesAtCompareAndFallsWhenThatIsWritten(CountTimer.Style style, long cycle, int countAfterwards) {
        CountTimer timer = new CountTimer(style, CountTimer.USUAL_LINE, clock, lines, () -> 0);
        timer.setCompare(100);
        assertThat(nextTick()).isEqualTo(cycle);
        assertThat(lines.raised).isEqualTo(0x80);
        assertThat(timer.count()).isEqualTo(countAfterwards);

        timer.setCompare(100);
        assertThat(lines.raised).isZero();
    }

    @Test
    void aCompareThatHasPassedWaitsForCountToComeRound() {
        CountTimer timer = new CountTimer(CountTimer.Style.STANDARD, CountTimer.USUAL_LINE, clock, lines, () -> 0);
        clock.now = 500;
        timer.setCompare(100);
        assertThat(nextTick()).isEqualTo((1L << 32) + 100);
    }

    @Test
    void theRestartingTimerTicksByItselfAndAtOnceWhenCountIsAbove() {
        CountTimer timer = new CountTimer(CountTimer.Style.RESTARTING, CountTimer.USUAL_LINE, clock, lines, () -> 0);
        assertThat(nextTick()).isEqualTo(0x01000000);
        clock.now += 500;
        timer.setCompare(100);
        assertThat(nextTick()).isEqualTo(0x01000000 + 501);
        assertThat(nextTick()).isEqualTo(0x01000000 + 601);
    }

    private long nextTick() {
        clock.now = clock.nextEvent();
        clock.fireDueEvents();
        return clock.now;
    }
}

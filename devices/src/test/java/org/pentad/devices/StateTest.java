package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class StateTest {
    private enum Before {
        RED,
        GREEN
    }

    private enum After {
        BLUE,
        YELLOW,
        GREEN,
        RED
    }

    /** Version 2 has gained a field. */
    private static final class Lamp implements Stateful {
        private final int version;
        private int level;
        private int hours = 7;

        Lamp(int version) {
            this.version = version;
        }

        @Override
        public int version() {
            return version;
        }

        @Override
        public void transfer(State state) {
            level = state.of(level);
            if (state.version() >= 2) {
                hours = state.of(hours);
            }
        }
    }

    @Test
    void aPartThatHasGainedAFieldReadsItsOlderSection() {
        Lamp old = new Lamp(1);
        old.level = 5;
        Lamp today = new Lamp(2);
        copy(old, today);
        assertThat(List.of(today.level, today.hours)).containsExactly(5, 7);
    }

    @Test
    void aNewerSectionIsRefused() {
        assertThatThrownBy(() -> copy(new Lamp(2), new Lamp(1))).isInstanceOf(NewerStateException.class);
    }

    @Test
    void constantsAndCountsMayMove() {
        long[] counts = {9, 9, 9};
        copy(
                state -> {
                    state.of(Before.GREEN);
                    state.ofCounts(List.of("add", "sub"), new long[] {1, 2});
                },
                state -> {
                    assertThat(state.of(After.BLUE)).isEqualTo(After.GREEN);
                    state.ofCounts(List.of("sub", "new", "add"), counts);
                });
        assertThat(counts).containsExactly(2, 0, 1);
    }

    private static void copy(Stateful from, Stateful to) {
        State.restore(state -> state.section("part", to), State.save(state -> state.section("part", from)));
    }
}

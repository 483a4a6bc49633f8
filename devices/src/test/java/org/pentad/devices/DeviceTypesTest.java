package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for every device, also for one that is added later. */
class DeviceTypesTest {
    private static final class Rig {
        final Clock clock = new Clock();
        final InterruptLines lines = new InterruptLines();
        final SerialLine cable = new SerialLine(value -> {}, () -> true);
        final DeviceType type;
        final Device device;

        Rig(DeviceType type, long likeQemu) {
            this.type = type;
            device = type.factory()
                    .apply(new Wiring(
                            clock,
                            10,
                            lines,
                            3,
                            cable,
                            notice -> {},
                            () -> {},
                            Map.of("like-qemu", List.of(likeQemu), "sectors", List.of(2L, 2L))));
        }

        void transfer(State state) {
            state.section("clock", clock);
            state.section("lines", lines);
            state.section("cable", cable);
            state.section("device", device);
        }

        /** Makes some random accesses, and returns all that a guest could see of them. */
        List<Long> play(long seed) {
            Random random = new Random(seed);
            List<Long> seen = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                int offset = (type.size() - 1 - random.nextInt(Math.min(type.size(), 32))) & ~3;
                int lanes = random.nextBoolean() ? -1 : 0xff << (Byte.SIZE * random.nextInt(4));
                if (random.nextInt(3) == 0) {
                    device.write(offset, random.nextInt(), lanes);
                }
                seen.addAll(List.of((long) device.read(offset, lanes), (long) lines.raised, clock.nextEvent()));
                clock.now++;
                clock.fireDueEvents();
            }
            return seen;
        }
    }

    static Stream<Named<DeviceType>> types() {
        return PartTypes.ALL.stream()
                .filter(DeviceType.class::isInstance)
                .map(type -> Named.of(type.id(), (DeviceType) type));
    }

    @Test
    void noTwoTypesShareAName() {
        assertThat(PartTypes.ALL.stream().map(PartType::id)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("types")
    void aRestoredDeviceGoesOnAsTheSavedOne(DeviceType type) {
        goesOnAsSaved(type, 0);
        if (type.settings().contains(Setting.LIKE_QEMU)) {
            goesOnAsSaved(type, 1);
        }
    }

    private static void goesOnAsSaved(DeviceType type, long likeQemu) {
        Rig saved = new Rig(type, likeQemu);
        for (int seed = 0; seed < 20; seed++) {
            Rig restored = new Rig(type, likeQemu);
            State.restore(restored::transfer, State.save(saved::transfer));
            saved.device
                    .storage()
                    .ifPresent(memory -> restored.device.storage().orElseThrow().restore(memory.snapshot()));
            assertThat(restored.play(seed)).isEqualTo(saved.play(seed));
        }
    }
}

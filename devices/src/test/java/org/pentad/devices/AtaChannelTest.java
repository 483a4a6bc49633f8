package org.pentad.devices;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a {@link DriveListener} is promised. The registers are held against QEMU's by the module {@code tests}. */
class AtaChannelTest extends ChipBench {
    private final Ide ide = channel();
    private final List<String> heard = new ArrayList<>();

    private Ide channel() {
        return (Ide) make(
                Ide.TYPE, 3, Map.of("like-qemu", List.of(1L), "sectors", List.of(4L, 8L), "first-drive", List.of(2L)));
    }

    @BeforeEach
    void listen() {
        ide.setListener(new DriveListener() {
            @Override
            public void wrote(int drive, int sector) {
                heard.add("%d/%d=%d".formatted(drive, sector, ide.read(drive % 2, sector, 1)[511]));
            }

            @Override
            public void flushed(int drive) {
                heard.add("flush " + drive);
            }
        });
    }

    private static void send(Ide channel, int words, int eachByte) {
        IntStream.range(0, words).forEach(word -> channel.write(0, eachByte * 0x01010101, -1));
    }

    @Test
    void aSectorChangesTheDriveOnlyWhenItIsWhole() {
        command(ide, 1, 5, 2, 0x30);
        send(ide, 128, 7);
        send(ide, 127, 8);
        assertThat(heard).containsExactly("3/5=7");
        assertThat(ide.read(1, 6, 1)).containsOnly(0);
        send(ide, 1, 8);
        assertThat(heard).containsExactly("3/5=7", "3/6=8");
    }

    @Test
    void eachSectorOfABlockIsTold() {
        command(ide, 0, 1, 3, 0xc5);
        send(ide, 3 * 128, 9);
        assertThat(heard).containsExactly("2/1=9", "2/2=9", "2/3=9");
    }

    @Test
    void aWritePastTheEndChangesNothing() {
        command(ide, 0, 4, 1, 0x30);
        send(ide, 128, 9);
        assertThat(get(ide, 7)).isEqualTo(0x41);
        assertThat(heard).isEmpty();
        assertThat(ide.read(1, 0, 1)).containsOnly(0);
    }

    @Test
    void withoutItsCacheADriveFlushesEachWrite() {
        command(ide, 0, 0, 1, 0xe7);
        command(ide, 1, 0, 1, 0xea);
        put(ide, 1, 0x82);
        command(ide, 0, 0, 1, 0xef);
        command(ide, 0, 0, 1, 0x30);
        send(ide, 128, 1);
        assertThat(heard).containsExactly("flush 2", "flush 3", "flush 2", "2/0=1", "flush 2");
    }

    @Test
    void aSnapshotKeepsHalfASector() {
        command(ide, 1, 2, 1, 0x30);
        send(ide, 64, 5);
        Ide restored = channel();
        State.restore(state -> state.section("ide", restored), State.save(state -> state.section("ide", ide)));
        send(restored, 64, 6);
        assertThat(restored.read(1, 2, 1)).startsWith(5).endsWith(6).doesNotContain(0);
    }

    @Test
    void aDmaCommandIsAbortedWithOneNotice() {
        command(ide, 0, 0, 1, 0xc8);
        command(ide, 0, 0, 1, 0x35);
        assertThat(get(ide, 7)).isEqualTo(0x41);
        assertThat(notices).singleElement().asString().contains("bus-master IDE");
    }
}

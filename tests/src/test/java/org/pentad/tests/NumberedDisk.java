package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** The image of {@code numbered-sectors.asm}, a guest that writes and flushes for ever. */
record NumberedDisk(Path file) {
    static final Path GUEST = Pentad.resource("numbered-sectors.asm");
    private static final int SECTORS = 16;
    private static final int WORDS = 128;

    static NumberedDisk blank(Path file) throws IOException {
        return new NumberedDisk(Files.write(file, new byte[SECTORS * WORDS * Integer.BYTES]));
    }

    /** The arguments that run the guest on it. */
    Object[] with(String command, Object... more) {
        return Stream.concat(
                        Stream.of(command, GUEST, "--board", "malta", "--disk", file, "--write-back"), Stream.of(more))
                .toArray();
    }

    /** The number of writes that it holds. Fails if a sector is torn, or an earlier write is missing. */
    int writes() throws IOException {
        int[] words = new int[SECTORS * WORDS];
        ByteBuffer.wrap(Files.readAllBytes(file))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .get(words);
        int last = Arrays.stream(words).max().orElseThrow();
        for (int sector = 0; sector < SECTORS; sector++) {
            int expected = Math.max(0, last - Math.floorMod(last - sector, SECTORS));
            assertThat(Arrays.copyOfRange(words, sector * WORDS, (sector + 1) * WORDS))
                    .as("sector %d after write %d", sector, last)
                    .containsOnly(expected);
        }
        return last;
    }
}

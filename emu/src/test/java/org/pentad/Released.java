package org.pentad;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.SortedSet;
import java.util.TreeSet;

/** Lists of what releases have offered. {@code -Dpentad.record=true} adds today's lines, and never takes one away. */
public final class Released {
    private static final Path FOLDER =
            Path.of(System.getProperty("pentad.root"), "emu/src/test/resources/org/pentad/released");

    private Released() {}

    public static void assertStillOffered(String list, Collection<String> today) throws IOException {
        Path file = FOLDER.resolve(list);
        SortedSet<String> released = new TreeSet<>(Files.readAllLines(file));
        if (Boolean.getBoolean("pentad.record")) {
            released.addAll(today);
            Files.write(file, released);
        }
        assertThat(released).isNotEmpty().isSubsetOf(today);
    }
}

package org.pentad.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** For a checkout's {@code pentad.cmd}, since a batch file cannot compare the times of files. */
public final class StaleJarCheck {
    private static final int STALE = 3;
    private static final List<String> SOURCES = List.of(
            "pom.xml",
            "devices/pom.xml",
            "emu/pom.xml",
            "kernel-images/pom.xml",
            "devices/src/main",
            "emu/src/main",
            "kernel-images/images");

    private StaleJarCheck() {}

    /** The one argument is the checkout. Exits with 3 if a source is newer than the jar. */
    public static void main(String[] args) throws IOException {
        System.exit(isStale(Path.of(args[0])) ? STALE : 0);
    }

    private static boolean isStale(Path root) throws IOException {
        long built = root.resolve("emu/target/pentad.jar").toFile().lastModified();
        for (String source : SOURCES) {
            try (Stream<Path> files = Files.walk(root.resolve(source))) {
                if (files.anyMatch(file -> file.toFile().lastModified() > built)) {
                    return true;
                }
            }
        }
        return false;
    }
}

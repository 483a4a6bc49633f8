package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The C sources, and the images of them that are committed. */
class GuestSourcesTest {
    /** Another compiler gives other bytes. */
    private static final String COMPILER_OF_THE_IMAGES = "12.2.0";

    @TempDir
    static Path build;

    private static String make(String folder, String target) {
        Needs.program("mipsel-linux-gnu-gcc");
        return Child.run(
                        Needs.program("make"),
                        "-s",
                        "-j2",
                        "-C",
                        Pentad.ROOT.resolve(folder),
                        "BUILD=" + build.resolve(folder),
                        target)
                .expectExit(0)
                .out();
    }

    @ParameterizedTest
    @ValueSource(strings = {"kernel-images", "bench/workloads"})
    void theCommittedImagesAreThoseOfTheSources(String folder) {
        String version = Child.run(Needs.program("mipsel-linux-gnu-gcc"), "-dumpfullversion")
                .out()
                .strip();
        Needs.require(
                version.equals(COMPILER_OF_THE_IMAGES), "the images were built with gcc " + COMPILER_OF_THE_IMAGES);
        make(folder, "check");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kernel-images", "bench/workloads"})
    void theSourcesAreFormatted(String folder) {
        String version = Child.run(Needs.program("clang-format"), "--version").out();
        Needs.require(version.contains("version 14."), "the sources are formatted with clang-format 14");
        make(folder, "format-check");
    }

    @Test
    void theLabsPassOnQemuToo() {
        Needs.program("qemu-system-mipsel");
        assertThat(make("kernel-images", "qemu-check").lines().filter(line -> line.matches("lab[1-7]: pass")))
                .hasSize(7);
    }
}

package org.pentad.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "making a link needs a privilege")
class FileGuardTest {
    private Path top;
    private Path sub;

    @BeforeEach
    void makeFolders(@TempDir Path folder) throws IOException {
        top = folder.toRealPath();
        sub = Files.createDirectory(top.resolve("sub"));
        Files.createDirectories(top.resolve("other/deep"));
    }

    /** Links in the submission's folder, as {@code name>target}. */
    private void link(String links) throws IOException {
        for (String link : links.split(" ", -1)) {
            String[] ends = link.split(">", -1);
            Files.createSymbolicLink(sub.resolve(ends[0]), Path.of(ends[1].replace("TOP", top.toString())));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "out>../new, out, new",
        "out>TOP/new, out, new",
        "out>b b>c c>../new, out, new",
        "dir>../none, dir/out, none/out",
        "dir>../other/deep out>dir/../new, out, other/new",
        "dir>../other/deep, dir/../new, other/new",
        "dir>../none/deep, dir/../new, none/new",
        "dir>../other, none/../dir/new, other/new",
        "out>none/../../new, out, new"
    })
    void anOutputMayNotLeadOutOfTheFolder(String links, String name, String end) throws IOException {
        link(links);

        assertThat(FileGuard.real(sub.resolve(name))).isEqualTo(top.resolve(end));
        assertThat(FileGuard.isSame(sub.resolve(name), top.resolve(end))).isTrue();
        assertThatThrownBy(() -> new FileGuard(sub).checkOutput("--save", sub.resolve(name)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("lies outside");
    }

    @Test
    void aDanglingLinkMayStayInside() throws IOException {
        link("out>../sub/b b>new");
        new FileGuard(sub).checkOutput("--save", sub.resolve("out"));

        assertThat(FileGuard.isSame(sub.resolve("out"), sub.resolve("new"))).isTrue();
        assertThat(FileGuard.isSame(sub.resolve("out"), sub.resolve("old"))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"out>out", "out>b b>out", "out>out/out/out"})
    void aLoopIsRefused(String links) throws IOException {
        link(links);

        assertThatThrownBy(() -> new FileGuard(sub).checkOutput("--save", sub.resolve("out")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("loop");
    }
}

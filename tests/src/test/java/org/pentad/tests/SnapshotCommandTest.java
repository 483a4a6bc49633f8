package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotCommandTest {
    @TempDir
    static Path folder;

    private static Path saved;
    private static String outputSoFar = "";

    @BeforeAll
    static void save() {
        saved = folder.resolve("lab5.snapshot");
        outputSoFar = Pentad.run("boot", "lab5", "--core", "multi-cycle", "--max-cycles", "500k", "--save", saved)
                .expectExit(3)
                .out();
    }

    @Test
    void aRestoredRunEndsAsAnUnbrokenOne() {
        Child.Result whole = Pentad.run("boot", "lab5", "--core", "multi-cycle", "--stats=json")
                .expectExit(0);
        Child.Result rest = Pentad.run("run", "--restore", saved, "--core", "multi-cycle", "--stats=json")
                .expectExit(0);
        assertThat(rest.err()).contains("lab5 from cycle 500000");
        assertThat(outputSoFar + rest.out()).isEqualTo(whole.out());
        assertThat(counts(rest)).contains("cycles").isEqualTo(counts(whole));
    }

    @Test
    void whatWouldChangeTheMachineIsRefused() {
        assertThat(Pentad.run("run", "--restore", saved, "--ram", "4M")
                        .expectExit(2)
                        .err())
                .contains("leave out --ram");
        assertThat(Pentad.run("run", "lab1", "--restore", saved).expectExit(2).err())
                .contains("name none");
        assertThat(Pentad.run("run", "--restore", saved, "--max-cycles", "1000")
                        .expectExit(2)
                        .err())
                .contains("already at cycle 500000");
    }

    @Test
    void aCutOffFileIsRefusedAndNothingIsSaved() throws IOException {
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(Files.readAllBytes(saved), 1000));
        Path next = folder.resolve("next");
        assertThat(Pentad.run("run", "--restore", cut, "--save", next)
                        .expectExit(2)
                        .err())
                .contains(cut + ": the snapshot is damaged (it is cut off");
        assertThat(next).doesNotExist();
    }

    private static String counts(Child.Result result) {
        return result.lastErrorLine().replaceAll("\"[a-z_]*(host|second)[a-z_]*\":[^,}]*", "");
    }
}

package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shards merge only if they have read the same. */
class SweepIdentityTest {
    @TempDir
    Path folder;

    private String input = "3\n";
    private String delaySlots = "--no-delay-slot";

    @BeforeEach
    void writeFiles() throws IOException {
        write("count.asm", ".include \"n.inc\"\nli $v0, 5\nsyscall\nli $t0, N\nmult $t0, $v0\nmflo $t0\n");
        write("n.inc", ".eqv N 10\n");
        write("board.toml", "extends = \"base.toml\"\n");
        write("base.toml", "extends = \"mars\"\n");
        write("list", "addiu syscall mult mflo\n");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path shard(int number) {
        Path file = folder.resolve(number + ".json");
        Pentad.pipe(
                        input,
                        "compare",
                        folder.resolve("count.asm"),
                        "--board",
                        folder.resolve("board.toml"),
                        "--isa",
                        folder.resolve("list"),
                        delaySlots,
                        "--vary",
                        "multiply-cycles=1,2",
                        "--shard",
                        number + "/2",
                        "-o",
                        file)
                .expectExit(0);
        return file;
    }

    private String refusal(Path first) {
        return Pentad.run("merge", first, shard(2)).expectExit(2).err();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "n.inc|.eqv M 1",
                "count.asm|nop",
                "board.toml|clock = \"1M\"",
                "base.toml|clock = \"1M\"",
                "list|lw"
            })
    void aFileThatHasChangedIsNamed(String name, String line) throws IOException {
        Path first = shard(1);
        write(name, Files.readString(folder.resolve(name)) + line);

        assertThat(refusal(first)).containsPattern("are not shards of one sweep: they differ in the file \\S*" + name);
    }

    @Test
    void otherInputIsNamed() {
        Path first = shard(1);
        input = "4\n";

        assertThat(refusal(first)).contains("they differ in the standard input of ");
    }

    @Test
    void theOppositeOfAFlagIsNamed() {
        Path first = shard(1);
        delaySlots = "--delay-slot";

        assertThat(refusal(first)).contains("they differ in the option --delay-slot");
    }

    @Test
    void otherLineEndingsAndInputThatIsNotReadDoNotMatter() throws IOException {
        Path first = shard(1);
        write("n.inc", ".eqv N 10\r\n");
        input += "more\n";

        assertThat(Pentad.run("merge", first, shard(2), "--format", "csv")
                        .expectExit(0)
                        .out())
                .hasLineCount(3);
    }

    @Test
    void aChangeInADisksFolderIsNoticed() throws IOException {
        Path disk = Files.createDirectory(folder.resolve("disk"));
        List<Path> shards = new ArrayList<>();
        for (String content : List.of("one", "one", "two")) {
            write("disk/note", content);
            shards.add(folder.resolve(shards.size() + ".json"));
            Pentad.run(
                            "compare",
                            "lab8",
                            "--disk",
                            disk,
                            "--max-cycles",
                            "100",
                            "--vary",
                            "issue-width=1,2",
                            "--shard",
                            Math.min(2, shards.size()) + "/2",
                            "-o",
                            shards.get(shards.size() - 1))
                    .expectExit(3);
        }

        Pentad.run("merge", shards.get(0), shards.get(1)).expectExit(3);
        assertThat(Pentad.run("merge", shards.get(0), shards.get(2))
                        .expectExit(2)
                        .err())
                .contains("they differ in what is loaded for lab8");
    }

    @Test
    void aShardOfVersion2MergesButNotWithOneOfVersion1() {
        Path sample = Pentad.resource("shard-v2.json");

        assertThat(Pentad.run("merge", sample).expectExit(0).out()).containsPattern("two-bit +308 ");
        assertThat(Pentad.run("merge", sample, Pentad.resource("shard-v1.json"))
                        .expectExit(2)
                        .err())
                .contains("different releases");
    }
}

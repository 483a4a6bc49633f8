package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.cli.Main;

/** Each output stands alone, and all pass the same guards. */
class OutputsTest {
    private static final Path FULL = Path.of("/dev/full");
    private static final Path SORT = Pentad.ROOT.resolve("examples/sort.asm");

    @TempDir
    Path folder;

    private List<String> drafts() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".part"))
                    .toList();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--save=",
                "--serial=file:",
                "--trace-file=",
                "--timeline=",
                "--profile=",
                "--write-isa=",
                "--diagram=",
                "stdout"
            })
    void oneThatFailsIsNamedAndCostsNoOther(String failing) throws IOException {
        Needs.require(Files.exists(FULL), "there is no /dev/full");
        List<String> options = List.of(
                "--save=",
                "--serial=file:",
                "--trace-file=",
                "--timeline=",
                "--profile=",
                "--write-isa=",
                "--diagram=");
        Map<String, Path> files = new LinkedHashMap<>();
        options.forEach(option -> files.put(option, folder.resolve(files.size() + ".txt")));
        if (failing.equals("stdout")) {
            files.remove("--serial=file:");
        } else {
            Files.createSymbolicLink(files.get(failing), FULL);
        }
        List<String> line = new ArrayList<>(
                List.of("run", SORT.toString(), "--until", "159 358", "--trace", "writes", "--stats=json"));
        files.forEach((option, file) -> line.add(option + file));
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (OutputStream out = Files.newOutputStream(FULL)) {
            assertThat(Main.run(InputStream.nullInputStream(), out, err, line.toArray(String[]::new)))
                    .isEqualTo(2);
        }
        Path failed = files.remove(failing);
        if (failed != null) {
            Files.delete(failed);
        }
        assertThat(err.toString(UTF_8))
                .containsOnlyOnce("cannot write")
                .contains("cannot write " + (failed == null ? "standard output" : failed), "\"cause\":\"until\"");
        assertThat(files.values()).allSatisfy(file -> assertThat(file).isNotEmptyFile());
        assertThat(drafts()).isEmpty();
    }

    @Test
    void aRunWhoseOnlyOutputFailsEnds() {
        Needs.require(Files.exists(FULL), "there is no /dev/full");
        assertThat(Pentad.run("boot", "lab1", "--serial", "file:" + FULL)
                        .expectExit(2)
                        .err())
                .contains("cannot write /dev/full");
    }

    @Test
    void theConsolesLogPassesTheGuardsOfAllOutputs() throws IOException {
        Path file = Files.writeString(folder.resolve("x"), "old");
        assertThat(Pentad.run("run", SORT, "--serial", "file:" + file, "--save", file)
                        .expectExit(2)
                        .err())
                .contains("would overwrite");
        Pentad.run("run", SORT, "--serial", "file:" + file, "--gdb", 99999).expectExit(2);
        assertThat(file).hasContent("old");
        Pentad.run("run", SORT, "--serial", "file:" + file).expectExit(0);
        assertThat(file).content().contains("159 358").doesNotContain("old");
        assertThat(Pentad.run("run", SORT, "--serial", "file:/dev/stderr", "--until", "159", "--stats=json")
                        .lastErrorLine())
                .startsWith("{");
        assertThat(Pentad.run("run", SORT, "--serial", "file:" + folder)
                        .expectExit(2)
                        .err())
                .contains("is a folder");
    }

    @Test
    void noOutputReplacesTheFileThatAStandardStreamGoesTo() {
        String line = "cd '%s'; run() { '%s' run '%s' \"$@\"; }; ".formatted(folder, Pentad.LAUNCHER, SORT);
        assertThat(Child.run("sh", "-c", line + "run --save log >log")
                        .expectExit(2)
                        .err())
                .contains("standard output");
        Child.run("sh", "-c", line + "echo old >3; run --write-isa /dev/stdout --profile /dev/fd/3 >log 3>>3")
                .expectExit(0);
        assertThat(folder.resolve("3")).content().startsWith("old\n").contains("main");
        assertThat(folder.resolve("log")).content().contains("159 358", "# The instructions");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rwxrw-r--", "r--r--r--"})
    void aFileThatIsReplacedKeepsItsMode(String mode) throws IOException {
        Path file = Files.writeString(folder.resolve("x"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
        Pentad.run("asm", SORT, "-o", Files.createSymbolicLink(folder.resolve("link"), file))
                .expectExit(0);
        assertThat(file).content().doesNotContain("old");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo(mode);
    }

    @Test
    void theNextSaveRemovesTheDraftOfAKilledRunButNotOfALivingOne() throws IOException {
        try (Child child = Pentad.start("boot", "lab8", "--save", folder.resolve("first"))) {
            child.awaitOut("$ ");
            Pentad.run("run", SORT, "--save", folder.resolve("second")).expectExit(0);
            assertThat(drafts()).hasSize(1);
            child.signal("KILL");
            child.finish();
        }
        assertThat(drafts()).hasSize(1);
        Pentad.run("run", SORT, "--save", folder.resolve("second")).expectExit(0);
        assertThat(drafts()).isEmpty();
    }

    @Test
    void aSignalSavesADebuggerThatWaitsAtItsPrompt() {
        Path snapshot = folder.resolve("snapshot");
        try (Child child = Pentad.start("debug", SORT, "--save", snapshot, "--stats=json")) {
            child.send("step\nprint 6*7\n");
            child.awaitOut("42");
            child.terminate();
            assertThat(child.awaitErr("\"end\"")).contains("\"cause\":\"signal\"");
        }
        assertThat(Pentad.run("run", "--restore", snapshot).expectExit(0).out()).contains("159 358");
    }

    @Test
    void aSignalSavesARunWhoseReaderHasStoppedReading() throws IOException, InterruptedException {
        Path snapshot = folder.resolve("snapshot");
        Process process = new ProcessBuilder(
                        Pentad.LAUNCHER,
                        "boot",
                        "lab8",
                        "--trace=instructions",
                        "--trace-cycles=-20K",
                        "--save",
                        snapshot.toString())
                .redirectError(folder.resolve("err").toFile())
                .start();
        try {
            assertThat(process.getInputStream().read()).isPositive();
            process.toHandle().destroy();
            assertThat(process.waitFor(Child.PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(folder.resolve("err")).content().contains("has stopped reading", "saved cycle");
        Pentad.run("run", "--restore", snapshot, "--max-cycles", "3M").expectExit(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            li $a0, 7; li $v0, 17; syscall | --max-cycles=1M | 1 | failed | exit_call | 7
            li $v0, 10; syscall | --max-cycles=1M | 0 | halted | exit_call | 0
            li $v0, 10; syscall | --until=x | 1 | halted_early | exit_call | 0
            nop | --max-cycles=1M | 0 | halted | past_last_instruction | null
            li $v0, 1; syscall; nop | --until=0 | 0 | satisfied | until | null
            li $v0, 1; syscall; nop | --fail-on=0 | 1 | failed | fail_on | null
            a: addiu $t0, $t0, 1; b a | --max-cycles=99 | 3 | out_of_cycles | max_cycles | null
            a: li $v0, 1; syscall; b a | --max-output=9 | 3 | out_of_output | max_output | null
            lw $t0, 1($zero) | --max-cycles=1M | 4 | stuck | unhandled_trap | null
            """)
    void jsonSaysHowTheRunEnded(String code, String option, int exitCode, String outcome, String cause, String status)
            throws IOException {
        Path program = Files.writeString(folder.resolve("p.asm"), code.replace(';', '\n'));
        assertThat(Pentad.run("run", program, "--board", "mars", "--stats=json", option)
                        .expectExit(exitCode)
                        .lastErrorLine())
                .contains("\"end\":{\"outcome\":\"%s\",\"cause\":\"%s\",\"guest_status\":%s,\"message\":\""
                        .formatted(outcome, cause, status));
    }

    @Test
    void anOptionThatCannotMatterGetsARemark() {
        assertThat(Pentad.run("run", SORT, "--history", "1M").expectExit(0).err())
                .contains("--history has no effect");
        assertThat(Pentad.run("generate", "--seed", 1, "--no-interrupts")
                        .expectExit(0)
                        .err())
                .contains("--no-interrupts has no effect");
        assertThat(Pentad.run("generate", "--seed", 1, "--board", "nscscc", "--course-year", 2021)
                        .expectExit(0)
                        .err())
                .contains("--course-year has no effect");
        assertThat(Pentad.run("generate", "--seed", 1, "--board", "buaa-p7", "--course-year", 2021, "--no-interrupts")
                        .expectExit(0)
                        .err())
                .doesNotContain("no effect");
    }

    @ParameterizedTest
    @ValueSource(strings = {"continue\nreverse-stepi\n", "continue\nset $s0 = 1\ncontinue\n"})
    void theVerdictOutlastsWhatADebuggerDoesAfterTheExit(String commands) throws IOException {
        Path program = Files.writeString(folder.resolve("p.asm"), "li $a0, 7\nli $v0, 17\nsyscall\n");
        assertThat(Pentad.pipe(commands, "debug", program, "--board", "mars", "--stats=json")
                        .expectExit(1)
                        .lastErrorLine())
                .contains("\"cause\":\"exit_call\",\"guest_status\":7");
    }

    @Test
    void shardsMergeHoweverTheirNumbersAndUnreadInputWereGiven() throws IOException {
        Files.writeString(folder.resolve("unread"), "text");
        String line = "cd '%s'; shard() { '%s' compare '%s' --vary multiply-cycles=1,9 \"$@\"; }; "
                .formatted(folder, Pentad.LAUNCHER, SORT);
        Child.run("sh", "-c", line + "shard --max-cycles 1M --shard 1/2 -o 1.json <unread")
                .expectExit(0);
        Object[] second = {
            "compare",
            SORT,
            "--vary",
            "multiply-cycles=1,9",
            "--max-cycles",
            1000000,
            "--shard",
            "2/2",
            "-o",
            folder.resolve("2.json")
        };
        Pentad.run(second).expectExit(0);
        Pentad.run("merge", folder).expectExit(0);
        second[second.length - 1] = folder.resolve("2.csv");
        assertThat(Pentad.run(second).expectExit(0).err()).contains("reads only JSON");
    }
}

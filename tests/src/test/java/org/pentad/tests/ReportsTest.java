package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Traces, statistics and the finer hazard options, through the command line. */
class ReportsTest {
    private static final Path LOOP = Pentad.ROOT.resolve("examples/one-hazard/loop.asm");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"matrix.hex", "matrix.asm", "random-a.hex", "random-a.asm", "random-b.hex", "random-b.asm"})
    void timesEachWriteAsFourVerilogProcessorsDo(String name) throws IOException {
        Path trace = Pentad.resource("hazard-traces/" + name.replaceFirst("\\..*", ".trace"));

        Child.Result result = Pentad.run("run", trace.resolveSibling(name), "--trace", "timed-writes");

        assertThat(result.expectExit(0).out()).isEqualTo(Files.readString(trace));
    }

    @Test
    void sharesStandardOutputInOrderAndLeavesTheProgramToRun() throws IOException {
        Path source = Files.writeString(folder.resolve("print.asm"), """
                li $v0, 11
                li $a0, 65
                syscall
                li $a0, 10
                syscall
                """);

        Child.Result result = Pentad.run("run", "--trace", "writes", "--stats", source);

        assertThat(result.expectExit(0).out())
                .isEqualTo("@00003000: $ 2 <= 0000000b\n@00003004: $ 4 <= 00000041\nA@0000300c: $ 4 <= 0000000a\n\n");
        assertThat(result.err()).containsPattern("\ninstructions +5\n");
    }

    @Test
    void endsWithJsonAndWritesItsFilesEvenAtTheCycleLimit() {
        Path trace = folder.resolve("trace.txt");
        Path isa = folder.resolve("isa.txt");

        Child.Result result = Pentad.run(
                "run",
                LOOP,
                "--max-cycles=50",
                "--stats=json",
                "--trace=timed-writes,exceptions",
                "--trace-cycles=-6",
                "--trace-file",
                trace,
                "--write-isa",
                isa);

        assertThat(result.expectExit(3).lastErrorLine()).matches("\\{.*\"cycles\":50,.*}");
        assertThat(trace).hasContent("5@00003000: $ 8 <= 00000064\n6@00003004: $ 8 <= 00000063");
        assertThat(isa).content().containsPattern("\nori +# +1\n");
        assertThat(folder.toFile().list()).containsOnly("trace.txt", "isa.txt");
    }

    @Test
    void neverOverwritesAnInput() throws IOException {
        Path source = Files.copy(LOOP, folder.resolve("loop.asm"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), source);

        Child.Result result = Pentad.run("run", source, "--trace", "writes", "--trace-file", link);

        assertThat(result.expectExit(2).err()).contains("--trace-file", "overwrite the input " + source);
        assertThat(source).hasSameTextualContentAs(LOOP);
    }

    @Test
    void adjustsAPreset() {
        Child.Result result = Pentad.run(
                "run",
                LOOP,
                "--stats=json",
                "--branch-stage=EX",
                "--prediction=2-bit",
                "--no-forward=m-to-e,e-to-d",
                "--dcache=1K,ways=2");

        // The predictor misses the first lap and the last. With no path from M to E, each branch waits a cycle.
        assertThat(result.expectExit(0).lastErrorLine())
                .contains("\"predictor\":{\"hits\":98,\"misses\":2,", "\"other_data_hazard\":101,", "\"data_cache\"");
    }

    @Test
    void refusesAFinerOptionOffThePipeline() {
        Child.Result result = Pentad.run("run", LOOP, "--core", "multi-cycle", "--memory-ports", "1");

        assertThat(result.expectExit(2).err()).contains("has no pipeline", "leave out --memory-ports 1");
    }

    @Test
    void writesTheGoldenTraceOfTheFunctionTest() throws IOException {
        Path suite = Needs.guest("CO-lab-material-CQU/test/func_test_v0.03");
        List<String> golden = Files.readAllLines(suite.resolve("cpu132_gettrace/golden_trace.txt"));

        Child.Result result = Pentad.run(
                "run", suite.resolve("soft/func_full/obj/main.bin"), "--board", "nscscc", "--trace", "golden");

        // The test is over before the last line, and switches the trace off where processors may differ.
        assertThat(checked(result.expectExit(0).out().lines().toList()))
                .isEqualTo(checked(golden.subList(0, golden.size() - 1)));
    }

    private static List<String> checked(List<String> lines) {
        return lines.stream().map(line -> line.startsWith("0") ? "off" : line).toList();
    }

    @Test
    void aTimelineShowsWhoRanAndChangesNoCount(@TempDir Path directory) throws IOException {
        Path file = directory.resolve("timeline.json");
        String with = Pentad.run("boot", "lab5", "--stats", "--timeline", file)
                .expectExit(0)
                .err();
        assertThat(with.lines().filter(line -> line.startsWith("cycles")))
                .containsExactlyElementsOf(Pentad.run("boot", "lab5", "--stats")
                        .err()
                        .lines()
                        .filter(line -> line.startsWith("cycles"))
                        .toList())
                .hasSize(1);
        String events = Files.readString(file);
        try (JsonParser json = new JsonFactory().createParser(events)) {
            json.nextToken();
            assertThat(json.skipChildren().nextToken()).isNull();
        }
        assertThat(events)
                .contains(
                        "\"name\":\"1000 (main)\",\"pid\":0",
                        "\"name\":\"SYS_FORK\"",
                        "\"cat\":\"fault\"",
                        "interrupt IP7");
    }
}

package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dpentad.planted=all} tries every planted bug, which takes some minutes. */
class CheckCommandTest {
    private static final Path CPUS = Pentad.ROOT.resolve("examples/cpus");
    private static final String RV32_COMMAND = "iverilog -o cpu *.v && vvp -n cpu +cycles=$PENTAD_CYCLES";
    private static final Set<String> ALWAYS = Set.of("no jr", "no stall for rt", "a forward replaces the immediate");

    @TempDir
    Path scratch;

    @BeforeEach
    void needsASimulator() {
        Needs.program("iverilog");
    }

    @Test
    void aCorrectPipelinePassesWithItsExceptionsAndInterrupts() {
        assertThat(Pentad.run("check", CPUS.resolve("pipeline"), "--programs", 1)
                        .expectExit(0)
                        .out())
                .contains(
                        "checked as BUAA's P7 from 2022",
                        "also in the handler",
                        "an interrupt from each timer",
                        "pentad's, with no option")
                .endsWith("\nPASS\n");
    }

    @Test
    void aSingleCycleCpuIsFoundAmongOldFilesAndLeftAsItIs() throws IOException {
        String text =
                Files.readString(CPUS.resolve("single-cycle/mips.v")).replace("\"code.txt\"", "\"D:/ISE/P4/code.txt\"");
        Path folder = Files.createDirectories(scratch.resolve("my cpu/src")).getParent();
        Files.writeString(
                folder.resolve("src/mips.v"),
                "// \u5355\u5468\u671f\r\n" + text.replace("\n", "\r\n"),
                Charset.forName("GBK"));
        Files.writeString(folder.resolve("tb.v"), "module tb; mips uut(); initial $finish; endmodule");
        Files.writeString(
                Files.createDirectory(folder.resolve("backup")).resolve("mips.v"),
                "module mips(input clk, input reset); nonsense endmodule");
        assertThat(Pentad.run("check", folder, "--programs", 2, "--format", "json")
                        .expectExit(0)
                        .out())
                .contains(
                        "\"verdict\":\"pass\"",
                        "\"delay_slots\":false",
                        "\"code_words\":1024,\"data_words\":1024",
                        "\"cpi\":1.0000",
                        "--core single-cycle");
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile)).hasSize(3);
        }
    }

    @Test
    void aCommandRunsAnyOtherCpu() {
        assertThat(Pentad.run("check", CPUS.resolve("rv32"), "--command", RV32_COMMAND, "--programs", 2)
                        .expectExit(0)
                        .out())
                .contains("for board rv32-bare", "checked as RV32I\n");
        assertThat(CPUS.resolve("rv32/code.txt")).doesNotExist();
    }

    static Stream<Arguments> plantedBugs() throws IOException {
        return Files.readAllLines(Pentad.resource("planted-cpu-bugs.tsv")).stream()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.replace("\\n", "\n").split("\t", -1))
                .filter(row -> "all".equals(System.getProperty("pentad.planted")) || ALWAYS.contains(row[1]))
                .map(row -> Arguments.of((Object[]) row));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("plantedBugs")
    void aPlantedBugIsFoundAndNamed(String kind, String name, String right, String wrong, String cause)
            throws IOException {
        Path folder = planted(kind.startsWith("p") ? "pipeline" : kind, right, wrong);
        List<Object> command = new ArrayList<>(List.of("check", folder, "--keep", scratch.resolve("case")));
        command.addAll(
                kind.equals("rv32")
                        ? List.of("--command", RV32_COMMAND)
                        : kind.matches("p[56]") ? List.of("--instructions", kind) : List.of());
        String out = Pentad.run(command.toArray()).expectExit(1).out();
        assertThat(out.lines()
                        .filter(line -> line.startsWith("Likely cause: "))
                        .findFirst()
                        .orElse(out))
                .as(name)
                .contains(cause);
        if (out.contains("shrunk")) {
            assertThat(out.lines().filter(line -> line.matches("  \\p{XDigit}{8}  .*")))
                    .hasSizeBetween(1, 19);
        }
    }

    @Test
    void aKeptCaseFailsAgainAndPassesOnceMended() throws IOException {
        Path folder = planted("single-cycle", "sub ? a - b", "sub ? b - a");
        Path kept = scratch.resolve("case");
        Path program = kept.resolve("program.asm");
        assertThat(Pentad.run("check", folder, "--keep", kept).expectExit(1).out())
                .endsWith("pentad check " + folder + " --program " + program + "\n");
        assertThat(kept.toFile().list())
                .containsExactlyInAnyOrder("program.asm", "code.txt", "cpu.log", "wave.vcd", "pipeline.html");
        Pentad.run("check", folder, "--program", program, "--keep", kept).expectExit(1);
        Pentad.run("check", CPUS.resolve("single-cycle"), "--program", program).expectExit(0);
        assertThat(Pentad.run("check", folder, "--program", Pentad.ROOT.resolve("examples/sort.asm"))
                        .expectExit(2)
                        .err())
                .contains("has a data section");
    }

    @Test
    void aCpuThatHangsOrIsSilentNeverPasses() throws IOException {
        Path hanging = planted("single-cycle", "integer i;", "integer i; always @(pc) while (pc == 32'h3008) i = 0;");
        assertThat(Pentad.run("check", hanging, "--time-limit", 1, "--keep", scratch.resolve("case"))
                        .expectExit(1)
                        .out())
                .contains("did not end within 1 second");
        Files.writeString(hanging.resolve("mips.v"), "module mips(input clk, input reset); endmodule");
        assertThat(Pentad.run("check", hanging).expectExit(2).err()).contains("the CPU prints no write");
    }

    @Test
    void aCheckThatCannotBeMadeSaysWhy() throws IOException {
        Path folder = planted("single-cycle", "reg [31:0] pc;", "reg [31:0 pc;");
        Child.Result broken = Pentad.run("check", folder, "--simulator", "icarus", "--format", "json")
                .expectExit(2);
        assertThat(broken.err()).contains("mips.v:6: syntax error");
        assertThat(broken.out()).contains("\"verdict\":\"error\"");

        ProcessBuilder bare = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                Pentad.ROOT.resolve("emu/target/pentad.jar").toString(),
                "check",
                folder.toString());
        bare.environment().put("PATH", scratch.toString());
        try (Child child = new Child(bare)) {
            assertThat(child.finish().expectExit(2).err()).contains("Icarus Verilog is not installed", " install ");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            BUAA-CO-2019/P4 | 0 | --core single-cycle
            BUAA-CO-2019/P5 | 1 | a missing stall
            BUAA-CO-2019/P6 | 0 | --ready-in-d lui
            BUAA-CO-2019/P7 | 0 | EPC drops its low two bits
            BUAA-CO-2020/P4 | 0 | --core single-cycle
            BUAA-CO-2020/P5 | 0 | with no option
            BUAA-CO-2020/P6 | 0 | --ready-in-d mfhi,mflo --stall-on-rt
            BUAA-CO-2020/P7 | 0 | --eret-stage D --epc-stall 0
            BUAA-CO-2024/P4 | 0 | --core single-cycle
            BUAA-CO-2024/P5 | 0 | --ready-in-d lui
            BUAA-CO-2024/P6 | 0 | --ready-in-d lui
            BUAA-CO-2024/P7 | 1 | EPC points into the handler
            cpu20220108     | 1 | requires mthi mtlo jalr
            """)
    void publicCpus(String name, int exitCode, String text) {
        assertThat(Pentad.run("check", Needs.guest(name), "--programs", 4, "--keep", scratch.resolve("case"))
                        .expectExit(exitCode)
                        .out())
                .contains(text);
    }

    private Path planted(String cpu, String right, String wrong) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("cpu"));
        int changed = 0;
        try (Stream<Path> files = Files.list(CPUS.resolve(cpu))) {
            for (Path file : files.toList()) {
                String text = Files.readString(file);
                changed += text.contains(right) ? 1 : 0;
                Files.writeString(folder.resolve(file.getFileName()), text.replace(right, wrong));
            }
        }
        assertThat(changed).isOne();
        return folder;
    }
}

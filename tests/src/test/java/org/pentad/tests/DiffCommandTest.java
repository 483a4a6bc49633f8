package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffCommandTest {
    private static final Path PROGRAM = Pentad.resource("hazard-traces/random-a.hex");
    private static final Path LOG = Pentad.resource("hazard-traces/random-a.simulator-log.txt");

    @TempDir
    Path folder;

    @Test
    void aSimulatorsLogMatchesToTheCycle() {
        assertThat(Pentad.run("diff", PROGRAM, LOG, "--timing").expectExit(0).out())
                .isEqualTo("match: 781 writes, each in its cycle, at a clock period of 4\n");
    }

    @Test
    void aWrongValueInPowerShellsEncodingIsFoundAndExplained() throws IOException {
        String wrong = Files.readString(LOG).replace("@00003010: $10 <= 00001227", "@00003010: $10 <= 00001226");
        Path log = Files.writeString(folder.resolve("cpu.log"), wrong.replace("\n", "\r\n"), UTF_16);
        assertThat(Pentad.run("diff", Pentad.resource("hazard-traces/random-a.asm"), log)
                        .expectExit(1)
                        .out())
                .contains("cpu.log:5: the first difference", "random-a.asm:", "In flight");
    }

    @Test
    void theCoreOptionsSayWhichTimingIsRight() throws IOException {
        assertThat(Pentad.pipe(Files.readString(LOG), "diff", PROGRAM, "-", "--timing", "--hazards", "no-forwarding")
                        .expectExit(1)
                        .out())
                .contains("standard input:", "early", "a missing stall");
    }

    @Test
    void aLogWithNoWriteLinesIsAnError() {
        Child.Result result = Pentad.pipe("Finished circuit initialization process.\n", "diff", PROGRAM, "-")
                .expectExit(2);
        assertThat(result.err()).contains("no write lines");
        assertThat(result.out()).isEmpty();
    }

    @Test
    void aGoldenLogPutsARawBinaryOnItsBoard() throws IOException {
        // ori $8, $0, 5; a branch to itself; nop
        byte[] words = {5, 0, 8, 0x34, -1, -1, 0, 0x10, 0, 0, 0, 0};
        Path binary = Files.write(folder.resolve("main.bin"), words);
        Child.Result result = Pentad.pipe("1 bfc00000 08 00000005\n1 bfc00100 08 00005679\n", "diff", binary, "-")
                .expectExit(0);
        assertThat(result.err()).contains("board nscscc");
        assertThat(result.out()).isEqualTo("match: 1 write\n");
    }

    @Test
    void coverageAddsUpProgramsForTheInstructionsOfAFile() throws IOException {
        Path isa = Files.writeString(folder.resolve("cpu.isa"), "ori lw");
        Path first = Files.writeString(folder.resolve("a.asm"), "ori $1, $0, 4\nori $2, $1, 1\n");
        Path lengthy = Files.writeString(folder.resolve("b.asm"), "ori $1, $0, 4\nlw $2, 0($1)\n" + "nop\n".repeat(50));
        Child.Result result = Pentad.run(
                        "coverage", first, lengthy, "--isa", isa, "--format", "json", "--max-cycles", 20)
                .expectExit(0);
        assertThat(result.out()).startsWith("{\"version\":1,\"exercised\":2,\"possible\":12,");
        assertThat(result.err()).contains("b.asm: stopped at the limit of 20 cycles");
    }
}

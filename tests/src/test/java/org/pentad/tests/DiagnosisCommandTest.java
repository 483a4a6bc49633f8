package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnosisCommandTest {
    @TempDir
    Path folder;

    @Test
    void aStuckGuestEndsWithCode4AndAReportOnStandardError() throws IOException {
        Path source = Files.writeString(folder.resolve("sum.asm"), """
                main: lw $t0, 2($zero)
                .ktext 0x4180
                handler: eret
                """);
        Child.Result result = Pentad.run("run", source, "--stats=json").expectExit(4);
        assertThat(result.out()).isEmpty();
        assertThat(result.err())
                .contains(
                        "pentad: stuck: the handler returns to the faulting instruction",
                        "first fault: misaligned address (AdEL) on a load from 0x00000002",
                        "sum.asm:1:  main: lw $t0, 2($zero)",
                        "hint: ");
        assertThat(result.lastErrorLine()).startsWith("{");
    }

    @Test
    void theLimitOfCyclesSaysWhereTheGuestWas() {
        assertThat(Pentad.run("boot", "lab8", "--max-cycles", "20M")
                        .expectExit(3)
                        .err())
                .contains("the guest was waiting for input here:", " in idle at ", "interrupts are")
                .doesNotContain("earlier", "hint");
    }
}

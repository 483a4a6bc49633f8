package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.api.Emulator;
import org.pentad.api.Result;

/** Programs as students write them for MARS, with its system calls. */
class MarsProgramsTest {
    private static final String MACROS = """
            .macro call(%service)
                li $v0, %service
                syscall
            .end_macro
            .macro show(%service, %register)
                move $a0, %register
                call(%service)
                li $a0, ' '
                call(11)
            .end_macro
            """;

    private static final String DIGIT_SUM = """
            .data
            answer: .asciiz "sum: "
            .text
                call(5)
                move $t0, $v0
                li $t2, 10
            next:
                beqz $t0, done
                rem $t3, $t0, $t2
                div $t0, $t0, $t2
                add $t1, $t1, $t3
                j next
            done:
                la $a0, answer
                call(4)
                show(1, $t1)
                call(10)
            """;

    @TempDir
    Path folder;

    @Test
    void homeworkRunsWithOneOptionAndGetsAHintWithoutIt() throws IOException {
        Child.Result result = Pentad.pipe("1234\n", "run", source(DIGIT_SUM), "--no-delay-slot");
        assertThat(result.expectExit(0).out()).isEqualTo("sum: 10 ");
        assertThat(result.err()).doesNotContain("hint");
        assertThat(Pentad.pipe("1234\n", "run", source(DIGIT_SUM), "--max-cycles", "10000")
                        .err())
                .contains("'rem $t3, $t0, $t2'", "--no-delay-slot");
    }

    @ParameterizedTest
    @ValueSource(strings = {"pipeline", "multi-cycle", "single-cycle"})
    void aCharacterIsALineOrAKey(String core) throws IOException {
        String program = "call(12)\nshow(1, $v0)\n".repeat(6) + "call(5)\nshow(1, $v0)";
        assertThat(output(core, program, "a\r\nb\ncd\ne\n7\n")).isEqualTo("97 98 99 100 10 101 7 ");
    }

    @Test
    void theDefaultLayoutHasMarsStackAndHeap() throws IOException {
        assertThat(output("pipeline", """
                .data
                big: .space 40000
                .text
                    li $a0, 100000
                    call(9)
                    move $s0, $v0
                    sw $gp, 99996($s0)
                    sw $sp, -100000($sp)
                    lw $s1, 99996($s0)
                    lw $s2, -100000($sp)
                    show(34, $s0)
                    show(34, $s1)
                    show(34, $s2)
                """, "")).isEqualTo("0x10040000 0x10008000 0x7fffeffc ");
    }

    @Test
    void dataIsWhereAProgramWithFixedAddressesLooksForIt() throws IOException {
        assertThat(output("pipeline", ".data\n.word 5, 6\n.text\nlui $s0, 0x1001\nlw $s1, 4($s0)\nshow(1, $s1)", ""))
                .isEqualTo("6 ");
    }

    @Test
    void theHeapStartsAfterLargeData() throws IOException {
        assertThat(output("pipeline", ".data\n.space 0x2101\n.text\nli $a0, 4\ncall(9)\nshow(34, $v0)", ""))
                .isEqualTo("0x00002104 ");
    }

    @Test
    void randomNumbersKeepTheirRangeAndRepeatFromRunToRun() throws IOException {
        String program = "call(32)\n" + "li $a1, 3\ncall(42)\nshow(1, $a0)\n".repeat(30);
        String drawn = output("pipeline", program, "");
        assertThat(drawn).matches("([012] ){30}").contains("0", "1", "2");
        assertThat(output("single-cycle", program, "")).isEqualTo(drawn);
        assertThat(output("pipeline", "li $a1, 1\ncall(40)\n" + program, "")).isNotEqualTo(drawn);
    }

    private String output(String core, String program, String input) throws IOException {
        Emulator emulator =
                Emulator.builder().program(source(program)).core(core).build();
        emulator.type(input);
        assertThat(emulator.run(100_000).status()).isEqualTo(Result.Status.HALTED);
        return emulator.console();
    }

    private Path source(String program) throws IOException {
        return Files.writeString(folder.resolve("homework.asm"), MACROS + program);
    }
}

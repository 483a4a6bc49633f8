package org.pentad.verify.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.verify.diff.TimingFit;

class CheckFormatTest {
    private final CheckReport report = new CheckReport();

    CheckFormatTest() {
        report.cpu = "module mips";
        report.simulator = "Icarus Verilog";
        report.course = "P5";
        report.core = CoreKind.PIPELINE;
        report.delaySlots = true;
        report.codeWords = 1024;
        report.instructions.addAll(List.of("ori", "beq"));
    }

    @Test
    void aPass() {
        report.dataWords = 3072;
        report.covered.addAll(List.of("programs", "timers"));
        report.notes.add("no interrupts");
        report.timing = new TimingSummary(1.5, 1.25, new TimingFit.Fit(List.of("--stall-on-rt"), 2, 900));

        assertThat(CheckFormat.TEXT.write(report, "")).isEqualTo("""
                CPU           module mips
                Run by        Icarus Verilog
                Kind          pipeline, with delay slots; checked as P5
                Instructions  ori beq
                Memory        1024 words of code, 3072 words of data
                Passed        programs
                              timers
                CPI           1.500, where classic has 1.250
                Timing        nearest is --stall-on-rt; 2 of 900 writes still come sooner or later
                Note          no interrupts

                PASS
                """);
        assertThat(CheckFormat.JSON.write(report, "")).isEqualTo("""
                {"version":1,"verdict":"pass","cpu":"module mips","simulator":"Icarus Verilog","course":"P5",\
                "core":"pipeline","delay_slots":true,"code_words":1024,"data_words":3072,"instructions":["ori","beq"],\
                "failing_instructions":[],"passed":["programs","timers"],"notes":["no interrupts"],\
                "timing":{"classic_cpi":1.2500,"cpi":1.5000,"exact":false,"options":["--stall-on-rt"]},\
                "reason":null,"failure":null}
                """);
    }

    @Test
    void aFailingProgram() {
        report.failing.add("jr");
        report.failure = new CheckReport.Failure(
                "a test:",
                List.of("jr $2"),
                1,
                "a difference\n",
                List.of("a cause"),
                List.of(),
                Path.of("case"),
                List.of("program.asm", "cpu.log"),
                List.of());

        assertThat(CheckFormat.TEXT.write(report, "pentad check")).endsWith("""
                Memory        1024 words of code

                FAIL: a test:

                  jr $2

                a difference

                Kept in case: program.asm, cpu.log
                To run this case again:
                  pentad check
                """);
        assertThat(CheckFormat.JSON.write(report, "pentad check"))
                .contains("\"verdict\":\"fail\"", "\"failing_instructions\":[\"jr\"]")
                .endsWith("""
                "timing":null,"reason":"a test:","failure":{"again":"pentad check","causes":["a cause"],\
                "files":["program.asm","cpu.log"],"folder":"case","instructions":1,"program":["jr $2"],\
                "report":"a difference\\n"}}
                """);
    }

    @Test
    void aFlawThatNoProgramShows() {
        report.flaw = "too small";

        assertThat(CheckFormat.TEXT.write(report, "")).endsWith("\n\nFAIL: too small\n");
        assertThat(CheckFormat.JSON.write(report, ""))
                .contains("\"verdict\":\"fail\"", "\"reason\":\"too small\",\"failure\":null");
    }

    @Test
    void aCheckThatCouldNotBeMade() {
        assertThat(CheckFormat.TEXT.writeError("no CPU")).isEmpty();
        assertThat(CheckFormat.JSON.writeError("no CPU"))
                .isEqualTo("{\"version\":1,\"verdict\":\"error\",\"error\":\"no CPU\"}\n");
    }
}

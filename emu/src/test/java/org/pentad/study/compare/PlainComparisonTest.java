package org.pentad.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pentad.study.compare.Sweeps.CHAIN;
import static org.pentad.study.compare.Sweeps.verdicts;
import static org.pentad.study.compare.Verdict.DIFFERS;
import static org.pentad.study.compare.Verdict.SAME;
import static org.pentad.study.compare.Verdict.TIMING;
import static org.pentad.study.compare.Verdict.UNFINISHED;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.core.design.DesignKey;
import org.pentad.emu.core.design.ForwardingPath;
import org.pentad.emu.core.design.Preset;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Script;
import org.pentad.run.session.SharedInput;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;
import org.pentad.study.statistics.Metric;
import org.pentad.study.statistics.ReportGuests;
import org.pentad.util.BadInputException;

class PlainComparisonTest {
    private static SweepResult compare(Plan plan, Goals goals, String input) {
        Sweep sweep = new Sweep(List.of(""), variant -> plan, DesignChoices.NONE, List.of(), false);
        return Sweeps.runner(sweep, goals, input).run(Shard.WHOLE, new Fingerprints(), progress -> {}, message -> {});
    }

    private static SweepResult compare(String source) {
        return compare(ReportGuests.plan(Boards.BUAA_P6, source), Goals.NONE, "");
    }

    private static List<ComparedDesign> lineUp(DesignChoices chosen) {
        return ComparedDesign.lineUp(ReportGuests.plan(Boards.BUAA_P6, CHAIN).config(), chosen);
    }

    @Test
    void tabulatesTheChain() {
        assertThat(SweepFormat.TEXT.write(compare(CHAIN))).startsWith("""
                                     single-cycle  multi-cycle  classic  bypass-id  branch-ex  no-forwarding  unprotected
                cycles                          4           16        8          8          8             14            8
                  useful                        4            4        4          4          4              4            4
                  fill                          0           12        4          4          4              4            4
                  other data hazard             0            0        0          0          0              6            0
                CPI                         1.000        4.000    2.000      2.000      2.000          3.500        2.000
                clock period               800 ps       200 ps   200 ps     200 ps     200 ps         200 ps       200 ps
                time                      3.20 ns      3.20 ns  1.60 ns    1.60 ns    1.60 ns        2.80 ns      1.60 ns
                speed-up in cycles          1.00x        0.25x    0.50x      0.50x      0.50x          0.29x            -
                speed-up in time            1.00x        1.00x    2.00x      2.00x      2.00x          1.14x            -
                result                       same         same     same       same       same           same      differs

                unprotected: the result differs: $t1 ends as 0x00000000, not 0x00000002
                unprotected: first stale read, in cycle 3:\
                """);
    }

    @Test
    void writesARecordForEachDesign() {
        SweepResult comparison = compare(CHAIN);

        assertThat(SweepFormat.CSV.write(comparison).lines())
                .hasSize(8)
                .contains(
                        "core,hazards,program,cycles,instructions,cpi,useful,fill,load_use,branch_operand,"
                                + "other_data_hazard,multiply_unit,memory_port,cache_miss,wrong_path,exception,sleep,"
                                + "idle_cycles,clock_ps,time_ns,speedup_cycles,speedup_time,result,note",
                        "multi-cycle,,test.asm,16,4,4.0000,4,12,0,0,0,0,0,0,0,0,0,0,200,3.2000,0.2500,1.0000,same,");
        assertThat(SweepFormat.JSON.write(comparison))
                .startsWith("[\n{\"core\":\"single-cycle\",\"hazards\":null,")
                .contains("{\"core\":\"pipeline\",\"hazards\":\"bypass-id\",")
                .contains("\"speedup_cycles\":0.5000,\"speedup_time\":2.0000,\"result\":\"same\"")
                .contains("\"speedup_time\":null,\"result\":\"differs\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            =cmd()    | '=cmd()
            @sum      | '@sum
            ` +1,"a"` | "' +1,""a""\"
            a=b       | a=b
            """)
    void keepsANameFromBecomingAFormula(String name, String cell) {
        Sweep sweep = new Sweep(List.of(name), Sweeps::plan, DesignChoices.NONE, List.of(), false);
        SweepResult named = Sweeps.run(sweep, Shard.WHOLE);

        assertThat(SweepFormat.CSV.write(named)).contains("\nsingle-cycle,," + cell + ",4,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ori $t0, $0, 5; sw $t0, 8($0)                             | the word at 0x00000008 ends as 0x00000000, not 0x00000005
            ori $t0, $0, 5; mtlo $t0                                  | HI and LO end as 0x0000000000000000, not 0x0000000000000005
            li $v0, 1; li $t0, 5; move $a0, $t0; syscall              | its output differs from line 1 on
            li $v0, 17; li $a0, 1; nop; li $t0, 1; subu $a0, $a0, $t0; syscall | the guest exited with status 1
            li $t0, 1; a: beq $t0, $0, b; nop; j c; nop; b: nop; j b; nop; c: nop | it is caught in a loop
            li $t0, 1; bne $t0, $0, c; nop; b: addiu $t1, $t1, 1; j b; nop; c: nop | it was cut off after 1,00
            """)
    void saysHowAResultDiffers(String source, String reason) {
        SweepResult comparison = compare(source);

        assertThat(verdicts(comparison)).containsExactly(SAME, SAME, SAME, SAME, SAME, SAME, DIFFERS);
        assertThat(comparison.rows.get(6).note()).startsWith("the result differs: " + reason);
    }

    @Test
    void roundsASpeedUpOnlyOnce() {
        // 4 cycles of 246,998 ps against 8 of 100,000 ps: 1.23499.
        Plan plan = ReportGuests.plan(Boards.BUAA_P6, "nop; nop; nop; nop");
        Sweep sweep = new Sweep(List.of(""), variant -> plan, DesignChoices.of(null, Preset.CLASSIC), List.of(), false);
        StageDelays delays = StageDelays.parse("100000,100000,46996,1,1", 0);
        SharedInput none = new SharedInput(InputStream.nullInputStream(), notice -> {});
        SweepResult result = new SweepRunner(sweep, Goals.NONE, none, delays, true)
                .run(Shard.WHOLE, new Fingerprints(), now -> {}, message -> {});

        assertThat(SweepFormat.JSON.write(result)).contains("\"speedup_time\":1.2350");
        assertThat(SweepFormat.TEXT.write(result)).containsPattern("speed-up in time +1.00x +1.23x");
    }

    @Test
    void findsNoFaultWithoutAHazard() {
        assertThat(verdicts(compare("ori $t0, $0, 1; nop; nop; sw $t0, 0($0)"))).containsOnly(SAME);
    }

    @Test
    void tellsTimingFromAWrongResult() {
        SweepResult comparison =
                compare(ReportGuests.plan(Boards.BUAA_P7, ReportGuests.COUNTS_UNTIL_INTERRUPTED), Goals.NONE, "");

        assertThat(comparison.rows.get(1).verdict()).isEqualTo(TIMING);
        assertThat(comparison.rows.get(1).note()).startsWith("the program depends on timing: $s0 ends as");
        assertThat(verdicts(comparison)).doesNotContain(DIFFERS);
    }

    @Test
    void judgesAKernelByWhatItPrints() {
        Setup setup = Setup.empty().withProgramFrom("lab1");

        assertThat(verdicts(compare(setup.plan(), Goals.NONE, "")))
                .containsExactly(SAME, SAME, SAME, SAME, SAME, SAME, DIFFERS);
    }

    @Test
    void givesEveryRunTheInput() {
        Plan plan = ReportGuests.plan(Boards.BUAA_P6, "li $v0, 5; syscall; move $a0, $v0; li $v0, 1; syscall");
        SweepResult comparison = compare(plan, new Goals("42", List.of(), Script.EMPTY, 1000), "42\n");

        assertThat(comparison.exitCode()).isZero();
        assertThat(verdicts(comparison)).containsOnly(SAME);
    }

    @Test
    void comparesUnfinishedRunsByTheirRates() {
        Plan plan = ReportGuests.plan(Boards.BUAA_P6, "a: addiu $t0, $t0, 1; nop; j a; nop");
        SweepResult comparison = compare(plan, new Goals(null, List.of(), Script.EMPTY, 4000), "");

        assertThat(verdicts(comparison)).containsOnly(UNFINISHED);
        assertThat(comparison.rows.get(1).number(Metric.SPEEDUP_CYCLES)).hasValue(0.25);
        assertThat(SweepFormat.TEXT.write(comparison)).contains("its speed-up is that per instruction");
    }

    @Test
    void refusesAProgramThatNeverEnds() {
        assertThatThrownBy(() -> compare("a: nop; j a; nop"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("test.asm is caught in a loop", "--until TEXT or --max-cycles N");

        Plan waitsForInterrupts =
                ReportGuests.plan(Boards.THINPAD, ".text 0x80001000; li $t0, 0x8001; mtc0 $t0, $12; a: j a; nop");
        assertThatThrownBy(() -> compare(waitsForInterrupts, Goals.NONE, ""))
                .hasMessageContaining("still runs after 250,000,000 cycles");
    }

    @Test
    void diagnosesAStuckKernelInsteadOfComparingIt() {
        Plan plan = ReportGuests.plan(Boards.THINPAD, ".text 0x80001000; break; .ktext 0x80000180; lw $k0, 1($0)");
        SweepResult comparison = compare(plan, Goals.NONE, "");

        assertThat(comparison.exitCode()).isEqualTo(4);
        assertThat(comparison.rows).hasSize(1);
    }

    @Test
    void appliesAnOptionWhereItMakesSense() {
        DesignChoices options = new DesignChoices(
                        CoreKind.PIPELINE, null, Set.of(ForwardingPath.W_TO_M), Set.of(), Map.of())
                .with(DesignKey.PREDICTION, "two-bit")
                .with(DesignKey.DIVIDE_CYCLES, "7");
        List<ComparedDesign> pipelines = lineUp(options).subList(1, 6);

        List<String> both = List.of("--forward w-to-m", "--prediction two-bit");
        assertThat(pipelines)
                .allMatch(each -> each.design().multiplier().divide() == 7)
                .extracting(ComparedDesign::leftOut)
                .containsExactly(both, both.subList(1, 2), both.subList(0, 1), both, both);
        assertThatThrownBy(() -> lineUp(DesignChoices.NONE.with(DesignKey.DIVIDE_CYCLES, "0")))
                .hasMessageStartingWith("--divide-cycles 0: ");
    }

    @Test
    void adjustsAPresetThatIsNamedAsRunWould() {
        List<ComparedDesign> two = lineUp(DesignChoices.of(null, Preset.CLASSIC).with(DesignKey.BRANCH_STAGE, "E"));

        assertThat(two).extracting(ComparedDesign::name).containsExactly("single-cycle", "classic");
        assertThat(two.get(1).design()).isEqualTo(Preset.BRANCH_EX.design());
    }

    @Test
    void setsTheClockFromTheStages() {
        StageDelays delays = StageDelays.parse("250, 350,150,300,200", 20);

        assertThat(delays.clockPeriod(CoreKind.SINGLE_CYCLE)).isEqualTo(1270);
        assertThat(delays.clockPeriod(CoreKind.PIPELINE)).isEqualTo(370);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1,2,3,4", "1,2,3,4,0", "1,2,3,4,5,", "1,2,3,4,5ns"})
    void refusesStageDelays(String text) {
        assertThatThrownBy(() -> StageDelays.parse(text, 0)).hasMessageStartingWith("--stage-delays takes");
    }
}

package org.pentad.study.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.Counter;
import org.pentad.emu.core.CycleCause;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignKey;
import org.pentad.emu.core.design.DesignOption;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.Machine;
import org.pentad.isa.Isa;
import org.pentad.program.DebugInfo;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Session;
import org.pentad.run.setup.IsaFile;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;

class StatisticsTest {
    /** Ten laps of five instructions, each with a load-use stall and a stall before the branch. */
    private static final String LOOP = """
            main: ori $t0, $0, 10
            lap: lw $t1, 0($0)
            add $t2, $t1, $t1
            down: addiu $t0, $t0, -1
            bne $t0, $0, lap
            nop
            """;

    private static Statistics measure(Plan plan) {
        return measure(plan.build());
    }

    private static Statistics measure(Machine machine) {
        StatisticsCollector collector = new StatisticsCollector(machine);
        new Session(machine, Goals.NONE).finish();
        return collector.read();
    }

    private static Plan lab(String name, CoreKind core) {
        return Setup.empty().withCore(core).withProgramFrom(name).plan();
    }

    @Test
    void printsTheLoopForPeople() {
        String text = StatisticsText.of(measure(ReportGuests.plan(Boards.BUAA_P6, LOOP)));

        assertThat(text.replaceFirst("host seconds +[0-9.]+\n", "")).isEqualTo("""
                cycles                   75
                instructions             51
                CPI                   1.471

                Cycles by cause
                  useful                 51   68.0%
                  fill                    4    5.3%
                  load-use               10   13.3%
                  branch operand         10   13.3%

                Operands forwarded
                  E to D                  0
                  M to D                 10
                  M to E                  0
                  W to E                 20
                  W to M                  0

                Events
                  branches and jumps     10
                  delay slots            10  100.0%  hold a nop

                Functions that lose the most cycles, and the main cause
                  10  branch operand  down
                  10  load-use        lap

                Instructions that lose the most cycles
                  10  load-use        0x00003008  add $t2, $t1, $t1       lap+0x4   test.asm:3
                  10  branch operand  0x00003010  bne $t0, $zero, 0x3004  down+0x4  test.asm:5

                Instructions needed (6), as --isa takes them
                  add addiu bne lw nop ori
                """);
    }

    @Test
    void printsTheLoopForPrograms() {
        String json = StatisticsJson.of(measure(ReportGuests.plan(Boards.BUAA_P6, LOOP)));

        assertThat(json.replaceFirst("(host_seconds\":)[0-9]+\\.[0-9]{6}", "$10"))
                .isEqualTo("""
                {"version":1,"board":"buaa-p6","cycles":75,"instructions":51,"cpi":1.4705882352941178,\
                "stalls":{"useful":51,"fill":4,"load_use":10,"branch_operand":10,"other_data_hazard":0,\
                "multiply_unit":0,"memory_port":0,"cache_miss":0,"wrong_path":0,"exception":0,"sleep":0},\
                "host_seconds":0,"forwarding":{"e_to_d":0,"m_to_d":10,"m_to_e":0,"w_to_e":20,"w_to_m":0},\
                "branches":10,"delay_slots":10,"nops_in_delay_slots":10,"exceptions":0,"interrupts":0,\
                "idle_cycles":0,"hot_functions":[{"name":"down","lost_cycles":10,"causes":{"branch_operand":10}},\
                {"name":"lap","lost_cycles":10,"causes":{"load_use":10}}],"hot_instructions":[\
                {"pc":"0x00003008","text":"add $t2, $t1, $t1","symbol":"lap+0x4","file":"test.asm","line":3,\
                "lost_cycles":10,"causes":{"load_use":10}},\
                {"pc":"0x00003010","text":"bne $t0, $zero, 0x3004","symbol":"down+0x4","file":"test.asm","line":5,\
                "lost_cycles":10,"causes":{"branch_operand":10}}],"isa":"add addiu bne lw nop ori",\
                "instruction_counts":{"add":10,"addiu":10,"bne":10,"lw":10,"nop":10,"ori":1}}""");
    }

    @Test
    void ratesPredictorAndCachesWhereThereAreAny() {
        Statistics statistics = measure(ReportGuests.plan(Boards.BUAA_P6, LOOP, setup -> {
            CoreDesign design = Preset.BRANCH_EX.design();
            for (DesignOption each : List.of(
                    DesignOption.of(DesignKey.PREDICTION, "two-bit"), DesignOption.of(DesignKey.DCACHE, "1K"))) {
                design = each.applyTo(design, true);
            }
            return setup.withDesign(design);
        }));

        // The predictor is wrong in the first lap and in the last; the one word misses once.
        assertThat(statistics.predictor()).contains(new Statistics.Hits(8, 2));
        assertThat(statistics.dataCache()).contains(new Statistics.Hits(9, 1));
        assertThat(StatisticsText.of(statistics))
                .containsPattern("conditional branches +10 +80.0% +predicted")
                .containsPattern("data cache +10 +90.0% +hit")
                .doesNotContain("instruction cache");
        assertThat(StatisticsJson.of(statistics))
                .contains("\"data_cache\":{\"hits\":9,\"misses\":1,\"hit_rate\":0.900000}")
                .doesNotContain("instruction_cache");
    }

    @ParameterizedTest
    @EnumSource
    void givesEachCycleOfAKernelOneCause(CoreKind core) {
        Statistics statistics = measure(lab("lab5", core));

        assertThat(statistics.causes().values().stream()
                        .mapToLong(Long::longValue)
                        .sum())
                .isEqualTo(statistics.cycles());
        assertThat(statistics.userCycles()).isBetween(1L, statistics.cycles() / 10);
        assertThat(statistics.count(Counter.TLB_MISSES)).isBetween(1L, statistics.count(Counter.EXCEPTIONS));
        assertThat(StatisticsText.of(statistics)).contains("user mode", "TLB misses");
        assertThat(statistics.forwarding().isEmpty()).isEqualTo(core != CoreKind.PIPELINE);
    }

    @Test
    void countsTheSameWithAndWithoutShortcuts() {
        Plan plan = lab("lab7", CoreKind.PIPELINE);
        Machine clocked = plan.build();
        clocked.core.loop.setShortcuts(false);
        Statistics fast = measure(plan);

        assertThat(fast.idleCycles()).isPositive();
        assertThat(fast)
                .usingRecursiveComparison()
                .ignoringFields("hostSeconds", "config")
                .isEqualTo(measure(clocked));
        assertThat(fast.hotSpots().instructions())
                .hasSize(HotSpots.LIMIT)
                .noneMatch(each -> each.lost().causes().containsKey(CycleCause.SLEEP));
    }

    @Test
    void needsAnInstructionThatOnlyEverTraps() {
        Statistics statistics =
                measure(ReportGuests.plan(Boards.BUAA_P7, "syscall; .ktext 0x4180; end: beq $0, $0, end; nop"));

        assertThat(statistics.executed()).containsOnly(entry("syscall", 1L), entry("beq", 1L), entry("nop", 1L));
    }

    @Test
    void runsAKernelOnJustTheInstructionsThatItLists(@TempDir Path folder) throws IOException {
        Statistics full = measure(lab("lab5", CoreKind.PIPELINE));
        Setup setup = Setup.empty().withProgramFrom("lab5");
        Path isa = Files.writeString(folder.resolve("isa.txt"), StatisticsText.isaFile(full));
        setup = setup.withIsaFiles(List.of(isa));

        assertThat(IsaFile.read(isa, null, Isa.MIPS32))
                .hasSizeLessThan(Isa.MIPS32.specs().size() / 2);
        assertThat(measure(setup.plan()).causes()).isEqualTo(full.causes());
    }

    @Test
    void hasNoRatioOfNothing() {
        Statistics statistics = measure(ReportGuests.plan(Boards.BUAA_P6, "lw $t0, 1($0)"));

        assertThat(statistics.instructions()).isZero();
        assertThat(StatisticsJson.of(statistics)).contains("\"cpi\":0.0,");
        assertThat(StatisticsText.of(statistics)).doesNotContain("NaN", "Infinity");
    }

    @Test
    void keepsOddNamesOnTheirLine() {
        Statistics plain = measure(ReportGuests.plan(Boards.BUAA_P6, LOOP));
        String name = "a\"\n\033[2J\u4e2d";
        HotSpots.Lost lost = new HotSpots.Lost(Map.of(CycleCause.LOAD_USE, 1L));
        HotSpots spots = new HotSpots(
                List.of(new HotSpots.Function(name, lost)),
                List.of(new HotSpots.HotInstruction(
                        0, Optional.of(name), Optional.of(new DebugInfo.Line(name, 1)), Optional.empty(), lost)),
                List.of());
        Statistics odd = new Statistics(
                plain.config(), 1, plain.causes(), Map.of(), Map.of(), Map.of(), 0, 0, 0, spots, plain.executed(), 0);

        assertThat(StatisticsText.of(odd)).contains("a\"??[2J\u4e2d:1").doesNotContain("\033");
        assertThat(StatisticsJson.of(odd)).contains("\"name\":\"a\\\"\\n\\u001B[2J\\u4E2D\"");
    }
}

package org.pentad.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pentad.study.compare.Sweeps.column;
import static org.pentad.study.compare.Sweeps.verdicts;
import static org.pentad.study.compare.Verdict.DIFFERS;
import static org.pentad.study.compare.Verdict.MEAN;
import static org.pentad.study.compare.Verdict.NOT_RUN;
import static org.pentad.study.compare.Verdict.SAME;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.core.design.Preset;
import org.pentad.run.session.Goals;
import org.pentad.run.setup.Plan;
import org.pentad.study.statistics.Metric;
import org.pentad.study.statistics.ReportGuests;

class SweepRunnerTest {
    @Test
    void runsEveryCombinationWithTheLastKeyChangingFirst() {
        SweepResult result = Sweeps.run("chain", "hazards=classic,no-forwarding", "core=pipeline,multi-cycle");

        assertThat(result.rows)
                .extracting(row -> String.join(" ", row.varied().values()))
                .containsExactly(
                        "classic pipeline",
                        "classic multi-cycle",
                        "no-forwarding pipeline",
                        "no-forwarding multi-cycle");
        assertThat(column(result, Metric.CYCLES)).containsExactly("8", "-", "14", "-");
        assertThat(verdicts(result)).containsExactly(SAME, NOT_RUN, SAME, NOT_RUN);
        assertThat(result.rows.get(1).note()).contains("has no pipeline");
    }

    @Test
    void aSettingChangesTheCacheThatALaterKeyDescribes() {
        Sweep sweep = Sweeps.of("chain", "dcache.ways=1,2", "dcache=1K");

        assertThat(sweep.points)
                .extracting(
                        point -> point.design().design().memory().dataCache().ways())
                .containsExactly(1, 2);
    }

    @Test
    void plansAProgramAgainWithoutDelaySlots() {
        // The last instruction is in the branch's delay slot in each of ten laps, or else runs once.
        assertThat(column(Sweeps.run("loop", "delay-slot=on,off"), Metric.INSTRUCTIONS))
                .containsExactly("51", "42");
    }

    @Test
    void choosesAPresetThatPredictsIfOnlyPredictorsAreVaried() {
        Sweep sweep = Sweeps.of("loop", "prediction=one-bit,two-bit");

        assertThat(sweep.remarks()).last().asString().endsWith("runs with --hazards branch-ex");
        assertThat(sweep.points).extracting(point -> point.design().preset()).containsOnly(Preset.BRANCH_EX);
    }

    @Test
    void endsWithAGeometricMeanOfEachCombination() {
        SweepResult result = Sweeps.run("chain nops", "hazards=classic,unprotected");

        assertThat(verdicts(result)).containsExactly(SAME, DIFFERS, SAME, SAME, MEAN, NOT_RUN);
        // The square root of 8 times 20.
        assertThat(result.means.get(0).number(Metric.CYCLES)).hasValue(12.6491);
        assertThat(result.means.get(0).preset()).isEqualTo(Preset.CLASSIC);
        assertThat(result.means.get(1).values()).isEmpty();
    }

    @Test
    void severalProgramsHaveTheDesignsOfAPlainComparison() {
        SweepResult result = Sweeps.run("chain nops");

        assertThat(result.keys).containsExactly("design");
        assertThat(result.rows)
                .hasSize(3 * 7)
                .allMatch(row -> row.valueOf("design").equals(row.design()));
        assertThat(column(result, Metric.CYCLES)).startsWith("4", "16", "8", "8", "8", "14", "8", "16");
    }

    @Test
    void tellsOfAProgramThatFails() {
        SweepRunner runner = Sweeps.runner(Sweeps.of("chain fails", "issue-width=1,2"), Goals.NONE, "");
        List<SweepRunner.Progress> progress = new CopyOnWriteArrayList<>();
        List<String> messages = new ArrayList<>();

        assertThat(runner.run(Shard.WHOLE, new Fingerprints(), progress::add, messages::add)
                        .exitCode())
                .isEqualTo(1);
        assertThat(messages).containsExactly("fails: the guest exited with status 1");
        assertThat(progress)
                .allMatch(now -> now.designs() == 4)
                .anyMatch(now -> now.finished() >= 2 && now.cycles() > 0);
    }

    @Test
    void runsNoDesignOnAProgramThatGetsStuck() {
        Plan plan = ReportGuests.plan(Boards.THINPAD, ".text 0x80001000; break; .ktext 0x80000180; lw $k0, 1($0)");
        List<Axis> axes = List.of(Axis.parse("core=single-cycle,pipeline"));
        SweepResult result =
                Sweeps.run(new Sweep(List.of(""), variant -> plan, DesignChoices.NONE, axes, false), Shard.WHOLE);

        assertThat(result.exitCode()).isEqualTo(4);
        assertThat(verdicts(result)).containsExactly(NOT_RUN, NOT_RUN);
    }

    @Test
    void refusesASweepBeforeAnyRun() {
        assertThatThrownBy(() -> Sweeps.of("chain chain")).hasMessage("chain is named twice");
        assertThatThrownBy(() -> Sweeps.of("chain", "issue-width=1", "issue-width=2"))
                .hasMessageStartingWith("--vary names issue-width twice");
        assertThatThrownBy(() -> Sweeps.of("chain", "dcache.ways=3,5"))
                .hasMessageStartingWith("no combination makes sense");
    }

    @Test
    void hasUpToTenThousandRuns() {
        String hundred = IntStream.rangeClosed(1, 100).mapToObj(String::valueOf).collect(Collectors.joining(","));
        String[] axes = {"multiply-cycles=" + hundred, "divide-cycles=" + hundred};

        assertThat(Sweeps.of("chain", axes).points).hasSize(10_000);
        assertThatThrownBy(() -> Sweeps.of("chain nops", axes)).hasMessageStartingWith("a sweep has up to 10,000 runs");
    }
}

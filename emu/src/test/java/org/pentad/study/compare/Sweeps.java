package org.pentad.study.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.program.asm.Assembler;
import org.pentad.run.session.Goals;
import org.pentad.run.session.SharedInput;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;
import org.pentad.study.statistics.Metric;

/** Sweeps of small programs, whose cycles can be counted by hand. */
final class Sweeps {
    static final StageDelays DELAYS = StageDelays.parse(StageDelays.USUAL, 0);

    /** Each needs the one before it: 4 instructions, and without forwarding 3 times 2 stalls. */
    static final String CHAIN = "ori $t0, $0, 1; addu $t1, $t0, $t0; addu $t2, $t1, $t1; addu $t3, $t2, $t2";

    /** Any other name stands for the chain. */
    private static final Map<String, String> PROGRAMS = Map.of(
            "nops", "nop;".repeat(16),
            "loop", "ori $t0, $0, 10; lap: addiu $t0, $t0, -1; lw $t1, 0($0); nop; bne $t0, $0, lap; nop",
            "fails", "li $v0, 17; li $a0, 1; nop; nop; nop; syscall");

    private Sweeps() {}

    static Plan plan(Sweep.Variant variant) {
        boolean delaySlots = Objects.requireNonNullElse(variant.delaySlots(), true);
        String source = PROGRAMS.getOrDefault(variant.program(), CHAIN).replace(';', '\n');
        return Setup.empty()
                .withBoard(Boards.BUAA_P6)
                .withDelaySlots(delaySlots)
                .withProgram(Assembler.assemble(
                        variant.program(), source, Boards.BUAA_P6.cpu().isa(), delaySlots))
                .plan();
    }

    /** The programs have spaces between them. */
    static Sweep of(String programs, String... axes) {
        return new Sweep(
                List.of(programs.split(" ")),
                Sweeps::plan,
                DesignChoices.NONE,
                Stream.of(axes).map(Axis::parse).toList(),
                false);
    }

    static SweepRunner runner(Sweep sweep, Goals goals, String input) {
        SharedInput shared = new SharedInput(new ByteArrayInputStream(input.getBytes(UTF_8)), notice -> {});
        return new SweepRunner(sweep, goals, shared, DELAYS, true);
    }

    static SweepResult run(Sweep sweep, Shard shard) {
        return runner(sweep, Goals.NONE, "").run(shard, new Fingerprints(), progress -> {}, message -> {});
    }

    static SweepResult run(String programs, String... axes) {
        return run(of(programs, axes), Shard.WHOLE);
    }

    /** One run of a kernel, on a design with every unit that is counted. */
    static SweepResult withEveryMetric() {
        Plan plan = Setup.empty().withProgramFrom("lab1").plan();
        List<Axis> axes = Stream.of(
                        "issue-width=2", "prediction=two-bit", "icache=1K", "dcache=1K", "classify-misses=true")
                .map(Axis::parse)
                .toList();
        return run(new Sweep(List.of("lab1"), variant -> plan, DesignChoices.NONE, axes, false), Shard.WHOLE);
    }

    static List<String> column(SweepResult result, Metric metric) {
        return result.rows.stream().map(row -> row.text(metric)).toList();
    }

    static List<Verdict> verdicts(SweepResult result) {
        return result.rows.stream().map(ResultRow::verdict).toList();
    }
}

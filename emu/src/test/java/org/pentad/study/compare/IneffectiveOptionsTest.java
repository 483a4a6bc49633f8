package org.pentad.study.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.core.design.DesignKey;
import org.pentad.emu.machine.MachineConfig;
import org.pentad.run.diagnosis.TestGuests;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Programs;
import org.pentad.study.statistics.Metric;
import org.pentad.util.Names;

class IneffectiveOptionsTest {
    private static final String MIPS =
            "li $1, 3; top: lw $8, 0($0); lw $9, 64($0); addiu $1, $1, -1; bgez $1, next; nop; next: bnez $1, top; nop";
    private static final String RISC_V =
            "li t0, 3; top: lui t1, 1; mul t2, t1, t0; div t3, t2, t0; addi t0, t0, -1; bgtz t0, top";

    private static Sweep sweep(String board, String instructions, DesignChoices choices) {
        Board named = Boards.named(board);
        Plan usual = TestGuests.plan(
                named, CoreKind.PIPELINE, Programs.assemble("a", board.equals("rars") ? RISC_V : MIPS, named, null));
        MachineConfig config = usual.config();
        Set<String> mnemonics = instructions.isEmpty() ? Set.of() : Set.of(instructions.split(" "));
        Plan plan = new Plan(
                new MachineConfig(named, config.core(), config.design(), config.delaySlots(), mnemonics),
                usual.media(),
                "",
                List.of());
        return new Sweep(List.of("a"), variant -> plan, choices, List.of(Axis.parse("hazards=classic")), false);
    }

    private static List<String> cycles(Sweep sweep) {
        return Sweeps.column(Sweeps.run(sweep, Shard.WHOLE), Metric.CYCLES);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rars    | ''                      | stall-on-rt     | true                  | the processor has no bgez
            rars    | ''                      | ready-in-d      | mfhi,mflo             | for mfhi, mflo
            rars    | ''                      | multiply-unit   | restarts              | always holds E
            buaa-p6 | ''                      | ready-in-d      | auipc                 | for auipc
            buaa-p6 | ''                      | branch-to-next  | free                  | nothing to flush
            buaa-p6 | ''                      | prediction      | stall                 | known before the fetch
            buaa-p6 | addiu lw bgez bne       | multiply-cycles | 9                     | cannot multiply
            buaa-p6 | addiu lw bgez bne mult  | divide-cycles   | 9                     | cannot divide
            buaa-p6 | addiu lw bgez bne       | eret-stage      | D                     | returns from an exception
            """)
    void anOptionThatCanChangeNothingGetsARemark(
            String board, String instructions, String name, String value, String reason) {
        DesignKey key = Names.parse(DesignKey.class, name);
        Sweep with = sweep(board, instructions, DesignChoices.NONE.with(key, value));
        Sweep without = sweep(board, instructions, DesignChoices.NONE);

        assertThat(with.remarks())
                .filteredOn(remark -> remark.startsWith("--" + name))
                .singleElement()
                .asString()
                .contains("no effect", reason);
        assertThat(cycles(with)).isEqualTo(cycles(without));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "buaa-p6|stall-on-rt|true",
                "rars|branch-to-next|free",
                "rars|multiply-unit|one-cycle",
                "rars|divide-cycles|9",
                "buaa-p6|dcache|64,ways=2,replace=fifo"
            })
    void oneThatCanGetsNone(String board, String name, String value) {
        assertThat(sweep(board, "", DesignChoices.NONE.with(Names.parse(DesignKey.class, name), value))
                        .remarks())
                .noneMatch(remark -> remark.contains("no effect"));
    }

    @Test
    void aKeyThatHasChangedNoFigureIsNamed() {
        Sweep sweep = Sweeps.of("loop", "divide-cycles=1,2", "issue-width=1,2", "hazards=classic");

        assertThat(Sweeps.run(sweep, Shard.WHOLE).remarks())
                .containsExactly("--vary divide-cycles has no effect here: its values all give the same figures");
        assertThat(Sweeps.run(sweep, new Shard(1, 2)).remarks()).isEmpty();
    }
}

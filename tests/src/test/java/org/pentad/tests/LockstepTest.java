package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.core.Counter;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.Preset;
import org.pentad.devices.CountTimer;
import org.pentad.image.Program;
import org.pentad.machine.Machine;
import org.pentad.machine.Outcome;
import org.pentad.session.Goals;
import org.pentad.session.Script;
import org.pentad.setup.Plan;

class LockstepTest {
    private static final Goals TO_THE_END = new Goals(null, List.of(), Script.EMPTY, 100_000_000);

    static IntStream seeds() {
        return IntStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void randomProgramsOnRandomDesigns(int seed) {
        boolean delaySlots = seed % 2 == 0;
        Plan plan = Designs.plan(RandomKernel.withEvents(seed, 300, 6, 150 + seed, delaySlots), delaySlots);
        Lockstep lockstep = new Lockstep(plan.withCore(CoreKind.PIPELINE, Designs.forSeed(seed, delaySlots, true)));

        assertThat(lockstep.finish(TO_THE_END).status()).isEqualTo(Outcome.EndReason.HALTED);
        for (Counter event : List.of(Counter.INTERRUPTS, Counter.EXCEPTIONS, Counter.TLB_MISSES)) {
            assertThat(lockstep.machine.core.counters().count(event))
                    .as(event.name())
                    .isPositive();
        }
    }

    @ParameterizedTest
    @EnumSource(value = Preset.class, names = "UNPROTECTED", mode = EnumSource.Mode.EXCLUDE)
    void anInterruptInEveryPossibleCycle(Preset preset) {
        Program program = RandomKernel.withEvents(preset.ordinal(), 60, 1, 1 << 30, true);
        Plan plan = Designs.plan(program, true).withCore(CoreKind.PIPELINE, preset.design());
        int interrupted = 0;
        for (int cycle = 1; ; cycle++) {
            Lockstep lockstep = new Lockstep(plan);
            Machine machine = lockstep.machine;
            machine.runUntil(cycle);
            if (program.debugInfo().get().symbol("print").orElseThrow().address() == machine.core.pc()) {
                break;
            }
            machine.hardware.lines.raised |= 1 << CountTimer.USUAL_LINE;
            assertThat(lockstep.finish(TO_THE_END).status()).isEqualTo(Outcome.EndReason.HALTED);
            interrupted += (int) machine.core.counters().count(Counter.INTERRUPTS);
        }
        assertThat(interrupted).isGreaterThan(100);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7})
    void bundledLab(int number) {
        Goals passes = new Goals("lab" + number + ": pass", List.of(), Script.EMPTY, 100_000_000);
        assertThat(new Lockstep(Designs.plan("lab" + number)).finish(passes).status())
                .isEqualTo(Outcome.EndReason.SATISFIED);
    }

    @Test
    void bundledShell() {
        Lockstep lockstep = new Lockstep(Designs.plan("lab8"));
        lockstep.machine.input.send("forktest\r".getBytes(UTF_8));
        Goals passes = new Goals("forktest: pass", List.of(), Script.EMPTY, 100_000_000);
        assertThat(lockstep.finish(passes).status()).isEqualTo(Outcome.EndReason.SATISFIED);
    }

    @ParameterizedTest
    @CsvSource({"lab4, process exit!!.", "lab5, initproc exit.", "lab1, 128 ticks"})
    void realUcore(String lab, String text) {
        Plan plan =
                Designs.plan(Needs.guest("ThuMips32/ucore/" + lab + "/kernel").toString());
        assertThat(new Lockstep(plan)
                        .finish(new Goals(text, List.of(), Script.EMPTY, 100_000_000))
                        .status())
                .isEqualTo(Outcome.EndReason.SATISFIED);
    }

    @Test
    void aPipelineWithoutInterlocksIsCaught() {
        Plan plan = Designs.plan(RandomKernel.plain(1, 50, 1, true), true)
                .withCore(CoreKind.PIPELINE, Preset.UNPROTECTED.design());
        assertThatThrownBy(() -> new Lockstep(plan).finish(TO_THE_END)).hasMessageContaining("the pipeline did");
    }
}

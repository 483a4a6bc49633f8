package org.pentad.run.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.machine.Outcome;
import org.pentad.program.Program;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Programs;
import org.pentad.run.setup.Setup;
import org.pentad.util.AtomicFile;

/** Files that earlier releases wrote must still be read. {@code -Dpentad.record=true} writes this version's. */
class SamplesTest {

    /** They have later versions of the board's section, and devices that format 1 lacks. */
    @ParameterizedTest
    @ValueSource(strings = {"malta", "armcpu", "panel", "mars"})
    void aSampleOfALaterBoardGoesOnToTheRightEnd(String board) throws IOException {
        Samples.Sample sample = new Samples.Sample(board, CoreKind.PIPELINE);
        record(sample);
        assertThat(Run.restore(Files.readAllBytes(sample.file(2)))
                        .finish(1_000_000)
                        .registers()
                        .get(sample.sumRegister()))
                .isEqualTo(Samples.SUM);
    }

    @ParameterizedTest
    @FieldSource("org.pentad.run.snapshot.Samples#ALL")
    void aSampleOfEachVersionGoesOnToTheRightEnd(Samples.Sample sample) throws IOException {
        record(sample);
        Run.End unbroken = Run.start(sample.plan(), "").finish(1_000_000);
        for (int version = 1; version <= SnapshotFile.VERSION; version++) {
            Run restored = Run.restore(Files.readAllBytes(sample.file(version)));
            assertThat(restored.machine.clock.now).isEqualTo(Samples.SAVED_AT);
            assertThat(restored.machine.cpu.registers.get(sample.sumRegister())).isBetween(1, Samples.SUM - 1);
            Run.End end = restored.finish(1_000_000);
            assertThat(end.registers().get(sample.sumRegister())).isEqualTo(Samples.SUM);
            assertThat(end.outcome().status()).isEqualTo(Outcome.EndReason.HALTED);
            assertThat(end).usingRecursiveComparison().ignoringFields("output").isEqualTo(unbroken);
            assertThat(unbroken.output()).endsWith(end.output());
        }
    }

    /** It has the second version of the design's section. */
    @Test
    void aSampleUnderDualIssueGoesOnToTheRightEnd() throws IOException {
        Samples.Sample sample = new Samples.Sample("thinpad", CoreKind.PIPELINE);
        Plan plan = sample.plan().withCore(CoreKind.PIPELINE, Samples.everyOption(true));
        Path file = sample.file(2).resolveSibling("v2.dual-issue.snapshot");
        record(plan, file);
        Run restored = Run.restore(Files.readAllBytes(file));
        assertThat(restored.machine.config.design()).isEqualTo(Samples.everyOption(true));
        assertThat(restored.finish(1_000_000))
                .usingRecursiveComparison()
                .isEqualTo(Run.start(plan, "").finish(1_000_000));
    }

    /** It has the third version of the board's section, and the second of the program's. */
    @Test
    void aSampleOnOneOfQemusProcessorsGoesOnToTheRightEnd() throws IOException {
        Samples.Sample sample = new Samples.Sample("mipssim", CoreKind.PIPELINE);
        Program program = Programs.assemble("test.s", Samples.ON_QEMU, Boards.MIPSSIM, null);
        Path file = sample.file(2).resolveSibling("v2.qemu-cpu.snapshot");
        record(
                Setup.empty()
                        .withBoard(Boards.MIPSSIM)
                        .withQemuCpu(CpuModel.MIPS_4KC)
                        .withSemihosting(true)
                        .withAppend("a b")
                        .withProgram(program)
                        .plan(),
                file);

        Run restored = Run.restore(Files.readAllBytes(file));

        assertThat(restored.machine.board().cpu().model()).isEqualTo(CpuModel.MIPS_4KC);
        assertThat(restored.machine.media.arguments().commandLine()).isEqualTo("a b");
        assertThat(restored.finish(1_000_000).registers().get(sample.sumRegister()))
                .isEqualTo(Samples.SUM);
    }

    private static void record(Samples.Sample sample) {
        record(sample.plan(), sample.file(SnapshotFile.VERSION));
    }

    private static void record(Plan plan, Path file) {
        if (Boolean.getBoolean("pentad.record") && !Files.exists(file)) {
            Run run = Run.start(plan, "");
            run.machine.runUntil(Samples.SAVED_AT);
            AtomicFile.write(file, SnapshotFile.encode(run.machine));
        }
    }
}

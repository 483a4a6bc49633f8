package org.pentad.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.pentad.files.AtomicFile;
import org.pentad.machine.Outcome;

/** Files that earlier releases wrote must still be read. {@code -Dpentad.writeSamples=true} writes this version's. */
class SamplesTest {
    private static final Path FOLDER =
            Path.of(System.getProperty("pentad.root"), "emu/src/test/resources/org/pentad/snapshot");

    @ParameterizedTest
    @FieldSource("org.pentad.snapshot.Samples#ALL")
    void aSampleOfEachVersionGoesOnToTheRightEnd(Samples.Sample sample) throws IOException {
        if (Boolean.getBoolean("pentad.writeSamples")) {
            Run run = Run.start(sample.plan(), "");
            run.machine.runUntil(Samples.SAVED_AT);
            AtomicFile.write(file(sample, SnapshotFile.VERSION), SnapshotFile.encode(run.machine));
        }
        Run.End unbroken = Run.start(sample.plan(), "").finish(1_000_000);
        for (int version = 1; version <= SnapshotFile.VERSION; version++) {
            Run restored = Run.restore(Files.readAllBytes(file(sample, version)));
            assertThat(restored.machine.clock.now).isEqualTo(Samples.SAVED_AT);
            assertThat(restored.machine.cpu.registers.get(sample.sumRegister())).isBetween(1, Samples.SUM - 1);
            Run.End end = restored.finish(1_000_000);
            assertThat(end.registers().get(sample.sumRegister())).isEqualTo(Samples.SUM);
            assertThat(end.outcome().status()).isEqualTo(Outcome.Reason.HALTED);
            assertThat(end).usingRecursiveComparison().ignoringFields("output").isEqualTo(unbroken);
            assertThat(unbroken.output()).endsWith(end.output());
        }
    }

    private static Path file(Samples.Sample sample, int version) {
        return FOLDER.resolve("v" + version + "." + sample + ".snapshot");
    }
}

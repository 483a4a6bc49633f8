package org.pentad.verify.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.design.CoreKind;

/** What a check has found out, as far as it came. */
public final class CheckReport {
    /**
     * A test that the CPU has failed.
     *
     * @param headline what was being tested
     * @param listing the shrunk program's lines
     * @param report as {@code diff} gives it
     * @param folder where the case is kept
     * @param unkept a message for each file that could not be written there
     */
    public record Failure(
            String headline,
            List<String> listing,
            int instructions,
            String report,
            List<String> causes,
            List<Integer> interrupts,
            Path folder,
            List<String> files,
            List<String> unkept) {
        public Path program() {
            return folder.resolve(Reference.PROGRAM);
        }
    }

    String cpu = "";
    String simulator = "";
    String course = "";

    @Nullable
    Boolean delaySlots;

    @Nullable
    CoreKind core;

    @Nullable
    Integer codeWords;

    @Nullable
    Integer dataWords;

    final List<String> instructions = new ArrayList<>();

    /** Required, and missing or wrong. */
    final List<String> failing = new ArrayList<>();

    /** What has passed, a kind of test each. */
    final List<String> covered = new ArrayList<>();

    final List<String> notes = new ArrayList<>();

    @Nullable
    TimingSummary timing;

    @Nullable
    Failure failure;

    /** Why the CPU is wrong, where no program shows it. */
    @Nullable
    String flaw;

    public boolean passed() {
        return failure == null && flaw == null;
    }

    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }
}

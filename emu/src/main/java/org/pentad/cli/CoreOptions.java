package org.pentad.cli;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.core.CoreKind;
import org.pentad.core.Preset;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;
import org.pentad.machine.Setup;
import picocli.CommandLine.Option;

/** The options that say how the processor is timed. */
final class CoreOptions {
    @Option(
            names = "--core",
            paramLabel = "NAME",
            completionCandidates = CoreNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: pipeline.")
    @Nullable
    CoreKind core;

    @Option(
            names = "--hazards",
            paramLabel = "PRESET",
            completionCandidates = PresetNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: classic, and branch-ex for RISC-V.")
    @Nullable
    Preset preset;

    @Option(
            names = "--delay-slot",
            negatable = true,
            description =
                    "Whether the instruction behind a branch always runs. Default: as on the real processor; MARS's default is none.")
    @Nullable
    Boolean delaySlots;

    @Option(
            names = "--every-cycle",
            description = "Clock each cycle through the stage loop, with no shortcut. Only the host's time differs.")
    boolean everyCycle;

    void applyTo(Setup setup) {
        setup.core = Objects.requireNonNullElse(core, CoreKind.PIPELINE);
        if (preset != null) {
            if (setup.core != CoreKind.PIPELINE) {
                throw new BadInputException(
                        "the " + Names.of(setup.core) + " core has no hazards; leave out --hazards");
            }
            setup.design = preset.design();
        }
    }

    static final class CoreNames extends Converters.EnumNames {
        CoreNames() {
            super(CoreKind.class);
        }
    }

    static final class PresetNames extends Converters.EnumNames {
        PresetNames() {
            super(Preset.class);
        }
    }
}

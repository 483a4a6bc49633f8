package org.pentad.cli;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.DesignOption;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Preset;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;
import org.pentad.isa.Isa;
import org.pentad.machine.MachineConfig;
import org.pentad.setup.Setup;
import picocli.CommandLine.Mixin;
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
                    "Whether the instruction after a branch always runs. Default: as on the real processor; MARS's default is none.")
    @Nullable
    Boolean delaySlots;

    @Mixin
    HazardOptions hazardOptions = new HazardOptions();

    @Option(
            names = "--every-cycle",
            description = "Clock each cycle through the stage loop, with no shortcut. Only the host's time differs.")
    boolean everyCycle;

    /** The setup has its program and its board by now, if it is to have any. */
    void applyTo(Setup setup) {
        setup.core = Objects.requireNonNullElse(core, CoreKind.PIPELINE);
        List<DesignOption> adjustments = adjustments();
        if (preset == null && adjustments.isEmpty()) {
            return;
        }
        Isa isa = setup.board != null
                ? setup.board.cpu().isa()
                : setup.program != null ? setup.program.isa() : Isa.MIPS32;
        PipelineDesign design = Objects.requireNonNullElse(preset, MachineConfig.defaultPreset(isa))
                .design();
        for (DesignOption adjustment : adjustments) {
            design = adjustment.applyTo(design, Objects.requireNonNullElse(delaySlots, isa == Isa.MIPS32));
        }
        setup.design = design;
    }

    /** The finer options. Like a preset, they are refused for a core that is no pipeline. */
    List<DesignOption> adjustments() {
        List<DesignOption> adjustments = hazardOptions.adjustments();
        if (core != null && core != CoreKind.PIPELINE && (preset != null || !adjustments.isEmpty())) {
            throw new BadInputException("the %s core has no pipeline, and so no hazards; leave out %s"
                    .formatted(Names.of(core), preset != null ? "--hazards" : adjustments.get(0).option));
        }
        return adjustments;
    }

    /** Only what changes the meaning of a program, for a command that chooses the timing itself. */
    CoreOptions withoutTiming() {
        CoreOptions plain = new CoreOptions();
        plain.delaySlots = delaySlots;
        return plain;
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

package org.pentad.cli.option;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.core.design.IneffectiveOptions;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.MachineConfig;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how the processor is timed. */
public final class CoreOptions {
    @Option(
            names = "--core",
            paramLabel = "NAME",
            completionCandidates = CoreNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: pipeline.")
    private @Nullable CoreKind core;

    @Option(
            names = "--hazards",
            paramLabel = "PRESET",
            completionCandidates = PresetNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: classic, and branch-ex for RISC-V.")
    private @Nullable Preset preset;

    @Option(
            names = "--delay-slot",
            negatable = true,
            description =
                    "Whether the instruction after a branch always runs. Default: as on the real processor; MARS's default is none.")
    public @Nullable Boolean delaySlots;

    @Mixin
    HazardOptions hazardOptions = new HazardOptions();

    @Option(
            names = "--every-cycle",
            description = "Clock each cycle through the stage loop, with no shortcut. Only the host's time differs.")
    public boolean everyCycle;

    public DesignChoices choices() {
        return hazardOptions.choices(core, preset);
    }

    /** For the user: those of these options that have no effect on that machine. */
    public List<String> remarks(MachineConfig config) {
        DesignChoices chosen = choices();
        return chosen.values().isEmpty()
                ? List.of()
                : IneffectiveOptions.of(
                                config.design(),
                                config.delaySlots(),
                                config.board().isa(),
                                config.instructions())
                        .remarks(chosen);
    }

    /** Only what changes the meaning of a program, for a command that chooses the timing itself. */
    public CoreOptions withoutTiming() {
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

package org.pentad.core.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;

/** What a user or a board file asks of the core. Whatever is null or empty is left as it is. */
public record DesignChoices(
        @Nullable CoreKind core,
        @Nullable Preset preset,
        Set<ForwardingPath> added,
        Set<ForwardingPath> removed,
        @Nullable Stage branchStage,
        @Nullable Prediction prediction,
        @Nullable Integer targetBuffer,
        @Nullable Integer multiplyCycles,
        @Nullable Integer divideCycles,
        @Nullable Integer memoryPorts,
        @Nullable String instructionCache,
        @Nullable String dataCache) {
    public static final DesignChoices NONE = of(null, null);

    public static DesignChoices of(@Nullable CoreKind core, @Nullable Preset preset) {
        return new DesignChoices(core, preset, Set.of(), Set.of(), null, null, null, null, null, null, null, null);
    }

    /** These choices, with the defaults wherever they are silent and do not rule them out. */
    public DesignChoices over(DesignChoices defaults) {
        if (core != null && core != CoreKind.PIPELINE) {
            return this;
        }
        // The paths are changes to one preset.
        DesignChoices rest = preset == null || preset == defaults.preset ? defaults : defaults.withoutPreset();
        Set<ForwardingPath> allAdded = changes(added, removed, rest.added, rest.removed);
        Set<ForwardingPath> allRemoved = changes(removed, added, rest.removed, rest.added);
        return new DesignChoices(
                core != null || preset != null || !adjustments().isEmpty() ? core : rest.core,
                either(preset, rest.preset),
                allAdded,
                allRemoved,
                either(branchStage, rest.branchStage),
                either(prediction, rest.prediction),
                prediction != null && !prediction.guessesTaken()
                        ? targetBuffer
                        : either(targetBuffer, rest.targetBuffer),
                either(multiplyCycles, rest.multiplyCycles),
                either(divideCycles, rest.divideCycles),
                either(memoryPorts, rest.memoryPorts),
                either(instructionCache, rest.instructionCache),
                either(dataCache, rest.dataCache));
    }

    /** Only what can adjust any preset. */
    public DesignChoices withoutPreset() {
        return new DesignChoices(
                null,
                null,
                Set.of(),
                Set.of(),
                branchStage,
                prediction,
                targetBuffer,
                multiplyCycles,
                divideCycles,
                memoryPorts,
                instructionCache,
                dataCache);
    }

    /** A change and its opposite cancel. */
    private static Set<ForwardingPath> changes(
            Set<ForwardingPath> own,
            Set<ForwardingPath> ownOpposite,
            Set<ForwardingPath> others,
            Set<ForwardingPath> othersOpposite) {
        Set<ForwardingPath> all = new LinkedHashSet<>(others);
        all.removeAll(ownOpposite);
        all.addAll(own);
        all.removeAll(othersOpposite);
        return all;
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    /** Throws {@link BadInputException} if the choices make no sense together. */
    public PipelineDesign design(Preset usual, boolean delaySlots) {
        PipelineDesign design = (preset != null ? preset : usual).design();
        for (DesignOption adjustment : adjustments()) {
            design = adjustment.applyTo(design, delaySlots);
        }
        return design;
    }

    /** The finer options, in the order in which they apply. Like a preset, they are refused for a core that is no pipeline. */
    public List<DesignOption> adjustments() {
        if (!Collections.disjoint(added, removed)) {
            throw new BadInputException("--forward and --no-forward name the same path");
        }
        List<DesignOption> all = new ArrayList<>();
        for (ForwardingPath path : added) {
            all.add(DesignOption.forward(path));
        }
        for (ForwardingPath path : removed) {
            all.add(DesignOption.noForward(path));
        }
        if (branchStage != null) {
            all.add(DesignOption.branchStage(branchStage));
        }
        if (prediction != null || targetBuffer != null) {
            all.add(DesignOption.prediction(
                    Objects.requireNonNullElse(prediction, Prediction.NOT_TAKEN), targetBuffer));
        }
        if (multiplyCycles != null) {
            all.add(DesignOption.multiplyCycles(multiplyCycles));
        }
        if (divideCycles != null) {
            all.add(DesignOption.divideCycles(divideCycles));
        }
        if (instructionCache != null) {
            all.add(DesignOption.instructionCache(instructionCache));
        }
        if (dataCache != null) {
            all.add(DesignOption.dataCache(dataCache));
        }
        if (memoryPorts != null) {
            all.add(DesignOption.memoryPorts(memoryPorts));
        }

        if (core != null && core != CoreKind.PIPELINE && (preset != null || !all.isEmpty())) {
            throw new BadInputException("the %s core has no pipeline, and so no hazards; leave out %s"
                    .formatted(Names.of(core), preset != null ? "--hazards" : all.get(0).option));
        }
        return all;
    }

    public static Set<ForwardingPath> paths() {
        return EnumSet.complementOf(EnumSet.of(ForwardingPath.REGISTER_FILE));
    }

    public static Stage parseBranchStage(String text) {
        // Textbooks call them ID and EX.
        return Names.parse(EnumSet.of(Stage.D, Stage.E), text.replaceFirst("(?i)^I(?=D$)|(?<=^E)X$", ""));
    }

    public static Prediction parsePrediction(String text) {
        return Names.parse(Prediction.class, text.replace("1-bit", "one-bit").replace("2-bit", "two-bit"));
    }
}

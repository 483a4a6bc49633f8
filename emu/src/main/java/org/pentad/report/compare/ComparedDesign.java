package org.pentad.report.compare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.DesignOption;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Preset;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;

/**
 * One of the designs that are compared.
 *
 * @param preset null off the pipeline
 * @param leftOut the finer options that make no sense for its preset
 */
public record ComparedDesign(CoreKind core, @Nullable Preset preset, PipelineDesign design, List<String> leftOut) {
    public String name() {
        return Names.of(preset != null ? preset : core);
    }

    /**
     * The single-cycle core, which the others are held against, and then those others; a core or a preset narrows them
     * down. Throws {@link BadInputException} for a finer option that makes sense for none of them.
     */
    public static List<ComparedDesign> lineUp(
            @Nullable CoreKind onlyCore,
            @Nullable Preset onlyPreset,
            List<DesignOption> adjustments,
            boolean delaySlots) {
        List<ComparedDesign> all = new ArrayList<>(List.of(sequential(CoreKind.SINGLE_CYCLE)));
        if (onlyCore == CoreKind.MULTI_CYCLE || (onlyCore == null && onlyPreset == null)) {
            all.add(sequential(CoreKind.MULTI_CYCLE));
        }
        if (onlyCore != null && onlyCore != CoreKind.PIPELINE) {
            return all;
        }
        List<ComparedDesign> pipelines = new ArrayList<>();
        for (Preset preset : onlyPreset == null ? List.of(Preset.values()) : List.of(onlyPreset)) {
            pipelines.add(new ComparedDesign(CoreKind.PIPELINE, preset, preset.design(), List.of()));
        }
        for (DesignOption adjustment : adjustments) {
            adjustAll(pipelines, adjustment, delaySlots);
        }
        all.addAll(pipelines);
        return all;
    }

    private static ComparedDesign sequential(CoreKind core) {
        return new ComparedDesign(core, null, Preset.CLASSIC.design(), List.of());
    }

    private static void adjustAll(List<ComparedDesign> pipelines, DesignOption adjustment, boolean delaySlots) {
        List<BadInputException> refusals = new ArrayList<>();
        pipelines.replaceAll(each -> {
            try {
                PipelineDesign changed = adjustment.applyTo(each.design, delaySlots);
                if (pipelines.size() == 1 || each.keepsItsName(changed)) {
                    return new ComparedDesign(each.core, each.preset, changed, each.leftOut);
                }
                refusals.add(new BadInputException(adjustment.option + ": no preset would keep its character"));
            } catch (BadInputException e) {
                refusals.add(e);
            }
            List<String> leftOut = new ArrayList<>(each.leftOut);
            leftOut.add(adjustment.option);
            return new ComparedDesign(each.core, each.preset, each.design, leftOut);
        });
        if (refusals.size() == pipelines.size()) {
            throw refusals.get(0);
        }
    }

    /** Beside the others, a preset must not lose the very thing that sets it apart from them. */
    private boolean keepsItsName(PipelineDesign changed) {
        if (preset == Preset.CLASSIC || preset == Preset.BRANCH_EX) {
            return changed.branchStage() == design.branchStage();
        }
        return preset == Preset.BYPASS_ID || changed.paths().isEmpty();
    }
}

package org.pentad.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentad.core.CacheDesign.Replacement;
import org.pentad.files.BadInputException;

class AdjustmentTest {
    private static PipelineDesign adjust(Preset preset, Adjustment... adjustments) {
        PipelineDesign design = preset.design();
        for (Adjustment adjustment : adjustments) {
            design = adjustment.applyTo(design, true);
        }
        return design;
    }

    private static void assertRefused(String reason, Preset preset, Adjustment... adjustments) {
        assertThatThrownBy(() -> adjust(preset, adjustments))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(adjustments[adjustments.length - 1].option + ": ")
                .hasMessageContaining(reason);
    }

    @Test
    void changesWhatItNamesAndNothingElse() {
        PipelineDesign design = adjust(
                Preset.BYPASS_ID,
                Adjustment.forward(Path.W_TO_M),
                Adjustment.noForward(Path.E_OUTPUT_TO_D),
                Adjustment.branchStage(Stage.E),
                Adjustment.prediction(Prediction.ONE_BIT, 8),
                Adjustment.multiplyCycles(3),
                Adjustment.divideCycles(17),
                Adjustment.memoryPorts(1));

        Set<Path> paths = Set.of(Path.W_TO_M, Path.M_OUTPUT_TO_D);
        assertThat(design)
                .isEqualTo(new PipelineDesign(
                        paths, true, Stage.E, Prediction.ONE_BIT, 8, 3, 4, 17, true, true, null, null));
    }

    @ParameterizedTest
    @CsvSource({"STALL, 0", "NOT_TAKEN, 0", "BACKWARD_TAKEN, 64", "TWO_BIT, 64"})
    void givesATargetBufferToAPredictorThatCanUseOne(Prediction prediction, int entries) {
        assertThat(adjust(Preset.BRANCH_EX, Adjustment.prediction(prediction, null))
                        .targetBufferEntries())
                .isEqualTo(entries);
    }

    @Test
    void readsCaches() {
        PipelineDesign design = adjust(
                Preset.CLASSIC,
                Adjustment.instructionCache("4K"),
                Adjustment.dataCache("penalty=3, Write=through,size=512,ways=4,line=32,replace=FIFO"));

        assertThat(design.instructionCache()).isEqualTo(new CacheDesign(4096, 1, 16, Replacement.LRU, true, 10));
        assertThat(design.dataCache()).isEqualTo(new CacheDesign(512, 4, 32, Replacement.FIFO, false, 3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ways=2               | needs a size
            3K                   | power of two
            4K,2                 | is not one of size=, ways=
            4K,way=2             | way=2' is not one of
            4K,size=8K           | given twice
            4K,replace=lru       | direct-mapped
            4K,write=back        | never written
            32,ways=4            | no room
            4K,ways=4294967298   | power of two
            4K,penalty=0         | at least 1
            """)
    void refusesACache(String description, String reason) {
        assertRefused(reason, Preset.CLASSIC, Adjustment.instructionCache(description));
    }

    @Test
    void refusesWhatMakesNoSense() {
        assertRefused("already", Preset.CLASSIC, Adjustment.forward(Path.M_TO_E));
        assertRefused("only e-output-to-d, m-output-to-d", Preset.BYPASS_ID, Adjustment.noForward(Path.M_TO_E));
        assertRefused("nothing to predict", Preset.CLASSIC, Adjustment.prediction(Prediction.TWO_BIT, null));
        assertRefused("no use", Preset.BRANCH_EX, Adjustment.prediction(Prediction.NOT_TAKEN, 16));
        assertRefused("1 to 200", Preset.CLASSIC, Adjustment.multiplyCycles(201));
        assertRefused("1 port, or 2", Preset.CLASSIC, Adjustment.memoryPorts(3));
        assertRefused("port of its own", Preset.CLASSIC, Adjustment.dataCache("1K"), Adjustment.memoryPorts(1));
    }
}

package org.pentad.cli;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.DesignChoices;
import org.pentad.core.design.DesignOption;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.Prediction;
import org.pentad.core.design.Preset;
import org.pentad.core.design.Stage;
import org.pentad.files.Names;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The finer options, which adjust a preset. */
final class HazardOptions {
    private static final Set<ForwardingPath> FORWARDING = DesignChoices.paths();

    @Option(
            names = "--forward",
            paramLabel = "PATH",
            split = ",",
            converter = PathName.class,
            completionCandidates = PathNames.class,
            description = "Add forwarding paths: any of ${COMPLETION-CANDIDATES}.")
    Set<ForwardingPath> added = new LinkedHashSet<>();

    @Option(
            names = "--no-forward",
            paramLabel = "PATH",
            split = ",",
            converter = PathName.class,
            completionCandidates = PathNames.class,
            description = "Take forwarding paths away.")
    Set<ForwardingPath> removed = new LinkedHashSet<>();

    @Option(
            names = "--branch-stage",
            paramLabel = "D|E",
            converter = BranchStage.class,
            description = "Where branches and jumps resolve.")
    @Nullable
    Stage branchStage;

    @Option(
            names = "--prediction",
            paramLabel = "KIND",
            converter = PredictionName.class,
            completionCandidates = PredictionNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: not-taken.")
    @Nullable
    Prediction prediction;

    @Option(
            names = "--target-buffer",
            paramLabel = "N",
            description = "The entries of the branch target buffer, or 0 for none. Default: "
                    + DesignOption.DEFAULT_TARGET_BUFFER + " for a predictor that ever guesses taken.")
    @Nullable
    Integer targetBuffer;

    @Option(names = "--multiply-cycles", paramLabel = "N", description = "How long a multiplication takes.")
    @Nullable
    Integer multiplyCycles;

    @Option(names = "--divide-cycles", paramLabel = "N", description = "How long a division takes.")
    @Nullable
    Integer divideCycles;

    @Option(
            names = "--memory-ports",
            paramLabel = "1|2",
            description = "With 1, a load or store keeps F from fetching. Default: 2.")
    @Nullable
    Integer memoryPorts;

    @Option(
            names = "--icache",
            paramLabel = "CACHE",
            description = "An instruction cache: SIZE[,ways=1][,line=16][,replace=lru|fifo|random][,penalty=10].")
    @Nullable
    String instructionCache;

    @Option(
            names = "--dcache",
            paramLabel = "CACHE",
            description = "A data cache: the same, and [,write=back|through].")
    @Nullable
    String dataCache;

    DesignChoices choices(@Nullable CoreKind core, @Nullable Preset preset) {
        return new DesignChoices(
                core,
                preset,
                added,
                removed,
                branchStage,
                prediction,
                targetBuffer,
                multiplyCycles,
                divideCycles,
                memoryPorts,
                instructionCache,
                dataCache);
    }

    static final class PathNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return FORWARDING.stream().map(Names::of).iterator();
        }
    }

    static final class PathName implements ITypeConverter<ForwardingPath> {
        @Override
        public ForwardingPath convert(String text) {
            return Converters.parse(name -> Names.parse(FORWARDING, name), text);
        }
    }

    static final class BranchStage implements ITypeConverter<Stage> {
        @Override
        public Stage convert(String text) {
            return Converters.parse(DesignChoices::parseBranchStage, text);
        }
    }

    static final class PredictionNames extends Converters.EnumNames {
        PredictionNames() {
            super(Prediction.class);
        }
    }

    static final class PredictionName implements ITypeConverter<Prediction> {
        @Override
        public Prediction convert(String text) {
            return Converters.parse(DesignChoices::parsePrediction, text);
        }
    }
}

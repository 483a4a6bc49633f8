package org.pentad.core.design;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;

/** One finer option: a change to a {@link Preset}'s design. */
public final class DesignOption {
    /** For a predictor that ever guesses taken, unless another size is asked for. */
    public static final int DEFAULT_TARGET_BUFFER = 64;

    /** The option that asks for it, as a user would type it. */
    public final String option;

    private final Consumer<MutableDesign> change;

    private DesignOption(String option, Consumer<MutableDesign> change) {
        this.option = option;
        this.change = change;
    }

    public static DesignOption forward(ForwardingPath path) {
        return new DesignOption("--forward " + Names.of(path), draft -> {
            refuseIf(!draft.paths.add(path), "the design has that path already");
        });
    }

    public static DesignOption noForward(ForwardingPath path) {
        return new DesignOption("--no-forward " + Names.of(path), draft -> {
            String others = draft.paths.stream().map(Names::of).collect(Collectors.joining(", "));
            refuseIf(
                    !draft.paths.remove(path),
                    others.isEmpty() ? "the design forwards nothing" : "the design has only " + others);
        });
    }

    public static DesignOption branchStage(Stage stage) {
        return new DesignOption("--branch-stage " + stage, draft -> draft.branchStage = stage);
    }

    public static DesignOption prediction(Prediction prediction, @Nullable Integer targetBuffer) {
        String option = "--prediction " + Names.of(prediction);
        int usual = prediction.guessesTaken() ? DEFAULT_TARGET_BUFFER : 0;
        return new DesignOption(targetBuffer == null ? option : option + " --target-buffer " + targetBuffer, draft -> {
            draft.prediction = prediction;
            draft.targetBuffer = targetBuffer == null ? usual : targetBuffer;
        });
    }

    /** Where the preset gives {@code madd} a cycle more, it keeps that. */
    public static DesignOption multiplyCycles(int cycles) {
        return new DesignOption("--multiply-cycles " + cycles, draft -> {
            draft.multiplyAdd = Math.min(cycles + draft.multiplyAdd - draft.multiply, PipelineDesign.MAX_LATENCY);
            draft.multiply = cycles;
        });
    }

    public static DesignOption divideCycles(int cycles) {
        return new DesignOption("--divide-cycles " + cycles, draft -> draft.divide = cycles);
    }

    public static DesignOption memoryPorts(int ports) {
        return new DesignOption("--memory-ports " + ports, draft -> {
            refuseIf(ports != 1 && ports != 2, "memory has 1 port, or 2");
            refuseIf(
                    ports == 1 && (draft.instructionCache != null || draft.dataCache != null),
                    "a cache is a port of its own, so fetch and data would not meet; leave out one or the other");
            draft.singleMemoryPort = ports == 1;
        });
    }

    public static DesignOption instructionCache(String description) {
        return new DesignOption(
                "--icache " + description, draft -> draft.instructionCache = CacheParser.parse(description, false));
    }

    public static DesignOption dataCache(String description) {
        return new DesignOption(
                "--dcache " + description, draft -> draft.dataCache = CacheParser.parse(description, true));
    }

    /** Throws {@link BadInputException}, with the option and the reason, if the result would make no sense. */
    public PipelineDesign applyTo(PipelineDesign design, boolean delaySlots) {
        try {
            MutableDesign draft = new MutableDesign(design);
            change.accept(draft);
            PipelineDesign changed = draft.design();
            changed.checkAgainst(delaySlots);
            return changed;
        } catch (BadInputException e) {
            throw new BadInputException(option + ": " + e.getMessage(), e);
        }
    }

    private static void refuseIf(boolean senseless, String reason) {
        if (senseless) {
            throw new BadInputException(reason);
        }
    }

    private static final class MutableDesign {
        private final PipelineDesign original;
        private final Set<ForwardingPath> paths = EnumSet.noneOf(ForwardingPath.class);
        private Stage branchStage;
        private Prediction prediction;
        private int targetBuffer;
        private int multiply;
        private int multiplyAdd;
        private int divide;
        private boolean singleMemoryPort;
        private @Nullable CacheDesign instructionCache;
        private @Nullable CacheDesign dataCache;

        MutableDesign(PipelineDesign design) {
            original = design;
            paths.addAll(design.paths());
            branchStage = design.branchStage();
            prediction = design.prediction();
            targetBuffer = design.targetBufferEntries();
            multiply = design.multiplyCycles();
            multiplyAdd = design.multiplyAddCycles();
            divide = design.divideCycles();
            singleMemoryPort = design.singleMemoryPort();
            instructionCache = design.instructionCache();
            dataCache = design.dataCache();
        }

        PipelineDesign design() {
            return new PipelineDesign(
                    paths,
                    original.interlocks(),
                    branchStage,
                    prediction,
                    targetBuffer,
                    multiply,
                    multiplyAdd,
                    divide,
                    original.multiplyHoldsE(),
                    singleMemoryPort,
                    instructionCache,
                    dataCache);
        }
    }
}

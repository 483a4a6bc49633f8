package org.pentad.core.design;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.files.BadInputException;

/**
 * How the pipeline handles hazards: data for the one stage loop.
 *
 * @param interlocks false lets an instruction go on with a stale value instead of waiting
 * @param branchStage D or E
 * @param targetBufferEntries 0 for none: a branch that is guessed taken is then followed from D, not from F
 * @param multiplyHoldsE the multiply unit works inside E and holds it, rather than beside the pipeline
 */
public record PipelineDesign(
        Set<ForwardingPath> paths,
        boolean interlocks,
        Stage branchStage,
        Prediction prediction,
        int targetBufferEntries,
        int multiplyCycles,
        int multiplyAddCycles,
        int divideCycles,
        boolean multiplyHoldsE,
        boolean singleMemoryPort,
        @Nullable CacheDesign instructionCache,
        @Nullable CacheDesign dataCache) {
    public static final int MAX_LATENCY = 200;
    public static final int MAX_TARGET_BUFFER = 1 << 16;

    public PipelineDesign {
        paths = Set.copyOf(paths);
        if (branchStage != Stage.D && branchStage != Stage.E) {
            throw new BadInputException("branches resolve in D or in E, not in " + branchStage);
        }
        for (int latency : new int[] {multiplyCycles, multiplyAddCycles, divideCycles}) {
            if (latency < 1 || latency > MAX_LATENCY) {
                throw new BadInputException("a multiplication or division takes 1 to " + MAX_LATENCY + " cycles");
            }
        }
        if (targetBufferEntries < 0
                || targetBufferEntries > MAX_TARGET_BUFFER
                || Integer.bitCount(targetBufferEntries) > 1) {
            throw new BadInputException("a target buffer's size is 0 or a power of two, up to " + MAX_TARGET_BUFFER);
        }
        if (targetBufferEntries > 0 && !prediction.guessesTaken()) {
            throw new BadInputException("a target buffer is of no use when no branch is ever predicted taken");
        }
        if (prediction.guessesTaken() && targetBufferEntries == 0 && branchStage == Stage.D) {
            throw new BadInputException(
                    "without a target buffer a prediction is first known in D, where these branches resolve anyway");
        }
    }

    /** Refuses a predictor that a delay slot leaves nothing to do for. */
    public void checkAgainst(boolean delaySlots) {
        if (delaySlots && branchStage == Stage.D && prediction.guessesTaken()) {
            throw new BadInputException("there is nothing to predict: a branch that resolves in D is known before the"
                    + " fetch after its delay slot. Resolve branches in E, or drop the delay slot");
        }
    }
}

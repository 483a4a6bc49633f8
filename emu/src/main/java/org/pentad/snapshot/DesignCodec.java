package org.pentad.snapshot;

import java.util.Set;
import java.util.TreeSet;
import org.pentad.board.Board;
import org.pentad.core.design.CacheDesign;
import org.pentad.core.design.CoreKind;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.core.design.Stage;
import org.pentad.machine.MachineConfig;

/** The core of a snapshot's machine, with its design and its instructions. */
final class DesignCodec {
    static final int VERSION = 1;

    private DesignCodec() {}

    static void write(FieldWriter out, MachineConfig config) {
        out.choice(config.core());
        write(out, config.design());
        out.flag(config.delaySlots());
        out.list(new TreeSet<>(config.instructions()), out::text);
    }

    static MachineConfig read(FieldReader in, Board board) {
        MachineConfig config = new MachineConfig(
                board, in.choice(CoreKind.class), design(in), in.flag(), Set.copyOf(in.list(in::text)));
        config.design().checkAgainst(config.delaySlots());
        return config;
    }

    private static void write(FieldWriter out, PipelineDesign design) {
        out.list(new TreeSet<>(design.paths()), out::choice);
        out.flag(design.interlocks());
        out.choice(design.branchStage());
        out.choice(design.prediction());
        out.words(
                design.targetBufferEntries(),
                design.multiplyCycles(),
                design.multiplyAddCycles(),
                design.divideCycles());
        out.flag(design.multiplyHoldsE());
        out.flag(design.singleMemoryPort());
        out.optional(design.instructionCache(), cache -> write(out, cache));
        out.optional(design.dataCache(), cache -> write(out, cache));
    }

    private static PipelineDesign design(FieldReader in) {
        return new PipelineDesign(
                Set.copyOf(in.list(() -> in.choice(ForwardingPath.class))),
                in.flag(),
                in.choice(Stage.class),
                in.choice(Prediction.class),
                in.word(),
                in.word(),
                in.word(),
                in.word(),
                in.flag(),
                in.flag(),
                in.optional(() -> cache(in)),
                in.optional(() -> cache(in)));
    }

    private static void write(FieldWriter out, CacheDesign cache) {
        out.words(cache.bytes(), cache.ways(), cache.lineBytes());
        out.choice(cache.replacement());
        out.flag(cache.writeBack());
        out.word(cache.missPenalty());
    }

    private static CacheDesign cache(FieldReader in) {
        return new CacheDesign(
                in.word(), in.word(), in.word(), in.choice(CacheDesign.Replacement.class), in.flag(), in.word());
    }
}

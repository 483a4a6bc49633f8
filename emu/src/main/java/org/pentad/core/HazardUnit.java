package org.pentad.core;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Stage;
import org.pentad.isa.Instruction;
import org.pentad.isa.OperandUse;

/**
 * Decides how each operand reaches the instruction in D, or that it has to wait. An operand is needed Tuse cycles
 * after D, and a result exists Tnew cycles after its instruction has entered E.
 */
final class HazardUnit {
    private static final int TIMES = 3;
    private static final List<Stage> STAGES = List.of(Stage.values());

    /** The textbook forwards into E where it can. */
    private static final List<Stage> PREFERENCE = List.of(Stage.E, Stage.M, Stage.D);

    private final PipelineDesign design;
    private final List<CoreEvents> listeners;

    /** By {@link #route}; null where no path is in time. */
    private final @Nullable ForwardingPath[] routes = new ForwardingPath[2 * TIMES * TIMES];

    HazardUnit(PipelineDesign design, List<CoreEvents> listeners) {
        this.design = design;
        this.listeners = listeners;
        for (int distance = 1; distance <= 2; distance++) {
            for (int tnew = 0; tnew < TIMES; tnew++) {
                for (int tuse = 0; tuse < TIMES; tuse++) {
                    routes[route(distance, tnew, tuse)] = findPath(distance, tnew, tuse);
                }
            }
        }
    }

    /** Gives the instruction in D its paths, or returns why it stalls. */
    CycleCause choosePaths(Slot d, Slot e, Slot m) {
        Instruction instruction = d.instruction;
        if ((instruction.sources & ((1 << e.destination) | (1 << m.destination))) == 0) {
            if (d.forwarded) {
                d.setPaths(ForwardingPath.REGISTER_FILE, ForwardingPath.REGISTER_FILE);
            }
            return CycleCause.USEFUL;
        }
        ForwardingPath path1 = path(d, instruction.source1, instruction.use1, e, m);
        if (path1 == null) {
            return cause(instruction.use1, producer(instruction.source1, e, m));
        }
        ForwardingPath path2 = path(d, instruction.source2, instruction.use2, e, m);
        if (path2 == null) {
            return cause(instruction.use2, producer(instruction.source2, e, m));
        }
        d.setPaths(path1, path2);
        return CycleCause.USEFUL;
    }

    /** The details of the stall that {@link #choosePaths} has just found. */
    Stall explain(Slot d, Slot e, Slot m) {
        Instruction instruction = d.instruction;
        boolean first = path(d, instruction.source1, instruction.use1, e, m) == null;
        int register = first ? instruction.source1 : instruction.source2;
        OperandUse use = first ? instruction.use1 : instruction.use2;
        Slot producer = producer(register, e, m);
        int lastChance = tuse(use);
        while (lastChance > 0 && !hasPathInto(after(Stage.D, lastChance))) {
            lastChance--;
        }
        return new Stall(
                Stage.D,
                cause(use, producer),
                register,
                after(Stage.D, lastChance),
                producer == e ? Stage.E : Stage.M,
                after(Stage.D, producer.instruction.tnew));
    }

    private @Nullable ForwardingPath path(Slot d, int register, OperandUse use, Slot e, Slot m) {
        if (register == 0 || (register != e.destination && register != m.destination)) {
            return ForwardingPath.REGISTER_FILE;
        }
        Slot producer = producer(register, e, m);
        ForwardingPath path = routes[route(producer == e ? 1 : 2, producer.instruction.tnew, tuse(use))];
        return path != null || design.interlocks() ? path : readStale(d, register, producer);
    }

    private ForwardingPath readStale(Slot d, int register, Slot producer) {
        for (int i = 0; i < listeners.size(); i++) {
            listeners.get(i).readStale(d, register, producer.pc);
        }
        return ForwardingPath.REGISTER_FILE;
    }

    /** The youngest of the two that writes the register. */
    private static Slot producer(int register, Slot e, Slot m) {
        return e.destination == register ? e : m;
    }

    private int tuse(OperandUse use) {
        if (use == OperandUse.DATA) {
            return 2;
        }
        return use == OperandUse.BRANCH && design.branchStage() == Stage.D ? 0 : 1;
    }

    private CycleCause cause(OperandUse use, Slot producer) {
        if (tuse(use) == 0) {
            return CycleCause.BRANCH_OPERAND;
        }
        return producer.instruction.kind.accessesMemory() ? CycleCause.LOAD_USE : CycleCause.OTHER_DATA_HAZARD;
    }

    /** For a producer that is {@code distance} stages ahead of D. */
    private @Nullable ForwardingPath findPath(int distance, int tnew, int tuse) {
        for (Stage into : PREFERENCE) {
            for (ForwardingPath path : ForwardingPath.values()) {
                int cyclesSinceE = path.from.ordinal() - Stage.E.ordinal() + (path.withinCycle ? 1 : 0);
                if (design.paths().contains(path)
                        && path.into == into
                        && into.compareTo(after(Stage.D, tuse)) <= 0
                        && path.from.ordinal() - into.ordinal() == distance
                        && cyclesSinceE >= tnew) {
                    return path;
                }
            }
        }
        return null;
    }

    private boolean hasPathInto(Stage stage) {
        return design.paths().stream().anyMatch(path -> path.into == stage);
    }

    private static Stage after(Stage stage, int cycles) {
        return STAGES.get(stage.ordinal() + cycles);
    }

    private static int route(int distance, int tnew, int tuse) {
        return ((distance - 1) * TIMES + tnew) * TIMES + tuse;
    }
}

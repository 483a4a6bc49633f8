package org.pentad.report.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pentad.core.CycleCause;
import org.pentad.core.CycleObserver;
import org.pentad.core.Pipeline;
import org.pentad.core.Slot;
import org.pentad.core.Stall;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.Stage;
import org.pentad.isa.Disassembler;

/**
 * Says what the pipeline does about hazards in one cycle. Its sentences start in lower case and have no full stop. Ask
 * from {@link CycleObserver#clocked}, since between cycles the latches have moved on.
 */
public final class StallText {
    /** A value that takes a forwarding path in this cycle. */
    public record Forwarding(ForwardingPath path, int register, String sentence) {}

    private static final List<Stage> RECEIVERS = List.of(Stage.M, Stage.E, Stage.D);
    private static final int SMALL_NUMBER = 4096;

    private final Pipeline pipeline;
    private final Disassembler names;

    /** Registers are named as the disassembler names them. */
    public StallText(Pipeline pipeline, Disassembler names) {
        this.pipeline = pipeline;
        this.names = names;
    }

    /** Such as "branch stall: beq needs $8 in D, but lw produces $8 only at the end of M". Empty if nothing stalls. */
    public Optional<String> stall() {
        return pipeline.stall().map(this::explain);
    }

    /** Why F fetches nothing in this cycle although it is free. */
    public Optional<String> fetchWait() {
        Slot f = pipeline.slot(Stage.F);
        if (f.serial != 0 || isFrozen()) {
            return Optional.empty();
        }
        return switch (f.cause) {
            case CACHE_MISS ->
                Optional.of("the fetch waits while the instruction cache goes to memory for 0x%08x%s"
                        .formatted(f.blame, f.blame == pipeline.fetchPc() ? "" : ", on the wrong path"));
            case MEMORY_PORT ->
                Optional.of("the fetch waits, since the %s in M has the only memory port".formatted(name(Stage.M)));
            case WRONG_PATH ->
                Optional.of("the fetch waits until the branch or jump at 0x%08x is resolved in %s"
                        .formatted(f.blame, pipeline.design.branchStage()));
            default -> Optional.empty();
        };
    }

    /** The values that are forwarded in this cycle, the oldest receiver first. */
    public List<Forwarding> forwardings() {
        List<Forwarding> all = new ArrayList<>();
        for (Stage stage : RECEIVERS) {
            Slot slot = pipeline.slot(stage);
            boolean waits = stage == Stage.D ? pipeline.stall().isPresent() : isFrozen();
            if (slot.isInstruction() && !waits) {
                int first = slot.instruction.source1;
                int second = slot.instruction.source2;
                forwarding(stage, slot.path1, first, slot.a).ifPresent(all::add);
                if (second != first || slot.path2 != slot.path1) {
                    forwarding(stage, slot.path2, second, slot.b).ifPresent(all::add);
                }
            }
        }
        return all;
    }

    /** Why the instruction in this stage has been flushed in this cycle, for any reason but a trap. */
    public String flush(Stage stage) {
        Slot flushed = pipeline.slot(stage);
        return flushed.cause == CycleCause.WRONG_PATH ? wrongPath(flushed) : restart();
    }

    /** Such as "from M to E". */
    public static String path(ForwardingPath path) {
        if (path == ForwardingPath.REGISTER_FILE) {
            return "from the register file";
        }
        return "from " + (path.withinCycle ? "the output of " : "") + path.from + " to " + path.into;
    }

    /** In decimal if it is small, since it is then seldom an address or a mask. */
    static String value(int value) {
        return value > -SMALL_NUMBER && value < SMALL_NUMBER ? Integer.toString(value) : "0x%08x".formatted(value);
    }

    private static String title(CycleCause cause) {
        return switch (cause) {
            case LOAD_USE -> "load-use stall";
            case BRANCH_OPERAND -> "branch stall";
            default -> "data hazard stall";
        };
    }

    private String explain(Stall stall) {
        String waiter = name(stall.stage());
        if (stall.register() != 0) {
            return "%s: %s needs %s in %s, but %s produces %s only at the end of %s%s"
                    .formatted(
                            title(stall.cause()),
                            waiter,
                            names.register(stall.register()),
                            stall.neededIn(),
                            name(stall.producerIn()),
                            names.register(stall.register()),
                            stall.readyAfter(),
                            missingPath(stall));
        }
        return switch (stall.stage()) {
            case M ->
                "%s holds M while the data cache goes to memory for 0x%08x"
                        .formatted(waiter, pipeline.slot(Stage.M).address);
            case E -> waiter + " holds E until the multiply unit has its result";
            default -> waiter + " waits in D until the multiply unit has finished";
        };
    }

    /** The rest of the reason, if the value exists in time or could never be forwarded. */
    private String missingPath(Stall stall) {
        if (pipeline.design.paths().isEmpty()) {
            return "; with no forwarding, it has to reach W";
        }
        int cyclesUntilNeeded = stall.neededIn().ordinal() - Stage.D.ordinal();
        boolean inTime = stall.producerIn().ordinal() + cyclesUntilNeeded
                > stall.readyAfter().ordinal();
        return inTime ? "; no forwarding path leads there" : "";
    }

    private Optional<Forwarding> forwarding(Stage into, ForwardingPath path, int register, int value) {
        // An instruction that is held in E has taken its operands in its first cycle there, from producers now gone.
        if (path == ForwardingPath.REGISTER_FILE
                || path.into != into
                || pipeline.slot(path.from).destination != register) {
            return Optional.empty();
        }
        String sentence = "%s gets %s = %s from the %s, forwarded %s"
                .formatted(name(into), names.register(register), value(value), name(path.from), path(path));
        return Optional.of(new Forwarding(path, register, sentence));
    }

    private String wrongPath(Slot flushed) {
        Stage resolving = pipeline.design.branchStage();
        Slot branch = pipeline.slot(resolving);
        if (!branch.isInstruction() || branch.pc != flushed.blame) {
            return "the %s before it is predicted taken in D".formatted(name(Stage.D));
        }
        if (flushed.inDelaySlot && flushed.pc == branch.pc + Integer.BYTES) {
            return "the %s is not taken, and so annuls its delay slot".formatted(name(resolving));
        }
        String way = branch.taken ? "goes to 0x%08x".formatted(branch.target) : "is not taken";
        return "the %s before it %s, which is known only in %s".formatted(name(resolving), way, resolving);
    }

    private String restart() {
        Slot m = pipeline.slot(Stage.M);
        if (!m.isInstruction()) {
            return "the program goes on at 0x%08x".formatted(pipeline.pc());
        }
        String reason =
                switch (m.instruction.op) {
                    case RETURN_FROM_TRAP -> "returns to 0x%08x".formatted(m.target);
                    case WAIT -> "stops the processor until an interrupt comes";
                    case SYSCALL, SDBBP -> "is answered by the emulator, so what follows is fetched again";
                    default -> "changes what a fetch gives, so what follows is fetched again";
                };
        return "the " + name(Stage.M) + " in M " + reason;
    }

    /** While the data cache is busy, no stage does any work. */
    private boolean isFrozen() {
        return pipeline.stall().filter(stall -> stall.stage() == Stage.M).isPresent();
    }

    private String name(Stage stage) {
        return pipeline.slot(stage).instruction.spec.mnemonic;
    }
}

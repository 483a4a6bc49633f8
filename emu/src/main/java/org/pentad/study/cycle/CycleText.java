package org.pentad.study.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentad.emu.core.CycleCause;
import org.pentad.emu.core.Stall;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.ForwardingPath;
import org.pentad.emu.core.design.Stage;
import org.pentad.emu.cpu.Trap;
import org.pentad.isa.Disassembler;
import org.pentad.isa.InstructionKind;
import org.pentad.run.diagnosis.CpuText;
import org.pentad.study.cycle.CycleView.Flush;
import org.pentad.study.cycle.CycleView.Forward;
import org.pentad.study.cycle.CycleView.StaleRead;
import org.pentad.study.cycle.CycleView.TakenTrap;
import org.pentad.util.Names;

/**
 * Puts the facts of a {@link CycleView} into words. Its sentences start in lower case and have no full stop.
 *
 * @param names names the registers and writes the instructions
 * @param addresses words an address, such as {@code 0x00003004 <loop>}
 */
public record CycleText(CoreDesign design, Disassembler names, IntFunction<String> addresses) {
    private static final int SMALL_NUMBER = 4096;

    public enum Topic {
        STALL,
        FORWARD,
        STALE,
        FLUSH,
        TRAP
    }

    /** A sentence with its title, such as {@code flush of D}. */
    public record Remark(Topic topic, String title, String sentence) {}

    /** What costs time or goes wrong in a cycle. A trap speaks for the instructions that it flushes. */
    public List<Remark> hazards(CycleView view) {
        List<Remark> remarks = new ArrayList<>();
        stall(view).or(() -> fetchWait(view)).ifPresent(why -> remarks.add(new Remark(Topic.STALL, "stall", why)));
        view.staleReads().forEach(read -> remarks.add(new Remark(Topic.STALE, "stale read", staleRead(read))));
        if (view.trap() != null) {
            remarks.add(new Remark(Topic.TRAP, "exception", trapInBrief(view.trap())));
        }
        view.flushes().stream()
                .filter(flush -> flush.reason() != Flush.Reason.TRAP)
                .filter(flush -> flush.slot().stage() != Stage.M)
                .map(flush -> new Remark(Topic.FLUSH, "flush of " + flush.slot().stage(), flush(view, flush)))
                .distinct()
                .forEach(remarks::add);
        return remarks;
    }

    public List<Remark> forwards(CycleView view) {
        return view.forwards().stream()
                .map(forward -> new Remark(Topic.FORWARD, "forward", forward(forward)))
                .toList();
    }

    /** One remark on the instructions that were flushed in earlier cycles, if the pipeline has any. */
    public List<Remark> flushedEarlier(CycleView view) {
        String all = view.slots().stream()
                .filter(view::wasFlushedEarlier)
                .map(slot -> "the " + name(slot) + " in " + slot.stage())
                .collect(Collectors.joining(", "));
        return all.isEmpty()
                ? List.of()
                : List.of(new Remark(Topic.FLUSH, "flushed", "only a bubble is left of " + all));
    }

    /** Such as "branch stall: beq needs $8 in D, but lw produces $8 only at the end of M". */
    public Optional<String> stall(CycleView view) {
        Stall stall = view.stall();
        if (stall == null) {
            return Optional.ofNullable(view.unpaired())
                    .map(reason -> "%s does not pair with the %s before it: %s"
                            .formatted(name(view.in(Stage.D).get(1)), name(view.first(Stage.D)), reason.description));
        }
        return Optional.of(stall.register() != 0 ? operandStall(view, stall) : unitStall(view, stall));
    }

    private String operandStall(CycleView view, Stall stall) {
        String title =
                switch (stall.cause()) {
                    case LOAD_USE -> "load-use stall";
                    case BRANCH_OPERAND -> "branch stall";
                    default -> "data hazard stall";
                };
        String register = names.register(stall.register());
        SlotView producer = youngest(view, stall.producerIn(), slot -> slot.destination() == stall.register());
        String need = "%s needs %s in %s".formatted(name(view.first(stall.stage())), register, stall.neededIn());
        String supply = "%s produces %s only at the end of %s".formatted(name(producer), register, stall.readyAfter());
        return title + ": " + need + ", but " + supply + missingPath(stall);
    }

    /** The rest of the reason, if the value exists in time or could never be forwarded. */
    private String missingPath(Stall stall) {
        if (design.operands().paths().isEmpty()) {
            return "; with no forwarding, it has to reach W";
        }
        int cyclesUntilNeeded = stall.neededIn().ordinal() - stall.stage().ordinal();
        boolean inTime = stall.producerIn().ordinal() + cyclesUntilNeeded
                > stall.readyAfter().ordinal();
        return inTime ? "; no forwarding path leads there" : "";
    }

    private static String unitStall(CycleView view, Stall stall) {
        return switch (stall.stage()) {
            case M ->
                (stall.cause() == CycleCause.MEMORY_WAIT
                                ? "%s holds M while it waits for the memory at 0x%08x"
                                : "%s holds M while the data cache goes to memory for 0x%08x")
                        .formatted(name(memoryUser(view)), memoryUser(view).address());
            case E -> name(multiplyUser(view)) + " holds E until the multiply unit has its result";
            default ->
                name(view.first(Stage.D))
                        + (stall.cause() == CycleCause.MULTIPLY_UNIT
                                ? " waits in D until the multiply unit has finished"
                                : " waits in D until EPC has been written");
        };
    }

    public Optional<String> fetchWait(CycleView view) {
        return Optional.ofNullable(view.fetchWait()).map(wait -> switch (wait.cause()) {
            case CACHE_MISS ->
                "the fetch waits while the instruction cache goes to memory for 0x%08x%s"
                        .formatted(wait.address(), wait.address() == view.fetchPc() ? "" : ", on the wrong path");
            case MEMORY_WAIT -> "the fetch from 0x%08x waits for the memory".formatted(wait.address());
            case MEMORY_PORT ->
                "the fetch waits, since the %s in M has the only memory port".formatted(name(memoryUser(view)));
            default ->
                "the fetch waits until the branch or jump at 0x%08x is resolved in %s"
                        .formatted(wait.address(), wait.resolvedIn());
        });
    }

    public String forward(Forward forward) {
        SlotView.Operand operand = forward.operand();
        ForwardingPath path = operand.path();
        String value = assignment(operand.register(), operand.value());
        String way = (path.withinCycle ? "the output of " : "") + path.from + " to " + path.into;
        return name(forward.receiver()) + " gets " + value + " from the " + name(forward.producer())
                + ", forwarded from " + way;
    }

    public String staleRead(StaleRead read) {
        String register = read.register() < 0 ? "HI or LO" : names.register(read.register());
        return "%s reads a stale %s, which the instruction at 0x%08x has yet to write"
                .formatted(name(read.reader()), register, read.producerPc());
    }

    public String flush(CycleView view, Flush flush) {
        SlotView by = flush.by();
        String culprit = "the " + name(by);
        String course = by.taken() ? "goes to 0x%08x".formatted(by.target()) : "is not taken";
        return switch (flush.reason()) {
            case TRAP -> (by.trap() == Trap.INTERRUPT ? "an interrupt" : "an exception") + " is taken in M";
            case PREDICTED_TAKEN -> culprit + " before it is predicted taken in D";
            case WRONG_PATH -> culprit + " before it " + course + ", which is known only in " + by.stage();
            case ANNULLED -> culprit + " is not taken, and so annuls its delay slot";
            case EARLY_RETURN -> "%s in %s sends the fetch to EPC".formatted(culprit, by.stage());
            case RESTART -> culprit + " in M " + restart(by);
            case CHANGED_FROM_OUTSIDE -> "the program goes on at 0x%08x".formatted(view.nextPc());
        };
    }

    private static String restart(SlotView by) {
        return switch (by.instruction().op) {
            case RETURN_FROM_TRAP -> "returns to 0x%08x".formatted(by.target());
            case WAIT -> "stops the processor until an interrupt comes";
            case SYSCALL, SDBBP -> "is answered by the emulator, so what follows is fetched again";
            default -> "changes what a fetch gives, so what follows is fetched again";
        };
    }

    public String trap(TakenTrap taken) {
        SlotView victim = taken.victim();
        String what;
        if (victim.trap() != Trap.INTERRUPT) {
            String address = victim.trap().hasAddress() ? " at 0x%08x".formatted(victim.address()) : "";
            what = "exception %s (%s%s) is taken in M".formatted(taken.name(), victim.trap().description, address);
        } else if (taken.onBubble()) {
            what = "an interrupt is taken in M on a bubble, which stands for the instruction at 0x%08x"
                    .formatted(victim.pc());
        } else {
            what = "an interrupt is taken in M, in place of the " + name(victim);
        }
        return taken.handler().isEmpty()
                ? what + "; this processor has no handler"
                : what + "; the handler is at "
                        + addresses.apply(taken.handler().getAsInt());
    }

    private String trapInBrief(TakenTrap taken) {
        SlotView victim = taken.victim();
        return CpuText.trapInBrief(
                taken.name(), victim.trap(), taken.lines(), addresses.apply(victim.pc()), victim.address());
    }

    /** The instruction as assembly, or why there is a bubble; empty for an empty slot. */
    public String content(SlotView slot) {
        if (!slot.hasInstruction()) {
            return slot.state() == SlotView.State.BUBBLE ? slot.cause().label() : "";
        }
        return slot.fetchFailed() ? "(the fetch fails)" : names.text(slot.instruction().word, slot.pc());
    }

    /** What an instruction that completes has done, such as "writes $t0 = 3"; may be empty. */
    public String effect(SlotView slot) {
        StringJoiner parts = new StringJoiner(" and ");
        if (slot.instruction().transfersControl) {
            parts.add(slot.taken() ? "goes to " + addresses.apply(slot.target()) : "is not taken");
        } else if (slot.instruction().accessesMemory) {
            parts.add(Names.of(slot.instruction().kind) + "s at " + addresses.apply(slot.address()));
        }
        if (slot.writes()) {
            parts.add("writes " + assignment(slot.destination(), slot.result()));
        }
        return parts.toString();
    }

    /** What an instruction reads, works out or writes in its stage. */
    public List<String> values(SlotView slot) {
        if (slot.state() != SlotView.State.WORKS || slot.trap() != Trap.NONE) {
            return List.of();
        }
        return switch (slot.stage()) {
            case F -> List.of("word 0x%08x".formatted(slot.instruction().word));
            case D -> operands(slot).toList();
            case E -> Stream.concat(operands(slot), valuesInE(slot)).toList();
            case M -> valuesInM(slot);
            case W ->
                slot.writes()
                        ? List.of("%s <= 0x%08x".formatted(names.register(slot.destination()), slot.result()))
                        : List.of();
        };
    }

    private Stream<String> operands(SlotView slot) {
        return Stream.of(slot.first(), slot.second())
                .limit(slot.first().register() == slot.second().register() ? 1 : 2)
                .filter(operand -> operand.register() != 0)
                .map(operand -> names.register(operand.register())
                        + (operand.path().into.compareTo(slot.stage()) > 0
                                ? " comes in " + operand.path().into
                                : " = 0x%08x".formatted(operand.value())));
    }

    private static Stream<String> valuesInE(SlotView slot) {
        if (slot.instruction().accessesMemory) {
            return Stream.of("address 0x%08x".formatted(slot.address()));
        }
        boolean known = slot.destination() != 0 && slot.instruction().kind != InstructionKind.SYSTEM;
        return known ? Stream.of("result 0x%08x".formatted(slot.result())) : Stream.empty();
    }

    private static List<String> valuesInM(SlotView slot) {
        if (slot.instruction().accessesMemory) {
            boolean stores = slot.instruction().kind == InstructionKind.STORE;
            return List.of(
                    stores ? "stores 0x%08x".formatted(slot.second().value()) : "loads 0x%08x".formatted(slot.result()),
                    "at 0x%08x".formatted(slot.address()));
        }
        if (slot.instruction().transfersControl) {
            return List.of(slot.taken() ? "went to 0x%08x".formatted(slot.target()) : "was not taken");
        }
        return slot.writes() ? List.of("result 0x%08x".formatted(slot.result())) : List.of();
    }

    /** In decimal if the value is small, since it is then seldom an address or a mask. */
    private String assignment(int register, int value) {
        return names.register(register) + " = "
                + (value > -SMALL_NUMBER && value < SMALL_NUMBER ? Integer.toString(value) : "0x%08x".formatted(value));
    }

    private static SlotView multiplyUser(CycleView view) {
        return view.in(Stage.E).stream()
                .filter(slot -> slot.isLive() && slot.instruction().usesMultiplyUnit)
                .filter(slot -> slot.instruction().kind != InstructionKind.READ_HI_LO)
                .findFirst()
                .orElse(view.first(Stage.E));
    }

    private static SlotView memoryUser(CycleView view) {
        return youngest(view, Stage.M, slot -> slot.isLive() && slot.instruction().accessesMemory);
    }

    /** The stage's second slot if it has one that fits, or else its first. */
    private static SlotView youngest(CycleView view, Stage stage, Predicate<SlotView> fits) {
        return view.in(stage).stream().skip(1).filter(fits).findFirst().orElse(view.first(stage));
    }

    private static String name(SlotView slot) {
        return slot.instruction().spec.mnemonic;
    }
}

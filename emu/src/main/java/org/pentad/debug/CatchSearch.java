package org.pentad.debug;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.Execution;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.machine.TrapRecord;
import org.pentad.isa.Op;
import org.pentad.run.diagnosis.CpuText;
import org.pentad.run.inspect.kernel.Panics;
import org.pentad.util.BadInputException;

/** Looks for exceptions of some kind, for interrupts, or for instructions that write the TLB or leave a handler. */
public record CatchSearch(Target target, Predicate<Execution> traps, Set<Op> instructions) implements Search {
    private static final String PANIC = "panic";
    private static final Set<Trap> ROUTINE = Set.of(Trap.INTERRUPT, Trap.SYSCALL, Trap.TLB_REFILL);

    private static final Map<String, Set<Op>> INSTRUCTIONS =
            Map.of("tlb-write", Set.of(Op.TLBWI, Op.TLBWR), "return", Set.of(Op.RETURN_FROM_TRAP));

    /** Throws {@link BadInputException} unless the kind is one of {@link #kinds}, in any letter case. */
    public static Search of(Target target, String kind) {
        if (kind.equalsIgnoreCase(PANIC)) {
            return ofPanic(target);
        }
        String name = kind.toLowerCase(Locale.ROOT);
        if (!kinds(target).contains(name)) {
            throw new BadInputException("cannot catch '" + kind + "'; there are " + String.join(", ", kinds(target)));
        }
        return new CatchSearch(
                target, traps(target).getOrDefault(name, victim -> false), INSTRUCTIONS.getOrDefault(name, Set.of()));
    }

    private static Search ofPanic(Target target) {
        List<Integer> entries = Panics.entries(target.machine.debugInfo());
        if (entries.isEmpty()) {
            throw new BadInputException("cannot catch 'panic': the program has none of the functions "
                    + String.join(", ", Panics.FUNCTIONS));
        }
        return new BreakSearch(target, entries::contains);
    }

    public static List<String> kinds(Target target) {
        List<String> kinds = new ArrayList<>(traps(target).keySet());
        kinds.addAll(INSTRUCTIONS.keySet());
        kinds.add(PANIC);
        kinds.sort(null);
        return kinds;
    }

    private static Map<String, Predicate<Execution>> traps(Target target) {
        Map<String, Predicate<Execution>> kinds = new TreeMap<>();
        kinds.put("all", victim -> true);
        kinds.put("exception", victim -> victim.trap != Trap.INTERRUPT);
        kinds.put("fault", victim -> !ROUTINE.contains(victim.trap));
        kinds.put("interrupt", victim -> victim.trap == Trap.INTERRUPT);
        kinds.put("syscall", victim -> victim.trap == Trap.SYSCALL);
        kinds.put("breakpoint", victim -> victim.trap == Trap.BREAKPOINT);
        kinds.put(
                "illegal",
                victim -> victim.trap == Trap.RESERVED_INSTRUCTION || victim.trap == Trap.BRANCH_IN_DELAY_SLOT);
        kinds.put("misaligned", victim -> victim.trap == Trap.MISALIGNED);
        kinds.putAll(target.machine.cpu.trapKinds());
        return kinds;
    }

    public static String describe(Target target, TrapRecord trap) {
        return CpuText.trapInBrief(
                trap.name(target.machine.cpu), trap.trap, trap.lines, target.symbols.describe(trap.pc), trap.address);
    }

    @Override
    public @Nullable Stop trapped(Slot victim) {
        return traps.test(victim)
                ? new Stop(Stop.Reason.BREAKPOINT, describe(target, target.machine.traps.latest()))
                : null;
    }

    @Override
    public @Nullable Stop ranSystemInstruction(Slot slot) {
        if (!instructions.contains(slot.instruction.op)) {
            return null;
        }
        String effect = slot.instruction.op == Op.RETURN_FROM_TRAP
                ? "returns to " + target.symbols.describe(slot.target)
                : "writes TLB entry " + slot.target;
        return new Stop(
                Stop.Reason.BREAKPOINT,
                "%s at %s %s".formatted(slot.instruction, target.symbols.describe(slot.pc), effect));
    }
}

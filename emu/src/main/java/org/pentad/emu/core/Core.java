package org.pentad.emu.core;

import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.cpu.Access;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.cpu.Trap;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/**
 * What all cores have in common: the point at which an instruction completes or traps. Between two cycles, the
 * processor's state is always that between two instructions, with {@link #pc} the next one.
 */
public abstract sealed class Core implements Stateful permits Pipeline, SequentialCore {
    public final Cpu cpu;
    public final Clock clock;
    public final boolean delaySlots;

    public final Hooks hooks;
    public final RunLoop loop;
    public final ShortcutPort shortcutPort;

    final PerformanceCounters counters;
    final Datapath datapath;

    /** The next instruction to complete. */
    int pc;

    boolean inDelaySlot;

    /** In a delay slot: where the program goes on after it. */
    int afterDelaySlot;

    /** In a delay slot: the word of its branch, if that goes to itself; else 0. */
    int selfBranch;

    HostCalls hostCalls = HostCalls.NONE;
    boolean hasExceptions = true;

    /** How many traps and returns from traps there have been. */
    long trapsAndReturns;

    /** Under dual issue: the first instruction in M has completed, and the second is next; see {@link DualPipeline}. */
    boolean midCycle;

    /** In {@code wait}, until an interrupt is pending. */
    boolean sleeping;

    private HaltReason haltReason = HaltReason.NONE;
    private int status;

    Core(Cpu cpu, Clock clock, boolean delaySlots) {
        this.cpu = cpu;
        this.clock = clock;
        this.delaySlots = delaySlots;
        hooks = new Hooks(this);
        loop = new RunLoop(this);
        datapath = new Datapath(cpu, hooks);
        counters = new PerformanceCounters(cpu.isa());
        shortcutPort = new ShortcutPort(this);
    }

    public static Core create(CoreKind kind, CoreDesign design, Cpu cpu, Clock clock, boolean delaySlots) {
        if (kind != CoreKind.PIPELINE) {
            return new SequentialCore(cpu, clock, delaySlots, kind == CoreKind.MULTI_CYCLE ? design : null);
        }
        return design.issue().isDual()
                ? DualPipeline.create(cpu, clock, delaySlots, design)
                : new Pipeline(cpu, clock, delaySlots, design);
    }

    /** The commit point: the instruction takes effect, or traps. */
    final void complete(Slot slot) {
        if (cpu.interruptPending()) {
            // A bubble stands for the instruction that comes next.
            slot.pc = pc;
            slot.inDelaySlot = inDelaySlot;
            slot.trap = Trap.INTERRUPT;
            trap(slot);
            return;
        }
        if (!slot.isInstruction()) {
            countBubble(slot);
            return;
        }
        if (slot.trap != Trap.NONE || slot.outsideMemory || !(slot.settled || datapath.tryComplete(slot))) {
            completeRare(slot);
            return;
        }
        retire(slot);
    }

    private void countBubble(Slot bubble) {
        if (bubble.cause == CycleCause.FILL) {
            counters.fill();
        } else {
            counters.lose(bubble.cause, bubble.blame, 1);
        }
    }

    private void completeRare(Slot slot) {
        if (slot.outsideMemory) {
            hooks.fetchedOutsideMemory(slot, (int) cpu.translate(slot.pc, Access.FETCH));
        }
        if (slot.trap == Trap.NONE && slot.instruction.kind == InstructionKind.SYSTEM) {
            completeSystem(slot);
            return;
        }
        // For an instruction from memory, that has been tried already.
        if (slot.trap == Trap.NONE && !(slot.outsideMemory && datapath.tryComplete(slot))) {
            datapath.access(slot);
        }
        if (slot.trap != Trap.NONE) {
            trap(slot);
            return;
        }
        retire(slot);
    }

    private void completeSystem(Slot slot) {
        Op op = slot.instruction.op;
        boolean answered = (op == Op.SYSCALL || op == Op.SDBBP) && hostCalls.call(slot);
        Cpu.Flow flow = answered ? Cpu.Flow.NEXT : cpu.system(slot);
        if (slot.trap != Trap.NONE) {
            trap(slot);
            return;
        }
        retire(slot);
        if (flow == Cpu.Flow.RETURN) {
            pc = slot.target;
            trapsAndReturns++;
        } else if (flow == Cpu.Flow.SLEEP) {
            sleeping = true;
            clock.pause();
        }
        if (!cpu.isQuiet(slot.instruction)) {
            hooks.ranSystemInstruction(slot);
        }
        // The hazard unit knows nothing of the register that a host call writes.
        if (flow == Cpu.Flow.RETURN) {
            resume(slot);
        } else if (answered || flow == Cpu.Flow.SLEEP) {
            restart(slot);
        }
    }

    private void retire(Slot slot) {
        counters.retire(slot.instruction.spec, midCycle);
        if (slot.instruction.transfersControl) {
            retireBranch(slot);
        } else if (inDelaySlot) {
            retireDelaySlot(slot);
        } else {
            pc = slot.pc + Integer.BYTES;
        }
        if (hooks.observed) {
            hooks.retired(slot);
        }
    }

    private void retireBranch(Slot branch) {
        counters.add(Counter.BRANCHES);
        int next = branch.taken ? branch.target : returnAddress(branch.pc);
        if (delaySlots && !annulsDelaySlot(branch)) {
            pc = branch.pc + Integer.BYTES;
            inDelaySlot = true;
            afterDelaySlot = next;
            selfBranch = next == branch.pc ? branch.instruction.word : 0;
        } else {
            pc = next;
            if (next == branch.pc && spins(branch.instruction, branch.pc, datapath.nop) && !cpu.interruptCanCome()) {
                end(HaltReason.SPINS, 0);
            }
        }
    }

    private void retireDelaySlot(Slot slot) {
        counters.add(Counter.DELAY_SLOTS);
        if (slot.instruction.op == Op.NOP) {
            counters.add(Counter.NOPS_IN_DELAY_SLOTS);
        }
        pc = afterDelaySlot;
        inDelaySlot = false;
        if (selfBranch != 0 && spins(cpu.decoder.decode(selfBranch), pc, slot.instruction) && !cpu.interruptCanCome()) {
            end(HaltReason.SPINS, 0);
        }
    }

    private void trap(Slot victim) {
        if (!midCycle) {
            counters.lose(CycleCause.EXCEPTION, victim.pc, 1);
        }
        counters.add(victim.trap == Trap.INTERRUPT ? Counter.INTERRUPTS : Counter.EXCEPTIONS);
        if (victim.trap == Trap.TLB_REFILL) {
            counters.add(Counter.TLB_MISSES);
        }
        trapsAndReturns++;
        enterHandler(victim);
        victim.flush(CycleCause.EXCEPTION, victim.pc);
        restart(victim);
    }

    /** What a trap does, apart from its timing. */
    final void enterHandler(Slot victim) {
        if (hasExceptions) {
            pc = cpu.enterHandler(victim);
            inDelaySlot = false;
        } else {
            end(HaltReason.UNHANDLED_TRAP, victim.trap.ordinal());
        }
        hooks.trapped(victim, pc);
    }

    /** Whether a branch goes to itself and, once taken, is taken for ever. */
    public static boolean spins(Instruction branch, int pc, Instruction delaySlot) {
        return branch.kind != InstructionKind.JUMP_REGISTER
                && Semantics.target(branch, pc, 0) == pc
                && !branch.reads(delaySlot.destination)
                && delaySlot.op != Op.RETURN_FROM_TRAP;
    }

    /** The address after a branch and its delay slot. */
    public final int returnAddress(int branchPc) {
        return branchPc + (delaySlots ? 2 : 1) * Integer.BYTES;
    }

    final boolean annulsDelaySlot(Slot branch) {
        return branch.instruction.kind == InstructionKind.BRANCH_LIKELY && !branch.taken && delaySlots;
    }

    /** The address of the next instruction to complete. */
    public final int pc() {
        return pc;
    }

    public final boolean inDelaySlot() {
        return inDelaySlot;
    }

    /** In a delay slot: where the program goes on after it. */
    public final int afterDelaySlot() {
        return afterDelaySlot;
    }

    /** Sends the program back into a delay slot that a debugger has taken it out of. */
    public final void jumpIntoDelaySlot(int address, int after) {
        pc = address;
        inDelaySlot = true;
        afterDelaySlot = after;
        selfBranch = 0;
        sleeping = false;
        haltReason = HaltReason.NONE;
        refetch();
    }

    /** Sends the program elsewhere, between two cycles. */
    public final void jump(int address) {
        pc = address;
        inDelaySlot = false;
        sleeping = false;
        haltReason = HaltReason.NONE;
        refetch();
    }

    /** Drops the instructions in flight, after registers or memory were changed from outside. Only a jump undoes an end that the guest has asked for. */
    public final void refetch() {
        if (!haltReason.isAskedFor()) {
            haltReason = HaltReason.NONE;
        }
        discardInFlight();
    }

    /** The cycles so far, up to the write-back of the last instruction that has completed. */
    public final long cycles() {
        return clock.now == 0 ? 0 : clock.now + writeBackDelay();
    }

    /** The counts so far. Their cycles add up to the clock, which leaves out {@link #writeBackDelay} cycles of fill. */
    public final PerformanceCounters counters() {
        loop.fastPath.countRepeats();
        return counters;
    }

    /** From now on, notes which instruction each lost cycle is due to. */
    public final void keepLostCycles() {
        counters().keepLostCycles();
    }

    /** Whether it stands between the two instructions that complete in the next cycle, or runs the second of them. */
    public final boolean isMidCycle() {
        return midCycle;
    }

    public final boolean isSleeping() {
        return sleeping;
    }

    public final HaltReason haltReason() {
        return haltReason;
    }

    /** The status of an exit call or a verdict; for an unhandled trap, a number that tells traps apart. */
    public final int status() {
        return status;
    }

    /** Ends the run for good, once this cycle is over. */
    public final void end(HaltReason why, int withStatus) {
        haltReason = why;
        status = withStatus;
        clock.pause();
    }

    public final void setHostCalls(HostCalls calls) {
        hostCalls = calls;
    }

    /** Makes any exception end the run, for a processor that has none. */
    public final void forbidExceptions() {
        hasExceptions = false;
    }

    /** The cycles from an instruction's completing to the write of its register. */
    public abstract int writeBackDelay();

    /** Runs one cycle. */
    abstract void tick();

    /** The instruction that will complete or trap in the next cycle, if there is one. */
    abstract @Nullable Slot aboutToComplete();

    /** Writes the register that the next cycle would write first of all, so that others can see it. */
    abstract void finishWriteBack();

    /** Within a cycle: flushes all that is younger than the culprit, and goes on at {@link #pc}. */
    abstract void restart(Slot culprit);

    /** The same after a return from a trap, unless the fetch has gone there already. */
    abstract void resume(Slot eret);

    /** Between cycles: flushes every instruction that has not completed. */
    abstract void discardInFlight();

    /** Whether a {@link FastPath} can remember its timing. */
    abstract boolean hasRepeatableTiming();

    abstract Units units();

    /** This core as a {@link FastPath} needs it. */
    abstract TimingModel timing();

    @Override
    public void transfer(State state) {
        state.section("counters", counters());
        datapath.transfer(state);
        pc = state.of(pc);
        inDelaySlot = state.of(inDelaySlot);
        afterDelaySlot = state.of(afterDelaySlot);
        selfBranch = state.of(selfBranch);
        sleeping = state.of(sleeping);
        haltReason = state.of(haltReason);
        status = state.of(status);
        loop.fastPathAt = 0;
    }
}

package org.pentad.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.ForwardingPath;
import org.pentad.core.design.PipelineDesign;
import org.pentad.core.design.Prediction;
import org.pentad.core.design.Stage;
import org.pentad.cpu.Access;
import org.pentad.cpu.Cpu;
import org.pentad.cpu.Mmu;
import org.pentad.cpu.RegisterFile;
import org.pentad.devices.Clock;
import org.pentad.devices.State;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Semantics;

/**
 * The five-stage pipeline. Values travel through latches and forwarding paths, wrong-path instructions are fetched and
 * flushed, and exceptions are taken in M. How hazards are handled is data: a {@link PipelineDesign}.
 */
public final class Pipeline extends Core {
    public final PipelineDesign design;

    final FetchUnit fetchUnit;
    final MultiplyUnit multiplyUnit;
    final Units units;

    Slot f;
    Slot d;
    Slot e;
    Slot m;
    Slot w;

    /** The instructions in flight were fetched under this {@link Mmu#fetchEpoch}. */
    long checkedEpoch;

    private final RegisterFile registers;
    private final HazardUnit hazardUnit;
    private final @Nullable Cache dataCache;
    private final PipelineTiming timing;
    private final Slot scratch;
    private final boolean singleMemoryPort;
    private final boolean resolvesInE;

    /** For observers: what {@link #decode} has returned. */
    private CycleCause shownStall = CycleCause.USEFUL;

    /** The cycles for which everything waits for the data cache. */
    int missCycles;

    Pipeline(Cpu cpu, Clock clock, boolean delaySlots, PipelineDesign design) {
        super(cpu, clock, delaySlots);
        design.checkAgainst(delaySlots);
        this.design = design;
        registers = cpu.registers;
        singleMemoryPort = design.singleMemoryPort();
        resolvesInE = design.branchStage() == Stage.E;
        hazardUnit = new HazardUnit(design, listeners);
        multiplyUnit = new MultiplyUnit(design);
        units = new Units(this, design);
        fetchUnit = new FetchUnit(this, design, units);
        dataCache = units.dataCache;
        f = new Slot(datapath.nop);
        d = new Slot(datapath.nop);
        e = new Slot(datapath.nop);
        m = new Slot(datapath.nop);
        w = new Slot(datapath.nop);
        scratch = new Slot(datapath.nop);
        timing = new PipelineTiming(this);
    }

    /** The stages work side by side. Taking the older ones first lets each see what is forwarded to it. */
    @Override
    void tick() {
        clock.now++;
        if (missCycles > 0) {
            waitForDataCache();
            return;
        }
        writeBack();
        fetch();
        memory();
        execute();
        CycleCause stall = decode();
        showObservers(stall);
        advance(stall);
    }

    private void fetch() {
        if (!f.isInstruction()) {
            boolean portBusy = singleMemoryPort && m.isInstruction() && m.instruction.accessesMemory;
            fetchUnit.fetch(f, portBusy ? m : null);
        }
    }

    /** Returns why the instruction stalls, or {@link CycleCause#USEFUL} if it does not. */
    private CycleCause decode() {
        if (!d.isInstruction() || multiplyUnit.holdsE()) {
            return CycleCause.USEFUL;
        }
        Instruction instruction = d.instruction;
        CycleCause stall = hazardUnit.choosePaths(d, e, m);
        if (stall != CycleCause.USEFUL) {
            return stall;
        }
        if (instruction.usesMultiplyUnit && multiplyUnit.mustWait()) {
            return CycleCause.MULTIPLY_UNIT;
        }
        timing.issue(d);
        d.a = registers.get(instruction.source1);
        d.b = registers.get(instruction.source2);
        forward(d, Stage.D);
        if (instruction.transfersControl) {
            d.result = returnAddress(d.pc);
            if (!resolvesInE) {
                resolve(d);
            } else if (d.guessedTaken && !d.followed && instruction.kind != InstructionKind.JUMP_REGISTER) {
                steer(d, true, Semantics.target(instruction, d.pc, 0));
            }
        }
        return CycleCause.USEFUL;
    }

    private void execute() {
        if (!e.isInstruction() || multiplyUnit.continueHolding()) {
            return;
        }
        Instruction instruction = e.instruction;
        forward(e, Stage.E);
        if (e.settled) {
            e.result = registers.get(e.destination);
        } else if (!instruction.transfersControl) {
            datapath.execute(e);
            if (instruction.kind == InstructionKind.CONDITIONAL_MOVE && !e.taken) {
                // Younger instructions take this one for the register's producer, so it passes the old value on.
                e.result = m.destination == e.destination ? m.result : registers.get(e.destination);
            }
        }
        if (instruction.usesMultiplyUnit) {
            multiplyUnit.start(e, cpu.hiLo, listeners);
        } else if (instruction.transfersControl && resolvesInE) {
            resolve(e);
        }
    }

    private void memory() {
        forward(m, Stage.M);
        complete(m);
        if (m.isInstruction()) {
            countHazards(m);
        }
        if (cpu.mmu.fetchEpoch != checkedEpoch) {
            checkedEpoch = cpu.mmu.fetchEpoch;
            if (isOutdated(e) || isOutdated(d) || isOutdated(f)) {
                restart(m.pc);
            }
        }
    }

    private void writeBack() {
        if (w.destination != 0) {
            registers.set(w.destination, w.result);
        }
    }

    /** The clock edge: each instruction that is not held moves on, and a bubble fills the gap. */
    private void advance(CycleCause stall) {
        Slot free = w;
        w = m;
        if (multiplyUnit.holdsE()) {
            free.makeBubble(CycleCause.MULTIPLY_UNIT, e.pc);
            m = free;
        } else if (stall != CycleCause.USEFUL) {
            free.makeBubble(stall, d.pc);
            m = e;
            e = free;
        } else {
            free.makeBubble(CycleCause.FILL, 0);
            m = e;
            e = d;
            d = f;
            f = free;
        }
        multiplyUnit.tick();
        if (dataCache != null && m.isInstruction() && m.instruction.accessesMemory) {
            accessDataCache(dataCache);
        }
    }

    private void accessDataCache(Cache cache) {
        if (m.settled) {
            // Its stall has been added to the clock already.
            cache.count(Cache.HIT);
            multiplyUnit.busy = Math.max(0, multiplyUnit.busy - m.overlap);
        } else {
            missCycles = cache.count(
                    cache.lookUp(m.address, m.instruction.kind == InstructionKind.STORE ? Access.STORE : Access.LOAD));
        }
    }

    /** The multiplexers in front of a stage's operands. */
    private void forward(Slot slot, Stage stage) {
        if (slot.forwarded) {
            if (slot.path1.into == stage) {
                slot.a = valueOn(slot.path1, slot.a);
            }
            if (slot.path2.into == stage) {
                slot.b = valueOn(slot.path2, slot.b);
            }
        }
    }

    private int valueOn(ForwardingPath path, int fromRegisterFile) {
        if (path == ForwardingPath.REGISTER_FILE) {
            return fromRegisterFile;
        }
        return path.from == Stage.M ? m.result : path.from == Stage.W ? w.result : e.result;
    }

    private void resolve(Slot branch) {
        if (!branch.settled) {
            datapath.resolve(branch);
        }
        fetchUnit.learn(branch);
        branch.wrongTarget = branch.guessedTaken && branch.taken && branch.wasMisfetched();
        if (branch.wasMisfetched() || fetchUnit.awaitsBranch) {
            steer(branch, branch.taken, branch.target);
        }
        if (annulsDelaySlot(branch)) {
            Slot delaySlot = nextInstructionAfter(branch);
            if (delaySlot == null) {
                fetchUnit.redirect(returnAddress(branch.pc));
            } else {
                delaySlot.flush(CycleCause.WRONG_PATH, branch.pc);
            }
        }
    }

    /** Sends the fetch another way after a branch, and flushes what was fetched so far, but for the delay slot. */
    private void steer(Slot branch, boolean taken, int target) {
        branch.followed = taken;
        branch.followedTarget = target;
        Slot delaySlot = delaySlots ? nextInstructionAfter(branch) : null;
        if (d != branch && d != delaySlot && d.isInstruction()) {
            d.flush(CycleCause.WRONG_PATH, branch.pc);
        }
        if (f != delaySlot && f.isInstruction()) {
            f.flush(CycleCause.WRONG_PATH, branch.pc);
        }
        int next = taken ? target : returnAddress(branch.pc);
        if (delaySlots && delaySlot == null) {
            fetchUnit.redirectAfterDelaySlot(next);
        } else {
            fetchUnit.redirect(next);
        }
    }

    private @Nullable Slot nextInstructionAfter(Slot branch) {
        if (d != branch && d.isInstruction()) {
            return d;
        }
        return f.isInstruction() ? f : null;
    }

    @Override
    void restart(int culprit) {
        e.flush(CycleCause.EXCEPTION, culprit);
        d.flush(CycleCause.EXCEPTION, culprit);
        f.flush(CycleCause.EXCEPTION, culprit);
        multiplyUnit.releaseE();
        fetchUnit.redirect(pc);
        if (inDelaySlot) {
            fetchUnit.redirectAfterDelaySlot(afterDelaySlot);
        }
    }

    /** Whether a store or a TLB write has changed what a fetch from the slot's address gives. */
    private boolean isOutdated(Slot slot) {
        if (!slot.isInstruction()) {
            return false;
        }
        datapath.fetchAgain(scratch, slot);
        return scratch.instruction.word != slot.instruction.word || scratch.trap != slot.trap;
    }

    private void waitForDataCache() {
        writeBack();
        counters.lose(CycleCause.CACHE_MISS, m.pc, 1);
        showObservers(CycleCause.CACHE_MISS);
        multiplyUnit.tick();
        missCycles--;
    }

    private void countHazards(Slot retired) {
        if (retired.forwarded) {
            counters.use(retired.path1);
            counters.use(retired.path2);
        }
        if (retired.missedCache) {
            counters.add(Counter.COMPLETED_FETCH_MISSES);
        }
        if (retired.instruction.transfersControl && design.prediction() != Prediction.STALL) {
            if (retired.guessedTaken != retired.taken) {
                counters.add(Counter.MISPREDICTED);
            } else if (retired.wrongTarget) {
                counters.add(Counter.WRONG_TARGETS);
            }
        }
    }

    private void showObservers(CycleCause stall) {
        if (observed) {
            shownStall = stall;
            for (int i = 0; i < observers.size(); i++) {
                observers.get(i).clocked(this);
            }
        }
    }

    /** What a stage holds: for a {@link CycleObserver}, in this cycle; between cycles, for the next, with F still to fetch. */
    public Slot slot(Stage stage) {
        return switch (stage) {
            case F -> f;
            case D -> d;
            case E -> e;
            case M -> m;
            case W -> w;
        };
    }

    /** The address that F fetches next. */
    public int fetchPc() {
        return fetchUnit.pc;
    }

    /** For a {@link CycleObserver}: what keeps instructions from moving on at the end of this cycle, if anything does. */
    public Optional<Stall> stall() {
        if (missCycles > 0) {
            return Optional.of(Stall.withoutRegister(Stage.M, CycleCause.CACHE_MISS));
        }
        if (multiplyUnit.holdsE()) {
            return Optional.of(Stall.withoutRegister(Stage.E, CycleCause.MULTIPLY_UNIT));
        }
        if (shownStall == CycleCause.MULTIPLY_UNIT) {
            return Optional.of(Stall.withoutRegister(Stage.D, shownStall));
        }
        return shownStall == CycleCause.USEFUL ? Optional.empty() : Optional.of(hazardUnit.explain(d, e, m));
    }

    @Override
    public int writeBackDelay() {
        return 1;
    }

    @Override
    @Nullable
    Slot aboutToComplete() {
        return m.isInstruction() && missCycles == 0 ? m : null;
    }

    @Override
    void finishWriteBack() {
        writeBack();
    }

    @Override
    void discardInFlight() {
        // The write in W is done, and must not undo a change from outside.
        w.destination = 0;
        missCycles = 0;
        if (clock.now == 0) {
            fetchUnit.redirect(pc);
        } else {
            m.flush(CycleCause.EXCEPTION, pc);
            restart(pc);
        }
    }

    @Override
    boolean hasInterlocks() {
        return design.interlocks();
    }

    @Override
    Units units() {
        return units;
    }

    @Override
    TimingModel timing() {
        return timing;
    }

    @Override
    public void transfer(State state) {
        super.transfer(state);
        for (Stage stage : Stage.values()) {
            state.section(stage.name(), slot(stage).inSnapshot(cpu.decoder));
        }
        state.section("fetch", fetchUnit);
        state.section("multiply-unit", multiplyUnit);
        missCycles = state.of(missCycles);
        if (dataCache != null) {
            state.section("data-cache", dataCache);
        }
    }
}

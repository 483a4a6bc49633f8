package org.pentad.core;

import org.jspecify.annotations.Nullable;
import org.pentad.cpu.Cpu;
import org.pentad.devices.Clock;
import org.pentad.devices.State;
import org.pentad.isa.Instruction;
import org.pentad.isa.Op;

/**
 * One instruction at a time: in one cycle, or as the multi-cycle THINPAD processor takes them. With no overlap there
 * is no hazard, which makes this the reference for the pipeline.
 */
final class SequentialCore extends Core implements TimingModel {
    /** Fetch, decode, execute and write-back. */
    private static final int BASIC_CYCLES = 4;

    private static final int MOST_CYCLES = BASIC_CYCLES + 2;

    private final boolean multiCycle;
    private final Slot slot;
    private final Units units;
    private boolean prepared;

    /** The cycles that the current instruction has had. It takes effect in its last. */
    private int elapsed;

    SequentialCore(Cpu cpu, Clock clock, boolean delaySlots, boolean multiCycle) {
        super(cpu, clock, delaySlots);
        this.multiCycle = multiCycle;
        slot = new Slot(datapath.nop);
        units = new Units(this, null);
    }

    @Override
    void tick() {
        clock.now++;
        if (aboutToComplete() == null) {
            elapsed++;
            counters.fill();
            return;
        }
        elapsed = 0;
        prepared = false;
        complete(slot);
        if (slot.writesRegister()) {
            cpu.registers.set(slot.destination, slot.result);
        }
    }

    @Override
    @Nullable
    Slot aboutToComplete() {
        if (!prepared) {
            prepare();
        }
        return elapsed + 1 >= cyclesOf(slot.instruction) ? slot : null;
    }

    private void prepare() {
        prepared = true;
        datapath.fetch(slot, pc, inDelaySlot);
        slot.a = cpu.registers.get(slot.instruction.source1);
        slot.b = cpu.registers.get(slot.instruction.source2);
        if (slot.instruction.transfersControl) {
            slot.result = returnAddress(pc);
            datapath.resolve(slot);
        } else {
            datapath.execute(slot);
        }
    }

    private int cyclesOf(Instruction instruction) {
        if (!multiCycle) {
            return 1;
        }
        // The memory has no byte enables, so sb reads the word before it writes it.
        return BASIC_CYCLES + (instruction.op == Op.SB ? 2 : instruction.kind.accessesMemory() ? 1 : 0);
    }

    @Override
    public int writeBackDelay() {
        return 0;
    }

    @Override
    void finishWriteBack() {}

    @Override
    void restart(int culprit) {}

    @Override
    void discardInFlight() {
        prepared = false;
    }

    @Override
    boolean hasInterlocks() {
        return true;
    }

    @Override
    Units units() {
        return units;
    }

    @Override
    TimingModel timing() {
        return this;
    }

    @Override
    public boolean settle() {
        return elapsed == 0 && !inDelaySlot;
    }

    @Override
    public boolean canTimeFlushAt(int address) {
        return true;
    }

    @Override
    public int cyclesToComplete() {
        return 1;
    }

    @Override
    public int shapeSize() {
        return 0;
    }

    @Override
    public int saveShape(int[] shape) {
        return pc;
    }

    @Override
    public void loadShape(int[] shape, int nextPc) {
        pc = nextPc;
        inDelaySlot = false;
        prepared = false;
    }

    @Override
    public void replay(int instructions, boolean taken, int target) {
        for (int i = 0; i < instructions; i++) {
            datapath.fetch(slot, pc, inDelaySlot);
            slot.settled = true;
            slot.taken = taken;
            slot.target = target;
            clock.now += cyclesOf(slot.instruction);
            for (int cycle = 1; cycle < cyclesOf(slot.instruction); cycle++) {
                counters.fill();
            }
            complete(slot);
        }
    }

    @Override
    public int mostCycles(Instruction instruction) {
        return cyclesOf(instruction);
    }

    @Override
    public int mostCyclesInFlight() {
        return multiCycle ? MOST_CYCLES : 1;
    }

    @Override
    public void transfer(State state) {
        super.transfer(state);
        elapsed = state.of(elapsed);
        prepared = false;
    }
}

package org.pentad.emu.core;

import org.pentad.devices.Bus;
import org.pentad.devices.Memory;
import org.pentad.devices.State;
import org.pentad.emu.cpu.Access;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.cpu.Mmu;
import org.pentad.emu.cpu.QemuLink;
import org.pentad.emu.cpu.RegisterFile;
import org.pentad.emu.cpu.Trap;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/** What an instruction does in F, E and M. All cores share it, and decide only when. */
final class Datapath {
    final Instruction nop;

    private final Cpu cpu;
    private final Mmu mmu;
    private final int[] words;
    private final Hooks hooks;
    private long fetches;

    Datapath(Cpu cpu, Hooks hooks) {
        this.cpu = cpu;
        this.hooks = hooks;
        mmu = cpu.mmu;
        words = mmu.words;
        nop = cpu.decoder.decode(cpu.isa().spec("nop").orElseThrow().match);
    }

    /** Has no side effect, so a wrong path may be fetched. A fault travels with the slot to M. */
    void fetch(Slot slot, int pc, boolean inDelaySlot) {
        Instruction instruction = mmu.fetch(pc);
        if (instruction != null) {
            slot.begin(instruction, pc, inDelaySlot, ++fetches);
        } else {
            fetchOutsideMemory(slot, pc, inDelaySlot);
        }
        if (inDelaySlot && slot.instruction.transfersControl) {
            slot.begin(Instruction.reserved(slot.instruction.word), pc, true, fetches);
            slot.trap = Trap.BRANCH_IN_DELAY_SLOT;
        }
    }

    /** What a fetch from the original's address would give now. */
    void fetchAgain(Slot copy, Slot original) {
        fetch(copy, original.pc, original.inDelaySlot);
        fetches--;
    }

    private void fetchOutsideMemory(Slot slot, int pc, boolean inDelaySlot) {
        slot.begin(nop, pc, inDelaySlot, ++fetches);
        long physical = translate(slot, cpu.checksAlignment ? pc : pc & -Integer.BYTES, Integer.BYTES, Access.FETCH);
        if (physical >= 0) {
            slot.begin(cpu.decoder.decode(mmu.bus.peekCode((int) physical)), pc, inDelaySlot, fetches);
            slot.outsideMemory = mmu.bus.locateCode((int) physical) == Bus.NOWHERE;
        }
    }

    /** Decides a branch or jump. */
    void resolve(Slot slot) {
        slot.taken = Semantics.taken(slot.instruction, slot.a, slot.b);
        slot.target = Semantics.target(slot.instruction, slot.pc, slot.a);
        if ((slot.target & 3) != 0 && slot.taken && cpu.checksJumpTargets()) {
            slot.raise(Trap.MISALIGNED, Access.FETCH, slot.target);
        }
    }

    /** E, for all but branches and jumps. It changes nothing outside the slot. */
    void execute(Slot slot) {
        Instruction instruction = slot.instruction;
        int value = Semantics.compute(instruction, slot.pc, slot.a, slot.b);
        InstructionKind kind = instruction.kind;
        if (instruction.isPlain) {
            slot.result = value;
        } else if (instruction.accessesMemory) {
            slot.address = value;
        } else if (kind == InstructionKind.READ_HI_LO) {
            slot.result = Semantics.readHiLo(instruction.op, cpu.hiLo);
        } else {
            slot.result = value;
            if (kind == InstructionKind.CONDITIONAL_MOVE) {
                slot.taken = Semantics.moves(instruction, slot.b);
            } else if (kind == InstructionKind.CHECKED && Semantics.traps(instruction, slot.a, slot.b)) {
                slot.trap = instruction.spec.written != null ? Trap.OVERFLOW : Trap.TRAP;
            }
        }
    }

    /** M in the common case: no exception, no device and nobody watching. Otherwise it does nothing, and says so. */
    boolean tryComplete(Slot slot) {
        Instruction instruction = slot.instruction;
        if (instruction.isPlain) {
            return true;
        }
        InstructionKind kind = instruction.kind;
        if (kind == InstructionKind.LOAD) {
            return tryLoad(slot, instruction.op);
        }
        if (kind == InstructionKind.STORE) {
            return tryStore(slot, instruction.op);
        }
        if (instruction.usesMultiplyUnit) {
            cpu.hiLo = Semantics.hiLo(instruction.op, cpu.hiLo, slot.a, slot.b);
        }
        return kind != InstructionKind.SYSTEM;
    }

    private boolean tryLoad(Slot slot, Op op) {
        int index = op == Op.LL ? Bus.NOWHERE : mmu.locateLoad(slot.address, op.alignment);
        if (index == Bus.NOWHERE) {
            return false;
        }
        slot.result = Semantics.loaded(op, words[index], slot.address, slot.b);
        return true;
    }

    private boolean tryStore(Slot slot, Op op) {
        int index = op == Op.SC ? Bus.NOWHERE : mmu.locateStore(slot.address, op.alignment);
        if (index == Bus.NOWHERE) {
            return false;
        }
        words[index] = merge(slot, op, index);
        return true;
    }

    private int merge(Slot slot, Op op, int index) {
        slot.location = index;
        slot.wordBefore = words[index];
        slot.wordAfter = Memory.merge(
                slot.wordBefore, Semantics.stored(op, slot.address, slot.b), Semantics.lanes(op, slot.address));
        return slot.wordAfter;
    }

    /** Runs an instruction from the register file and into it, if {@link #tryComplete} or the processor agrees. */
    boolean tryAtOnce(Slot slot) {
        Instruction instruction = slot.instruction;
        RegisterFile registers = cpu.registers;
        if (instruction.kind == InstructionKind.SYSTEM) {
            return cpu.tryQuietly(instruction, registers.get(instruction.source1));
        }
        if (!instruction.transfersControl) {
            slot.a = registers.get(instruction.source1);
            slot.b = registers.get(instruction.source2);
            execute(slot);
        }
        if (slot.trap != Trap.NONE || !tryComplete(slot)) {
            return false;
        }
        if (slot.writesRegister()) {
            registers.set(slot.destination, slot.result);
        }
        return true;
    }

    /** Any load or store, with all that may come of it. */
    void access(Slot slot) {
        Op op = slot.instruction.op;
        boolean store = op.kind == InstructionKind.STORE;
        QemuLink link = op == Op.LL || op == Op.SC ? cpu.qemuLink() : null;
        if (link != null && store && !link.isAt(slot.address)) {
            slot.location = Bus.NOWHERE;
            slot.taken = false;
            slot.result = 0;
            return;
        }
        if (!cpu.checksAlignment) {
            slot.address &= -op.alignment;
        }
        long translation = translate(slot, slot.address, op.alignment, store ? Access.STORE : Access.LOAD);
        if (translation < 0) {
            return;
        }
        int physical = (int) translation;
        int index = mmu.bus.locate(physical, store);
        slot.location = Bus.NOWHERE;
        if (op == Op.SC) {
            slot.taken = link == null ? mmu.isLinked() : index != Bus.NOWHERE && link.holds(words[index]);
            slot.result = slot.taken ? 1 : 0;
            mmu.unlink();
            if (!slot.taken) {
                return;
            }
        }
        if (index == Bus.NOWHERE) {
            accessDevice(slot, physical, store);
            return;
        }
        if (store) {
            mmu.write(index, merge(slot, op, index), -1);
        } else {
            slot.result = Semantics.loaded(op, words[index], slot.address, slot.b);
        }
        if (op == Op.LL) {
            mmu.link(index);
            cpu.linked(physical);
            if (link != null) {
                link.link(slot.address, slot.result);
            }
        }
        hooks.accessedMemory(slot, physical);
    }

    private void accessDevice(Slot slot, int physical, boolean store) {
        Op op = slot.instruction.op;
        int lanes = Semantics.lanes(op, physical);
        if (cpu.checksDeviceAccess() && !mmu.bus.accepts(physical, lanes, store)) {
            slot.raise(Trap.BAD_ADDRESS, store ? Access.STORE : Access.LOAD, slot.address);
            return;
        }
        if (store) {
            slot.wordAfter = Semantics.stored(op, physical, slot.b) & lanes;
            mmu.bus.writeDevice(physical, slot.wordAfter, lanes);
        } else {
            slot.wordAfter = mmu.bus.readDevice(physical, lanes);
            slot.result = Semantics.loaded(op, slot.wordAfter, physical, slot.b);
        }
        hooks.accessedDevice(slot, physical);
    }

    /** The physical address, or a negative number once the slot has its trap. */
    private long translate(Slot slot, int address, int alignment, Access access) {
        if ((address & (alignment - 1)) != 0) {
            slot.raise(Trap.MISALIGNED, access, address);
            return -1;
        }
        long physical = cpu.translate(address, access);
        if (physical < 0) {
            slot.raise(Trap.ofTranslation(physical), access, address);
        }
        return physical;
    }

    void transfer(State state) {
        fetches = state.of(fetches);
    }
}

package org.pentad.core;

import org.pentad.core.design.Stage;
import org.pentad.cpu.Access;
import org.pentad.devices.Bus;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;

/** All that the shortcuts need of a core, beyond what any tool may use. They know nothing of stages or hazards. */
public final class ShortcutPort {
    /** Without the repeats that {@link Core#counters} would add first. */
    public final PerformanceCounters counters;

    public final Instruction nop;

    private final Core core;
    private final Slot scratch;

    ShortcutPort(Core core) {
        this.core = core;
        counters = core.counters;
        nop = core.datapath.nop;
        scratch = new Slot(nop);
    }

    public TimingModel timing() {
        return core.timing();
    }

    /** False under {@code --every-cycle}, and while an observer is attached. */
    public boolean isOpen() {
        return core.takesShortcuts();
    }

    /** Whether a stop condition or a trigger has to see the instruction at this address. */
    public boolean watchesInstruction(int pc) {
        return core.isWatched(pc);
    }

    /** Whether the stop condition has to see loads or stores of the word at this address. */
    public boolean watchesData(int address) {
        StopCondition condition = core.stopCondition;
        int word = address & -Integer.BYTES;
        int physical = (int) core.cpu.translate(word, Access.LOAD);
        return condition != null
                && (condition.covers(word, physical, Integer.BYTES, true)
                        || condition.covers(word, physical, Integer.BYTES, false));
    }

    /** Whether an instruction does the same in any cycle, as long as it raises nothing and stays in RAM. */
    public boolean mayRunAhead(Instruction instruction, int pc) {
        boolean plain = instruction.kind == InstructionKind.SYSTEM
                ? core.cpu.isQuiet(instruction)
                : instruction.kind != InstructionKind.BRANCH_LIKELY
                        && instruction.op != Op.LL
                        && instruction.op != Op.SC;
        return plain && !core.isWatched(pc);
    }

    /** Runs an instruction through {@link Semantics}, in no time. Returns false, with nothing changed, if it needs the stage loop. */
    public boolean tryExecute(Instruction instruction, int pc) {
        scratch.begin(instruction, pc, false, 0);
        return core.datapath.tryAtOnce(scratch);
    }

    /**
     * Decodes what may be in E, D and F after a store that is followed by {@code pc}. The pipeline would have to fetch
     * such a word again, and a store to a decoded word never runs ahead.
     */
    public void decodeAhead(int pc) {
        decodeAhead(pc, Stage.M.ordinal());
    }

    private void decodeAhead(int pc, int count) {
        int index = count == 0 ? Bus.NOWHERE : core.cpu.mmu.locateFetch(pc);
        if (index == Bus.NOWHERE) {
            return;
        }
        Instruction instruction = core.cpu.mmu.instructionAt(index);
        if (instruction.transfersControl && instruction.kind != InstructionKind.JUMP_REGISTER) {
            decodeAhead(Semantics.target(instruction, pc, 0), count - 1);
        }
        // After a jump there may be data, which is better left undecoded.
        boolean jumps = instruction.kind == InstructionKind.JUMP || instruction.kind == InstructionKind.JUMP_REGISTER;
        decodeAhead(pc + Integer.BYTES, jumps ? Math.min(count - 1, core.delaySlots ? 1 : 0) : count - 1);
    }
}

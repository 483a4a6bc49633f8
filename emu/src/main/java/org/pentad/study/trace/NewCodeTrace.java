package org.pentad.study.trace;

import java.util.HashSet;
import java.util.Set;
import org.pentad.emu.core.CycleObserver;
import org.pentad.emu.core.Slot;
import org.pentad.isa.Disassembler;

/** Each instruction the first time that it completes, as QEMU's {@code -d in_asm} shows code once. Other code at the same address is new. */
final class NewCodeTrace implements CycleObserver {
    /** After so many, it forgets them all, and shows each once more. */
    private static final int MAX_REMEMBERED = 1 << 20;

    private record Code(int pc, int word) {}

    private final TraceWriter lines;
    private final InstructionTrace instructions;
    private final Set<Code> seen = new HashSet<>();

    NewCodeTrace(TraceWriter lines) {
        this.lines = lines;
        instructions = new InstructionTrace(lines, new Disassembler(lines.machine.cpu.isa()));
    }

    @Override
    public void retired(Slot slot) {
        if (seen.size() == MAX_REMEMBERED) {
            seen.clear();
        }
        if (lines.coversNow(slot.pc) && seen.add(new Code(slot.pc, slot.instruction.word))) {
            instructions.retired(slot);
        }
    }
}

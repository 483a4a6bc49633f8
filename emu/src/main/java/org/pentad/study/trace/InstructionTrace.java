package org.pentad.study.trace;

import org.pentad.emu.core.CycleObserver;
import org.pentad.emu.core.Slot;
import org.pentad.isa.Disassembler;
import org.pentad.isa.InstructionKind;

/** Each instruction that completes, with what it changed. */
record InstructionTrace(TraceWriter lines, Disassembler disassembler) implements CycleObserver {
    private static final int WORD_COLUMN = 50;
    private static final int EFFECT_COLUMN = 88;

    @Override
    public void retired(Slot slot) {
        if (!lines.coversNow(slot.pc)) {
            return;
        }
        int word = slot.instruction.word;
        lines.begin(slot.pc).tab(WORD_COLUMN).hex(word).add("  ").add(disassembler.text(word, slot.pc));
        InstructionKind kind = slot.instruction.kind;
        if (slot.writesRegister()) {
            lines.tab(EFFECT_COLUMN).add(disassembler.register(slot.destination));
            lines.add(" <= ").hex(slot.result);
        }
        if (slot.writesMemory()) {
            lines.tab(EFFECT_COLUMN).add("*").hex(slot.address & -Integer.BYTES);
            lines.add(" <= ").hex(slot.wordAfter);
        } else if (kind.accessesMemory()) {
            lines.tab(EFFECT_COLUMN).add("at ").hex(slot.address);
        } else if (kind.transfersControl()) {
            lines.tab(EFFECT_COLUMN).add(slot.taken ? "to " : "not taken");
            if (slot.taken) {
                lines.place(slot.target);
            }
        } else if (kind.writesHiLo()) {
            long hiLo = lines.machine.cpu.hiLo;
            lines.tab(EFFECT_COLUMN).add("hi:lo <= ").hex((int) (hiLo >>> Integer.SIZE));
            lines.add(":").hex((int) hiLo);
        }
        lines.end();
    }
}

package org.pentad.emu.board;

import java.util.Set;
import java.util.function.UnaryOperator;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.cpu.QemuDecoding;
import org.pentad.emu.cpu.Quirk;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Op;

/** What a particular processor makes of each instruction of its instruction set. */
record InstructionSubset(CpuSpec cpu, Set<String> mnemonics) implements UnaryOperator<Instruction> {
    private static final Set<Op> TLB_OPS = Set.of(Op.TLBP, Op.TLBR, Op.TLBWI, Op.TLBWR);

    @Override
    public Instruction apply(Instruction decoded) {
        CpuModel model = cpu.model();
        Instruction instruction = model == null ? decoded : QemuDecoding.apply(model, cpu.isa(), decoded);
        if (instruction.word == 0 && cpu.has(Quirk.ZERO_IS_NOP)) {
            return cpu.isa().decode(cpu.isa().spec("nop").orElseThrow().match);
        }
        if (!isListed(instruction) || isMissing(instruction)) {
            return Instruction.reserved(instruction.word);
        }
        if (cpu.has(Quirk.WRAPS_ON_OVERFLOW)
                && (instruction.op == Op.ADD_CHECKED || instruction.op == Op.SUB_CHECKED)) {
            return instruction.actingAs(instruction.op == Op.ADD_CHECKED ? Op.ADD : Op.SUB);
        }
        return instruction;
    }

    /** A no-op is another name for a shift or an addition into register 0, and no list needs to name it. */
    private boolean isListed(Instruction instruction) {
        boolean noOp = instruction.op == Op.NOP && instruction.spec.mask == -1;
        return noOp || mnemonics.isEmpty() || mnemonics.contains(instruction.spec.mnemonic);
    }

    private boolean isMissing(Instruction instruction) {
        return (instruction.kind == InstructionKind.BRANCH_LIKELY && cpu.has(Quirk.NO_BRANCH_LIKELY))
                || (instruction.op == Op.COPROCESSOR_UNUSABLE && cpu.has(Quirk.RESERVED_COPROCESSORS))
                || (instruction.op == Op.SYSCALL && cpu.has(Quirk.NO_SYSCALL))
                || (cpu.tlbEntries() == 0 && TLB_OPS.contains(instruction.op));
    }
}

package org.pentad.generate;

import static org.pentad.generate.ProgramState.WORD;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntSupplier;
import org.pentad.isa.Disassembler;
import org.pentad.isa.Field;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.isa.Semantics;

/** The program being written. Each instruction goes where the model's PC is, so a taken branch leaves a hole. */
final class ProgramDraft {
    private final NavigableMap<Integer, Instruction> code = new TreeMap<>();
    private final NavigableMap<Integer, String> notes = new TreeMap<>();
    private ProgramState model = new ProgramState();

    /** The first address after all that is written or branched to. */
    private int frontier = ProgramState.TEXT_START;

    /** Operands come in the order of assembly; a branch's target is its distance in bytes. */
    static Instruction instruction(InstructionSpec spec, int... operands) {
        return Isa.MIPS32.decode(spec.encode(operands));
    }

    static Instruction instruction(String mnemonic, int... operands) {
        return instruction(Isa.MIPS32.spec(mnemonic).orElseThrow(), operands);
    }

    ProgramState model() {
        return model;
    }

    int pc() {
        return model.pc();
    }

    int frontier() {
        return frontier;
    }

    int value(int register) {
        return model.register(register);
    }

    boolean isWritten(int address) {
        return code.containsKey(address);
    }

    /** Whether the next fragment can start here. */
    boolean isSettled() {
        return !model.inSlot() && pc() >= frontier;
    }

    void emit(String mnemonic, int... operands) {
        emit(instruction(mnemonic, operands));
    }

    void emit(Instruction instruction) {
        place(instruction);
        model.run(instruction);
    }

    /** For what the model knows nothing of: devices, CP0, and instructions that raise an exception. */
    void emitUnmodelled(Instruction instruction) {
        place(instruction);
        model.advance();
    }

    private void place(Instruction instruction) {
        Rejected.unless(!isWritten(pc()));
        put(pc(), instruction);
        if (hasLabel(instruction)) {
            frontier = Math.max(frontier, Semantics.target(instruction, pc(), 0));
        }
    }

    void put(int address, Instruction instruction) {
        code.put(address, instruction);
        frontier = Math.max(frontier, address + WORD);
    }

    /** Runs what is already written, as the later rounds of a loop do. */
    void replay(int maxSteps) {
        int steps = 0;
        for (Instruction next = code.get(pc()); next != null; next = code.get(pc())) {
            Rejected.unless(++steps <= maxSteps);
            model.run(next);
        }
    }

    /** Writes a fragment that ends at or below {@code limit}, or leaves everything as it was. */
    boolean attempt(String note, int limit, Runnable fragment) {
        int start = pc();
        ProgramState before = model.copy();
        try {
            fragment.run();
            Rejected.unless(isSettled() && pc() <= limit);
        } catch (Rejected rejected) {
            code.tailMap(start).clear();
            model = before;
            frontier = start;
            return false;
        }
        frontier = pc();
        notes.put(start, note);
        return true;
    }

    void fillHoles(IntSupplier words) {
        for (int address = ProgramState.TEXT_START; address < frontier; address += WORD) {
            code.computeIfAbsent(address, hole -> Isa.MIPS32.decode(words.getAsInt()));
        }
    }

    void writeTo(StringBuilder out) {
        Set<Integer> targets = new HashSet<>();
        code.forEach((pc, instruction) -> {
            if (hasLabel(instruction)) {
                targets.add(Semantics.target(instruction, pc, 0));
            }
        });
        Disassembler disassembler = new Disassembler(Isa.MIPS32, true, ProgramDraft::label);
        code.forEach((pc, instruction) -> {
            if (!notes.getOrDefault(pc, "").isEmpty()) {
                out.append("# ").append(notes.get(pc)).append('\n');
            }
            if (targets.contains(pc)) {
                out.append(label(pc)).append(":\n");
            }
            // The table knows no operands for an instruction of the absent FPU.
            boolean floating = instruction.spec.mnemonic.endsWith("c1");
            out.append("    ")
                    .append(floating ? instruction.spec + " $f0, 0($0)" : disassembler.text(instruction.word, pc))
                    .append('\n');
        });
        if (targets.contains(frontier)) {
            out.append(label(frontier)).append(":\n");
        }
    }

    private static boolean hasLabel(Instruction instruction) {
        return instruction.kind == InstructionKind.JUMP || instruction.spec.operands.contains(Field.OFFSET);
    }

    private static String label(int address) {
        return "L" + Integer.toHexString(address);
    }
}

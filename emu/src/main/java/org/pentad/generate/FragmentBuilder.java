package org.pentad.generate;

import static org.pentad.generate.ProgramState.WORD;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pentad.isa.Field;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Op;

/** The steps that all fragments are made of: choosing registers and operands, constants, fillers. */
final class FragmentBuilder {
    static final int RA = 31;

    /** Left out are $24 to $27, which exceptions use, and $gp and $sp, which MARS does not start at 0. */
    private static final List<Integer> FREE_REGISTERS = IntStream.rangeClosed(1, RA - 1)
            .filter(number -> number < 24 || number == 30)
            .boxed()
            .toList();

    /** Few registers at a time, so that neighbours depend on each other by chance too. */
    private static final int POOL_SIZE = 6;

    private static final int HOT_BYTES = 32;
    private static final int TRIES = 20;
    private static final List<Integer> EDGES = List.of(0, 1, 0x7fff, 0x8000, 0xffff);

    final SeededRandom random;
    final AllowedInstructions allowed;
    final ProgramDraft draft = new ProgramDraft();

    private final List<Integer> pool;
    private final List<InstructionSpec> fillers;

    FragmentBuilder(SeededRandom random, AllowedInstructions allowed) {
        this.random = random;
        this.allowed = allowed;
        pool = new ArrayList<>(random.shuffled(FREE_REGISTERS).subList(0, POOL_SIZE));
        fillers = allowed.ordinary(AllowedInstructions::computes);
    }

    void seedRegisters() {
        pool.forEach(register -> constant(register, anyValue()));
    }

    /** Over a whole program, every register gets its turn. */
    void replaceRegister() {
        int newcomer = random.pick(FREE_REGISTERS);
        constant(newcomer, anyValue());
        if (!pool.contains(newcomer)) {
            pool.set(random.below(POOL_SIZE), newcomer);
        }
    }

    /** A register that is none of those given. */
    int register(int... taken) {
        return random.pick(pool.stream()
                .filter(register -> IntStream.of(taken).noneMatch(other -> other == register))
                .toList());
    }

    int anyValue() {
        return (allowed.has("lui") ? halfword() << 16 : 0) | halfword();
    }

    private int halfword() {
        return random.oneIn(5) ? random.pick(EDGES) : random.below(1 << 16);
    }

    void constant(int register, int value) {
        boolean wide = value >>> 16 != 0;
        if (wide) {
            Rejected.unless(allowed.has("lui"));
            draft.emit("lui", register, value >>> 16);
        }
        if (!wide || (value & 0xffff) != 0) {
            draft.emit("ori", register, wide ? register : 0, value & 0xffff);
        }
    }

    /** Mostly one of a few words, so that loads find what was stored; sometimes the top of memory. */
    int dataAddress(Op op) {
        int address = random.below(HOT_BYTES) & -op.alignment;
        // Not the very last word: MARS refuses its top byte.
        return random.oneIn(8) ? ProgramState.DATA_END - 3 * WORD + address % (2 * WORD) : address;
    }

    /** With a random immediate; a load or store gets the offset that leads into memory. */
    Instruction make(InstructionSpec spec, int destination, int first, int second) {
        int immediate = halfword();
        if (spec.kind.accessesMemory()) {
            immediate = dataAddress(spec.op) - draft.value(first);
            Rejected.unless(immediate == (short) immediate);
        }
        return make(spec, destination, first, second, immediate);
    }

    /** {@code first} and {@code second} are the registers that it reads, and {@code immediate} any other operand. */
    Instruction make(InstructionSpec spec, int destination, int first, int second, int immediate) {
        int[] operands = new int[spec.operands.size()];
        for (int i = 0; i < operands.length; i++) {
            Field field = spec.operands.get(i);
            if (field == spec.written) {
                operands[i] = destination;
            } else if (spec.read.contains(field)) {
                operands[i] = spec.read.indexOf(field) == 0 ? first : second;
            } else if (field == Field.SIZE || field == Field.SPAN) {
                operands[i] = random.between(1, Integer.SIZE - (immediate & 31));
            } else {
                operands[i] = immediate;
            }
        }
        return ProgramDraft.instruction(spec, operands);
    }

    /** A branch or jump to a label that is {@code words} ahead of it. */
    Instruction transfer(InstructionSpec spec, int first, int second, int words) {
        return make(spec, RA, first, second, WORD * words + (spec.kind == InstructionKind.JUMP ? draft.pc() : 0));
    }

    void jump(int words) {
        if (allowed.has("j") && random.oneIn(2)) {
            draft.emit("j", draft.pc() + WORD * words);
        } else {
            draft.emit("beq", 0, 0, WORD * words);
        }
    }

    /** An instruction that takes one cycle, and neither reads nor writes the given registers. */
    void filler(int... untouched) {
        overwrite(register(untouched), untouched);
    }

    /** Computes into a register, if possible something that a write log would miss if it were wrong. */
    void overwrite(int destination, int... unread) {
        for (int i = 0; i < TRIES; i++) {
            Instruction candidate = make(random.pick(fillers), destination, register(unread), register(unread));
            if (isTelling(candidate)) {
                draft.emit(candidate);
                return;
            }
        }
        draft.emit("ori", destination, 0, halfword());
    }

    private boolean isTelling(Instruction candidate) {
        ProgramState probe = draft.model().copy();
        try {
            probe.run(candidate);
        } catch (Rejected overflow) {
            return false;
        }
        int result = probe.register(candidate.destination);
        return result != 0 && result != draft.value(candidate.destination);
    }

    /** Fills an open slot, and leads on to the first address after all that is written. */
    void settle() {
        while (!draft.isSettled()) {
            if (draft.model().inSlot() || !isBlocked()) {
                anyInSlot();
            } else {
                jump((draft.frontier() - draft.pc()) / WORD);
            }
        }
    }

    private boolean isBlocked() {
        return IntStream.iterate(draft.pc(), address -> address < draft.frontier(), address -> address + WORD)
                .anyMatch(draft::isWritten);
    }

    private void anyInSlot() {
        if (random.oneIn(3)
                && !allowed.ordinary(spec -> spec.kind.accessesMemory()).isEmpty()) {
            draft.emit(
                    make(random.pick(allowed.ordinary(spec -> spec.kind.accessesMemory())), register(), 0, register()));
        } else {
            filler();
        }
    }

    /**
     * For a place that must never run: something that leaves a mark if it does. A mark in HI or LO is only of use to a
     * caller that reads them next.
     */
    Instruction tripwire(boolean inHiLoToo) {
        List<InstructionSpec> lasting = allowed.ordinary(spec -> spec.kind == InstructionKind.STORE
                || (inHiLoToo && (spec.kind == InstructionKind.MULTIPLY || spec.kind == InstructionKind.WRITE_HI_LO)));
        if (lasting.isEmpty() || random.oneIn(3)) {
            return ProgramDraft.instruction("ori", register(), 0, 0xdead);
        }
        InstructionSpec spec = random.pick(lasting);
        return make(spec, 0, spec.kind == InstructionKind.STORE ? 0 : register(), register());
    }
}

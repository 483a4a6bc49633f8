package org.pentad.isa;

/**
 * A decoded instruction word. Cores see nothing else, so they serve any instruction set.
 *
 * <p>A register that it does not have is register 0, and an immediate that it does not have is 0. So an ALU's second
 * input is always {@code source2 + immediate}.
 */
public final class Instruction {

    /** The row for words that are no instruction. Every table has it before its own rows. */
    static final InstructionSpec RESERVED =
            new InstructionSpec(0, new InstructionTable().row(".word", "", 0, Op.RESERVED));

    public final InstructionSpec spec;
    public final int word;
    public final Op op;
    public final InstructionKind kind;
    public final int destination;
    public final int source1;
    public final int source2;
    public final int immediate;
    public final OperandUse use1;
    public final OperandUse use2;

    /** The cycles from entering E until its result can be forwarded: 0 for a link address, 2 for what M gives. */
    public final int tnew;

    /** A bit for each register that it reads, but for register 0. */
    public final int sources;

    /** {@link InstructionKind#transfersControl}, kept here because every cycle asks. */
    public final boolean transfersControl;

    /** {@link InstructionKind#usesMultiplyUnit}, likewise. */
    public final boolean usesMultiplyUnit;

    /** {@link InstructionKind#accessesMemory}, likewise. */
    public final boolean accessesMemory;

    /** Whether it is over once E has worked out its result, as most are. */
    public final boolean isPlain;

    Instruction(InstructionSpec spec, int word) {
        this(spec, word, spec.op, spec.kind);
    }

    private Instruction(InstructionSpec spec, int word, Op op, InstructionKind kind) {
        this.spec = spec;
        this.word = word;
        this.op = op;
        this.kind = kind;
        transfersControl = kind.transfersControl();
        usesMultiplyUnit = kind.usesMultiplyUnit();
        accessesMemory = kind.accessesMemory();
        isPlain = kind == InstructionKind.ALU;
        destination = spec.written == null ? spec.link : spec.written.extract(word);
        source1 = spec.read.isEmpty() ? 0 : spec.read.get(0).extract(word);
        source2 = spec.read.size() < 2 ? 0 : spec.read.get(1).extract(word);
        sources = ((1 << source1) | (1 << source2)) & ~1;
        immediate = immediate(spec, word);
        tnew = transfersControl ? 0 : kind.accessesMemory() || kind == InstructionKind.SYSTEM ? 2 : 1;
        use1 = source1 == 0 ? OperandUse.NONE : use(op == Op.MTC0);
        use2 = source2 == 0 ? OperandUse.NONE : use(kind.accessesMemory());
    }

    /** What a processor makes of a word that it has no instruction for. */
    public static Instruction reserved(int word) {
        return new Instruction(RESERVED, word);
    }

    /** The same row with the meaning of another. */
    public Instruction actingAs(InstructionSpec other) {
        return new Instruction(spec, word, other.op, other.kind);
    }

    /** The same row with another meaning, such as for a processor whose {@code add} never overflows. */
    public Instruction actingAs(Op meaning) {
        return new Instruction(spec, word, meaning, meaning.kind);
    }

    /** The same instruction, for a word that differs only in bits that its processor ignores. */
    public Instruction encodedAs(int otherWord) {
        return new Instruction(spec, otherWord, op, kind);
    }

    /** A jump or branch that links. */
    public boolean isCall() {
        return transfersControl && destination != 0;
    }

    /** Register 0 is read by none. */
    public boolean reads(int register) {
        return (sources & (1 << register)) != 0;
    }

    private OperandUse use(boolean carriedToMemory) {
        if (transfersControl) {
            return OperandUse.BRANCH;
        }
        return carriedToMemory ? OperandUse.DATA : OperandUse.COMPUTE;
    }

    private static int immediate(InstructionSpec spec, int word) {
        int immediate = 0;
        for (Field field : spec.operands) {
            int value = field.extract(word);
            immediate = switch (field) {
                case RS, RT, RD, RDT, XD, XS1, XS2, HINT, ZIMM -> immediate;
                case UPPER -> value << 16;
                case U_IMM -> value << 12;
                case SEL -> (immediate << Field.SEL.width) | value;
                // A bit field travels as its mask.
                case SIZE, SPAN -> value <= 0 ? 0 : (-1 >>> (Integer.SIZE - value)) << immediate;
                default -> value;
            };
        }
        return immediate;
    }

    @Override
    public String toString() {
        return spec.mnemonic;
    }
}

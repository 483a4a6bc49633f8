package org.pentad.isa;

import java.util.Locale;

/** An operand's place in an instruction word. A table row's syntax names fields in lower case. */
public enum Field {
    // MIPS32
    RS(Syntax.REGISTER, 21, 5),
    RT(Syntax.REGISTER, 16, 5),
    RD(Syntax.REGISTER, 11, 5),
    /** {@code clz} and {@code clo} name their destination in both rd and rt. */
    RDT(Syntax.REGISTER, 11, 5),
    SA(Syntax.UNSIGNED, 6, 5),
    IMM(Syntax.SIGNED, 0, 16),
    UIMM(Syntax.UNSIGNED, 0, 16),
    /** The upper half of a word, as {@code lui} takes it. */
    UPPER(Syntax.UNSIGNED, 0, 16),
    /** In bytes, from the branch itself. */
    OFFSET(Syntax.RELATIVE, 0, 16),
    /** The low 28 bits of an address in the delay slot's 256 MiB region. */
    TARGET(Syntax.IN_REGION, 0, 26),
    CP0(Syntax.CONTROL_REGISTER, 11, 5),
    SEL(Syntax.UNSIGNED, 0, 3),
    HINT(Syntax.UNSIGNED, 16, 5),
    /** The width of {@code ext}'s field. */
    SIZE(Syntax.UNSIGNED, 11, 5),
    /** The width of {@code ins}'s field, encoded as its top bit. */
    SPAN(Syntax.UNSIGNED, 11, 5),

    /** The codes of a trap, of {@code break} as objdump splits it, of {@code syscall} and of {@code wait}. */
    TRAP_CODE(Syntax.UNSIGNED, 6, 10),
    BREAK_CODE(Syntax.UNSIGNED, 16, 10),
    CODE(Syntax.UNSIGNED, 6, 20),
    WAIT_CODE(Syntax.UNSIGNED, 6, 19),
    /** A register of a coprocessor that is not there, and all the bits of one of its operations. */
    FT(Syntax.CONTROL_REGISTER, 16, 5),
    CT(Syntax.CONTROL_REGISTER, 16, 5),
    OPERATION(Syntax.UNSIGNED, 0, 26),

    // RV32
    XD(Syntax.REGISTER, 7, 5),
    XS1(Syntax.REGISTER, 15, 5),
    XS2(Syntax.REGISTER, 20, 5),
    SHAMT(Syntax.UNSIGNED, 20, 5),
    I_IMM(Syntax.SIGNED, 20, 12),
    S_IMM(Syntax.SIGNED, 0, 12),
    U_IMM(Syntax.UNSIGNED, 12, 20),
    B_OFFSET(Syntax.RELATIVE, 0, 12),
    J_OFFSET(Syntax.RELATIVE, 0, 20),
    CSR(Syntax.CONTROL_REGISTER, 20, 12),
    ZIMM(Syntax.UNSIGNED, 15, 5),
    /** The accesses before and after a {@code fence}. */
    PRED(Syntax.UNSIGNED, 24, 4),
    SUCC(Syntax.UNSIGNED, 20, 4);

    /** How an operand is written in assembly. */
    public enum Syntax {
        REGISTER,
        CONTROL_REGISTER,
        SIGNED,
        UNSIGNED,
        RELATIVE,
        IN_REGION
    }

    public final Syntax form;
    public final int width;
    private final int shift;

    Field(Syntax form, int shift, int width) {
        this.form = form;
        this.shift = shift;
        this.width = width;
    }

    static Field named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** The operand as it is written in assembly; a branch's as its distance in bytes. */
    public int extract(int word) {
        int raw = bits(word, shift, width);
        return switch (this) {
            case IMM -> (short) word;
            case OFFSET -> ((short) word << 2) + 4;
            case TARGET -> raw << 2;
            case SIZE -> raw + 1;
            case SPAN -> raw + 1 - SA.extract(word);
            case I_IMM -> word >> 20;
            case S_IMM -> (word >> 25 << 5) | bits(word, 7, 5);
            case B_OFFSET ->
                (word >> 31 << 12) | (bits(word, 7, 1) << 11) | (bits(word, 25, 6) << 5) | (bits(word, 8, 4) << 1);
            case J_OFFSET ->
                (word >> 31 << 20) | (word & 0xff000) | (bits(word, 20, 1) << 11) | (bits(word, 21, 10) << 1);
            default -> raw;
        };
    }

    /** The inverse of {@link #extract}, on a word whose field is still zero. It drops bits that do not fit. */
    public int insert(int word, int value) {
        return word
                | switch (this) {
                    case RDT -> RD.insert(RT.insert(0, value), value);
                    case OFFSET -> bits(value - 4, 2, width);
                    case TARGET -> bits(value, 2, width);
                    case SIZE -> RD.insert(0, value - 1);
                    case SPAN -> RD.insert(0, value - 1 + SA.extract(word));
                    case S_IMM -> (bits(value, 5, 7) << 25) | (bits(value, 0, 5) << 7);
                    case B_OFFSET ->
                        (bits(value, 12, 1) << 31)
                                | (bits(value, 5, 6) << 25)
                                | (bits(value, 1, 4) << 8)
                                | (bits(value, 11, 1) << 7);
                    case J_OFFSET ->
                        (bits(value, 20, 1) << 31)
                                | (bits(value, 1, 10) << 21)
                                | (bits(value, 11, 1) << 20)
                                | (value & 0xff000);
                    default -> bits(value, 0, width) << shift;
                };
    }

    /** The bits of a word that the field takes. */
    int mask() {
        return switch (this) {
            case RDT -> RD.mask() | RT.mask();
            case S_IMM, B_OFFSET -> 0xfe000f80;
            case J_OFFSET -> U_IMM.mask();
            default -> ((1 << width) - 1) << shift;
        };
    }

    private static int bits(int word, int shift, int width) {
        return (word >>> shift) & ((1 << width) - 1);
    }
}

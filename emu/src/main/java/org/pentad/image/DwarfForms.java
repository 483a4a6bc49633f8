package org.pentad.image;

/** Reads the value of a DWARF attribute, whose form says how it is stored. */
final class DwarfForms {
    static final int IMPLICIT_CONST = 0x21;

    private static final int ADDR = 0x01;
    private static final int BLOCK2 = 0x03;
    private static final int BLOCK4 = 0x04;
    private static final int DATA2 = 0x05;
    private static final int DATA4 = 0x06;
    private static final int DATA8 = 0x07;
    private static final int STRING = 0x08;
    private static final int BLOCK = 0x09;
    private static final int BLOCK1 = 0x0a;
    private static final int DATA1 = 0x0b;
    private static final int FLAG = 0x0c;
    private static final int SDATA = 0x0d;
    private static final int STRP = 0x0e;
    private static final int UDATA = 0x0f;
    private static final int SEC_OFFSET = 0x17;
    private static final int EXPRLOC = 0x18;
    private static final int FLAG_PRESENT = 0x19;
    private static final int STRX = 0x1a;
    private static final int ADDRX = 0x1b;
    private static final int DATA16 = 0x1e;
    private static final int LINE_STRP = 0x1f;
    private static final int LOCLISTX = 0x22;
    private static final int RNGLISTX = 0x23;
    private static final int STRX1 = 0x25;
    private static final int STRX2 = 0x26;
    private static final int STRX3 = 0x27;
    private static final int STRX4 = 0x28;

    private final StringTable strings;
    private final StringTable lineStrings;

    DwarfForms(DebugSections sections) {
        strings = sections.strings(".debug_str");
        lineStrings = sections.strings(".debug_line_str");
    }

    /** Steps over a value that is no string, and gives "". */
    String string(DebugBytes in, int form) {
        return switch (form) {
            case STRING -> in.string();
            case STRP -> strings.at(in.offset());
            case LINE_STRP -> lineStrings.at(in.offset());
            default -> {
                number(in, form);
                yield "";
            }
        };
    }

    /** Steps over a value that is no number, and gives 0. Knows the forms that describe a unit or a file. */
    static long number(DebugBytes in, int form) {
        return switch (form) {
            case FLAG_PRESENT, IMPLICIT_CONST -> 0;
            case DATA1, FLAG, STRX1 -> in.u8();
            case DATA2, STRX2 -> in.u16();
            case STRX3 -> in.fixed(3);
            case DATA4, STRX4, ADDR -> in.fixed(4);
            case DATA8 -> in.fixed(8);
            case DATA16 -> in.skip(16);
            case SDATA -> in.sleb();
            case UDATA, STRX, ADDRX, LOCLISTX, RNGLISTX -> in.uleb();
            case STRP, LINE_STRP, SEC_OFFSET -> in.offset();
            case BLOCK1 -> in.skip(in.u8());
            case BLOCK2 -> in.skip(in.u16());
            case BLOCK4 -> in.skip(in.fixed(4));
            case BLOCK, EXPRLOC -> in.skip(in.uleb());
            case STRING -> {
                in.string();
                yield 0;
            }
            default -> throw new DamagedException("has a value of the unknown form 0x" + Integer.toHexString(form));
        };
    }
}

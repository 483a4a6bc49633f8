package org.pentad.image;

import org.jspecify.annotations.Nullable;

/** Reads source lines from stabs, the only debug information that ucore's own Makefiles ask for. */
final class StabsLines {
    private static final String SECTION = ".stab";
    private static final int ENTRY_BYTES = 12;

    private static final int N_UNDF = 0x00;
    private static final int N_FUN = 0x24;
    private static final int N_SLINE = 0x44;
    private static final int N_SO = 0x64;
    private static final int N_SOL = 0x84;

    private final StringTable strings;
    private final LineRows rows;
    private long stringsStart;
    private long stringsEnd;
    private String directory = "";
    private boolean afterDirectory;
    private @Nullable SourceFile file;
    /** Lines count from the start of their function; outside one, as in assembly, they are absolute. */
    private int function;

    private StabsLines(StringTable strings, LineRows rows) {
        this.strings = strings;
        this.rows = rows;
    }

    static void read(DebugSections sections, LineRows rows, Warnings warnings) {
        DebugBytes in = sections.bytes(SECTION);
        StabsLines stabs = new StabsLines(sections.strings(".stabstr"), rows);
        // ucore's linker script adds a byte after the last entry.
        while (in.remaining() >= ENTRY_BYTES) {
            long name = in.fixed(Integer.BYTES);
            int type = in.u8();
            in.skip(1);
            int line = in.u16();
            int value = (int) in.fixed(Integer.BYTES);
            try {
                stabs.entry(type, name, line, value);
            } catch (DamagedException e) {
                warnings.add(SECTION, e);
                stabs.file = null;
            }
        }
        rows.endWithSection();
    }

    private void entry(int type, long name, int line, int value) {
        switch (type) {
            case N_UNDF -> {
                // Unless the linker merged them, each object file has a header and strings of its own.
                stringsStart = stringsEnd;
                stringsEnd += Integer.toUnsignedLong(value);
            }
            case N_SO -> unit(string(name), value);
            case N_SOL -> file = rows.intern(new SourceFile(directory, string(name)));
            case N_FUN -> function(string(name), value);
            case N_SLINE -> {
                if (file != null) {
                    rows.add(function + value, file, line, true);
                }
            }
            default -> {}
        }
    }

    /** A name that ends with a slash is the directory of the next unit, and an empty one ends a unit. */
    private void unit(String name, int address) {
        rows.end(address);
        function = 0;
        boolean isDirectory = name.endsWith("/");
        if (isDirectory || !afterDirectory) {
            directory = isDirectory ? name : "";
        }
        afterDirectory = isDirectory;
        file = isDirectory || name.isEmpty() ? null : rows.intern(new SourceFile(directory, name));
    }

    /** With no name, this ends a function and the value is its size. */
    private void function(String name, int value) {
        if (name.isEmpty()) {
            rows.end(function + value);
            function = 0;
        } else if (name.contains(":F") || name.contains(":f")) {
            rows.end(value);
            function = value;
        }
    }

    private String string(long offset) {
        return offset == 0 ? "" : strings.at(stringsStart + offset);
    }
}

package org.pentad.image;

import java.util.HashMap;
import java.util.Map;

/** Finds where each unit was compiled. Before DWARF 5 a line table does not say; the unit's first entry does. */
final class DwarfUnits {
    private static final String SECTION = ".debug_info";
    private static final int DW_UT_COMPILE = 1;
    private static final int DW_AT_STMT_LIST = 0x10;
    private static final int DW_AT_COMP_DIR = 0x1b;
    /** Units may share abbreviations, so the sections' sizes do not bound the work. */
    private static final int MAX_ATTRIBUTES = 20_000_000;

    private final DebugBytes abbreviations;
    private final DwarfForms forms;
    private final Map<Long, String> directories = new HashMap<>();
    private int attributes;

    private DwarfUnits(DebugBytes abbreviations, DwarfForms forms) {
        this.abbreviations = abbreviations;
        this.forms = forms;
    }

    /** By the offset of the unit's line table. */
    static Map<Long, String> directories(DebugSections sections, DwarfForms forms, Warnings warnings) {
        DwarfUnits units = new DwarfUnits(sections.bytes(".debug_abbrev"), forms);
        DebugBytes info = sections.bytes(SECTION);
        try {
            while (info.remaining() > 0) {
                units.read(info.unit(SECTION, warnings));
            }
        } catch (DamagedException e) {
            warnings.add(SECTION, e);
        }
        return units.directories;
    }

    private void read(DebugBytes unit) {
        if (unit.remaining() == 0) {
            return;
        }
        // GCC for MIPS pairs units of version 5 with older line tables.
        boolean version5 = unit.u16() >= DwarfLineHeader.VERSION_5;
        if (version5 && unit.u8() != DW_UT_COMPILE) {
            return;
        }
        unit.skip(version5 ? 1 : 0); // the size of an address, on either side of the offset
        DebugBytes layout = abbreviations.from(unit.offset());
        unit.skip(version5 ? 0 : 1);
        seek(layout, unit.uleb());
        long lineTable = -1;
        String directory = "";
        for (long name = attribute(layout); name != 0; name = attribute(layout)) {
            int form = form(layout);
            if (name == DW_AT_COMP_DIR) {
                directory = forms.string(unit, form);
            } else {
                long value = DwarfForms.number(unit, form);
                lineTable = name == DW_AT_STMT_LIST ? value : lineTable;
            }
        }
        directories.put(lineTable, directory);
    }

    /** Moves to the attributes of the abbreviation with this code. */
    private void seek(DebugBytes layout, long code) {
        while (true) {
            long found = layout.uleb();
            if (found == 0) {
                throw new DamagedException("uses an abbreviation that is not defined");
            }
            layout.uleb(); // the tag
            layout.skip(1); // whether it has children
            if (found == code) {
                return;
            }
            while (attribute(layout) != 0) {
                form(layout);
            }
            form(layout);
        }
    }

    private long attribute(DebugBytes layout) {
        if (++attributes > MAX_ATTRIBUTES) {
            throw new DamagedException("has more than the limit of " + MAX_ATTRIBUTES + " attributes");
        }
        return layout.uleb();
    }

    private static int form(DebugBytes layout) {
        int form = (int) layout.uleb();
        if (form == DwarfForms.IMPLICIT_CONST) {
            layout.sleb();
        }
        return form;
    }
}

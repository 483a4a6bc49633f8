package org.pentad.isa;

import java.util.ArrayList;
import java.util.List;

/** Collects the rows of an instruction table. The first row that matches a word decodes it. */
final class Table {
    private final List<Row> rows = new ArrayList<>();

    Row row(String mnemonic, String syntax, int match, Op op) {
        Row row = new Row(mnemonic, syntax, match, op);
        rows.add(row);
        return row;
    }

    /** A branch that annuls its delay slot when it is not taken. */
    Row likely(String mnemonic, String syntax, int match, Op op) {
        Row row = row(mnemonic, syntax, match, op);
        row.likely = true;
        return row;
    }

    List<Spec> specs() {
        List<Spec> specs = new ArrayList<>();
        for (Row row : rows) {
            specs.add(new Spec(specs.size(), row));
        }
        return List.copyOf(specs);
    }

    static final class Row {
        final String mnemonic;
        final String syntax;
        final int match;
        final Op op;
        int ignored;
        int link;
        boolean likely;

        private Row(String mnemonic, String syntax, int match, Op op) {
            this.mnemonic = mnemonic;
            this.syntax = syntax;
            this.match = match;
            this.op = op;
        }

        void ignoring(int bits) {
            ignored = bits;
        }

        void linking(int register) {
            link = register;
        }
    }
}

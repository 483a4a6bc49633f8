package org.pentad.report.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.pentad.files.Names;
import org.pentad.report.TextTable;
import org.pentad.report.Words;

/** The forms that a comparison is written in. */
public enum Format {
    TEXT,
    CSV,
    JSON,
    HTML;

    /** By the extension, and text for any other. */
    public static Format suiting(Path file) {
        for (Format format : values()) {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith("." + Names.of(format))) {
                return format;
            }
        }
        return TEXT;
    }

    public String write(Comparison comparison) {
        return switch (this) {
            case TEXT -> text(comparison);
            case CSV -> Records.csv(comparison);
            case JSON -> Records.json(comparison);
            case HTML -> Page.of(comparison);
        };
    }

    private static String text(Comparison comparison) {
        TextTable table = new TextTable("l" + "r".repeat(comparison.rows().size()));
        List<Figures.Line> lines = new ArrayList<>(Figures.of(comparison));
        lines.add(0, new Figures.Line("", false, row -> row.contender().name()));
        for (Figures.Line line : lines) {
            List<String> cells = new ArrayList<>(List.of((line.detail() ? "  " : "") + line.label()));
            comparison.rows().stream().map(line.cell()).forEach(cells::add);
            table.row(cells);
        }
        String notes = comparison.notes().stream()
                .map(note -> Words.printable(note) + "\n")
                .collect(Collectors.joining());
        return table + (notes.isEmpty() ? "" : "\n" + notes);
    }
}

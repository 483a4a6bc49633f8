package org.pentad.report.compare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.pentad.files.Names;
import org.pentad.files.Printable;
import org.pentad.report.TextTable;

/** The forms that a comparison is written in. */
public enum ComparisonFormat {
    TEXT,
    CSV,
    JSON,
    HTML;

    /** By the extension, and text for any other. */
    public static ComparisonFormat suiting(Path file) {
        for (ComparisonFormat format : values()) {
            if (file.toString().toLowerCase(Locale.ROOT).endsWith("." + Names.of(format))) {
                return format;
            }
        }
        return TEXT;
    }

    public String write(Comparison comparison) {
        return switch (this) {
            case TEXT -> text(comparison);
            case CSV -> ComparisonRecords.csv(comparison);
            case JSON -> ComparisonRecords.json(comparison);
            case HTML -> ComparisonPage.of(comparison);
        };
    }

    private static String text(Comparison comparison) {
        TextTable table = new TextTable("l" + "r".repeat(comparison.rows().size()));
        List<ComparisonTable.TableRow> lines = new ArrayList<>(ComparisonTable.of(comparison));
        lines.add(
                0, new ComparisonTable.TableRow("", false, row -> row.compared().name()));
        for (ComparisonTable.TableRow line : lines) {
            List<String> cells = new ArrayList<>(List.of((line.detail() ? "  " : "") + line.label()));
            comparison.rows().stream().map(line.cell()).forEach(cells::add);
            table.row(cells);
        }
        String notes = comparison.notes().stream()
                .map(note -> Printable.of(note) + "\n")
                .collect(Collectors.joining());
        return table + (notes.isEmpty() ? "" : "\n" + notes);
    }
}

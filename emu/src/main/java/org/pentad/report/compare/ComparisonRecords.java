package org.pentad.report.compare;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.core.design.Preset;
import org.pentad.files.Names;
import org.pentad.files.Printable;
import org.pentad.report.Json;
import org.pentad.report.ReportText;
import org.pentad.report.Statistics;
import org.pentad.report.StatisticsJson;
import org.pentad.report.compare.Comparison.DesignResult;

/** A comparison for programs and spreadsheets: a record for each design. */
final class ComparisonRecords {
    private static final int PLACES = 4;

    private ComparisonRecords() {}

    static String json(Comparison comparison) {
        return comparison.rows().stream()
                .map(row -> Json.object(json -> {
                    write(json, design(comparison, row));
                    StatisticsJson.writeFields(json, row.statistics());
                    write(json, standing(comparison, row));
                }))
                .collect(Collectors.joining(",\n", "[\n", "\n]\n"));
    }

    private static void write(JsonGenerator json, Map<String, @Nullable Object> fields) throws IOException {
        for (Map.Entry<String, @Nullable Object> field : fields.entrySet()) {
            json.writePOJOField(field.getKey(), field.getValue());
        }
    }

    static String csv(Comparison comparison) {
        StringBuilder text = new StringBuilder();
        for (DesignResult row : comparison.rows()) {
            Statistics statistics = row.statistics();
            Map<String, @Nullable Object> fields = design(comparison, row);
            fields.put("cycles", statistics.cycles());
            fields.put("instructions", statistics.instructions());
            fields.put("cpi", rounded(OptionalDouble.of(statistics.cpi())));
            statistics.causes().forEach((cause, cycles) -> fields.put(ReportText.key(cause), cycles));
            fields.put("idle_cycles", statistics.idleCycles());
            fields.putAll(standing(comparison, row));
            if (text.isEmpty()) {
                text.append(String.join(",", fields.keySet())).append('\n');
            }
            text.append(
                    fields.values().stream().map(ComparisonRecords::cell).collect(Collectors.joining(",", "", "\n")));
        }
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        if (!(value instanceof String text)) {
            return value == null ? "" : value.toString();
        }
        // A spreadsheet takes what starts like this for a formula, in quotes or not.
        String plain = Printable.of(text).replaceFirst("^(?= *[=+\\-@])", "'");
        return plain.matches(".*[\",;].*") ? '"' + plain.replace("\"", "\"\"") + '"' : plain;
    }

    private static Map<String, @Nullable Object> design(Comparison comparison, DesignResult row) {
        Preset preset = row.compared().preset();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("core", Names.of(row.compared().core()));
        fields.put("hazards", preset == null ? null : Names.of(preset));
        fields.put("program", comparison.program());
        return fields;
    }

    private static Map<String, @Nullable Object> standing(Comparison comparison, DesignResult row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("clock_ps", comparison.clockPeriod(row));
        fields.put("time_ns", rounded(OptionalDouble.of(comparison.nanoseconds(row))));
        fields.put("speedup_cycles", rounded(comparison.speedUpInCycles(row)));
        fields.put("speedup_time", rounded(comparison.speedUpInTime(row)));
        fields.put("result", Comparison.result(row));
        fields.put("note", String.join("; ", comparison.notes(row)));
        return fields;
    }

    private static @Nullable BigDecimal rounded(OptionalDouble number) {
        return number.isPresent() ? new BigDecimal(ReportText.decimal(number.getAsDouble(), PLACES)) : null;
    }
}

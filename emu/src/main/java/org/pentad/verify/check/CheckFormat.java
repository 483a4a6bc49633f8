package org.pentad.verify.check;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.pentad.util.Json;
import org.pentad.util.Names;
import org.pentad.util.ReportText;
import org.pentad.verify.diff.TimingFit;

/** The forms in which a {@link CheckReport} is printed. */
public enum CheckFormat {
    TEXT,
    JSON;

    private static final int JSON_VERSION = 1;

    /** {@code again} is the command line that runs a failing case once more. */
    public String write(CheckReport report, String again) {
        return this == TEXT ? text(report, again) : json(report, again) + "\n";
    }

    /** For a check that could not be made. Text has only the message on standard error. */
    public String writeError(String message) {
        Map<String, @Nullable Object> fields = withVerdict("error");
        fields.put("error", message);
        return this == TEXT ? "" : Json.object(fields) + "\n";
    }

    private static Map<String, @Nullable Object> withVerdict(String verdict) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("version", JSON_VERSION);
        fields.put("verdict", verdict);
        return fields;
    }

    private static String text(CheckReport report, String again) {
        StringBuilder out = new StringBuilder();
        row(out, "CPU", report.cpu);
        row(out, "Run by", report.simulator);
        if (report.core != null) {
            String slots = Boolean.TRUE.equals(report.delaySlots) ? ", with delay slots" : ", without delay slots";
            String course = report.course.isEmpty() ? "" : "; checked as " + report.course;
            row(out, "Kind", Names.of(report.core) + slots + course);
        }
        row(out, "Instructions", String.join(" ", report.instructions));
        StringJoiner memories = new StringJoiner(", ");
        Optional.ofNullable(report.codeWords).ifPresent(words -> memories.add(words + " words of code"));
        Optional.ofNullable(report.dataWords).ifPresent(words -> memories.add(words + " words of data"));
        row(out, "Memory", memories.toString());
        for (int i = 0; i < report.covered.size(); i++) {
            row(out, i == 0 ? "Passed" : "", report.covered.get(i));
        }
        TimingSummary timing = report.timing;
        if (timing != null) {
            TimingFit.Fit fit = timing.fit();
            String options = fit.options().isEmpty() ? "pentad's, with no option" : String.join(" ", fit.options());
            String nearest = "nearest is %s; %d of %d writes still come sooner or later"
                    .formatted(options, fit.misses(), fit.writes());
            String classic = ReportText.decimal(timing.classicCpi(), 3);
            row(out, "CPI", ReportText.decimal(timing.cpi(), 3) + ", where classic has " + classic);
            row(out, "Timing", fit.misses() == 0 ? options : nearest);
        }
        report.notes.forEach(note -> row(out, "Note", note));
        CheckReport.Failure failure = report.failure;
        if (failure == null) {
            return out + (report.passed() ? "\nPASS\n" : "\nFAIL: " + report.flaw + "\n");
        }
        out.append("\nFAIL: ").append(failure.headline()).append("\n\n");
        failure.listing().forEach(line -> out.append("  ").append(line).append('\n'));
        out.append(failure.listing().isEmpty() ? "" : "\n").append(failure.report());
        if (!failure.files().isEmpty()) {
            out.append("\nKept in " + failure.folder() + ": " + String.join(", ", failure.files()));
        }
        return out
                + (failure.files().contains(Reference.PROGRAM) ? "\nTo run this case again:\n  " + again + "\n" : "\n");
    }

    private static void row(StringBuilder out, String label, String text) {
        if (!text.isEmpty()) {
            out.append("%-13s %s\n".formatted(label, text));
        }
    }

    private static String json(CheckReport report, String again) {
        Map<String, @Nullable Object> fields = withVerdict(report.passed() ? "pass" : "fail");
        fields.put("cpu", report.cpu);
        fields.put("simulator", report.simulator);
        fields.put("course", report.course);
        fields.put("core", report.core == null ? null : Names.of(report.core));
        fields.put("delay_slots", report.delaySlots);
        fields.put("code_words", report.codeWords);
        fields.put("data_words", report.dataWords);
        fields.put("instructions", report.instructions);
        fields.put("failing_instructions", report.failing);
        fields.put("passed", report.covered);
        fields.put("notes", report.notes);
        fields.put("timing", report.timing == null ? null : timing(report.timing));
        fields.put("reason", report.failure != null ? report.failure.headline() : report.flaw);
        fields.put("failure", report.failure == null ? null : failure(report.failure, again));
        return Json.object(fields);
    }

    private static Map<String, Object> timing(TimingSummary timing) {
        BigDecimal cpi = new BigDecimal(ReportText.decimal(timing.cpi(), 4));
        BigDecimal classic = new BigDecimal(ReportText.decimal(timing.classicCpi(), 4));
        TimingFit.Fit fit = timing.fit();
        return new TreeMap<>(
                Map.of("cpi", cpi, "classic_cpi", classic, "options", fit.options(), "exact", fit.misses() == 0));
    }

    private static Map<String, Object> failure(CheckReport.Failure failure, String again) {
        return new TreeMap<>(Map.of(
                "program", failure.listing(),
                "instructions", failure.instructions(),
                "causes", failure.causes(),
                "report", failure.report(),
                "folder", failure.folder().toString(),
                "files", failure.files(),
                "again", again));
    }
}

package org.pentad.report.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pentad.report.ReportText.decimal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.pentad.core.CycleCause;
import org.pentad.files.Printable;
import org.pentad.report.ReportText;
import org.pentad.report.Statistics;
import org.pentad.report.compare.Comparison.DesignResult;

/** A comparison as one HTML page that needs no script and no other file. */
final class ComparisonPage {
    private final Comparison comparison;
    private final StringBuilder html = new StringBuilder();

    private ComparisonPage(Comparison comparison) {
        this.comparison = comparison;
    }

    static String of(Comparison comparison) {
        return new ComparisonPage(comparison).write();
    }

    private String write() {
        add("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n");
        add("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
        add("<title>%s: what hazards cost</title>\n", comparison.program());
        html.append("<style>\n").append(style()).append("</style>\n</head>\n<body>\n");
        Statistics base = comparison.reference().statistics();
        add("<h1>%s</h1>\n", comparison.program());
        add(
                "<p class=\"lead\">%s instructions on board %s. Speed-ups are over the single-cycle core.</p>\n",
                ReportText.count(base.instructions()), base.config().board().name());
        cpiBars();
        speedUpBars();
        table();
        add("<ul id=\"notes\">\n");
        comparison.notes().forEach(note -> add("<li>%s</li>\n", note));
        add("</ul>\n</body>\n</html>\n");
        return html.toString();
    }

    private void cpiBars() {
        add("<h2>Cycles per instruction, by cause</h2>\n<ul class=\"legend\">\n");
        for (CycleCause cause : comparison.causes()) {
            add("<li><i class=\"%s\"></i>%s</li>\n", ReportText.key(cause), ReportText.of(cause));
        }
        add("</ul>\n<div id=\"cpi\" class=\"chart\">\n");
        // A design that has gone astray may complete next to nothing, and must not dwarf the others.
        double longest = comparison.rows().stream()
                .filter(row -> row.verdict().kind() != Agreement.Degree.DIFFERS)
                .mapToDouble(row -> row.statistics().cpi())
                .reduce(1, Math::max);
        for (DesignResult row : comparison.rows()) {
            Statistics statistics = row.statistics();
            openBar(row, statistics.cpi() / longest);
            for (CycleCause cause : comparison.causes()) {
                long cycles = statistics.cycles(cause);
                if (cycles > 0) {
                    add(
                            "<i class=\"%s\" style=\"width:%s\" title=\"%s: %s cycles, %s per instruction\"></i>",
                            ReportText.key(cause),
                            percent(Statistics.ratio(cycles, statistics.cycles())),
                            ReportText.of(cause),
                            ReportText.count(cycles),
                            decimal(Statistics.ratio(cycles, statistics.instructions()), 3));
                }
            }
            closeBar(row, decimal(statistics.cpi(), 3) + (statistics.cpi() > longest ? ", off the scale" : ""));
        }
        add("</div>\n");
    }

    private void speedUpBars() {
        StageDelays delays = comparison.delays();
        add("<h2>Speed-up in time</h2>\n");
        add(
                "<p class=\"lead\">F, D, E, M and W take %s ps, and the latches %s ps.</p>\n",
                delays.stages().stream().map(String::valueOf).collect(Collectors.joining(", ")), delays.latch());
        add("<div id=\"speed-up\" class=\"chart\">\n");
        double longest = comparison.rows().stream()
                .mapToDouble(row -> comparison.speedUpInTime(row).orElse(0))
                .reduce(1, Math::max);
        for (DesignResult row : comparison.rows()) {
            openBar(row, comparison.speedUpInTime(row).orElse(0) / longest);
            add("<i class=\"useful\" style=\"width:100%%\"></i>");
            closeBar(row, ComparisonTable.factor(comparison.speedUpInTime(row)));
        }
        add("</div>\n");
    }

    private void openBar(DesignResult row, double length) {
        add(
                "<div class=\"row %s\"><b>%s</b>",
                Comparison.result(row), row.compared().name());
        add("<div class=\"track\"><div class=\"bar\" style=\"width:%s\">", percent(Math.min(1, length)));
    }

    private void closeBar(DesignResult row, String value) {
        boolean differs = row.verdict().kind() == Agreement.Degree.DIFFERS;
        add("</div><span>%s%s</span></div></div>\n", value, differs ? " (result differs)" : "");
    }

    private void table() {
        List<DesignResult> rows = comparison.rows();
        add("<h2>All figures</h2>\n<div class=\"scroll\"><table>\n<thead><tr><td></td>");
        rows.forEach(row -> add(
                "<th scope=\"col\" class=\"%s\">%s</th>",
                Comparison.result(row), row.compared().name()));
        add("</tr></thead>\n<tbody>\n");
        for (ComparisonTable.TableRow line : ComparisonTable.of(comparison)) {
            add("<tr class=\"%s\"><th scope=\"row\">%s</th>", line.detail() ? "detail" : "main", line.label());
            rows.forEach(row -> add(
                    "<td class=\"%s\">%s</td>",
                    Comparison.result(row), line.cell().apply(row)));
            add("</tr>\n");
        }
        add("</tbody>\n</table></div>\n");
    }

    /** Every value is escaped, so no name from a user's file can become markup. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency of its own.
    private void add(String markup, Object... values) {
        Object[] escaped = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            escaped[i] = Printable.of(values[i].toString())
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;");
        }
        html.append(markup.formatted(escaped));
    }

    private static String percent(double share) {
        return decimal(100 * share, 3) + "%";
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(ComparisonPage.class.getResourceAsStream("page.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

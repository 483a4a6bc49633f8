package org.pentad.study.compare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.CycleCause;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.Preset;
import org.pentad.study.statistics.Metric;
import org.pentad.study.statistics.MetricValue;
import org.pentad.util.Json;
import org.pentad.util.Names;
import org.pentad.util.ReportText;

/**
 * What one design made of one program. All that a sweep shows is made from these, so merged shards look like the whole.
 *
 * @param core null if nothing ran, and in a mean of different cores
 * @param varied the value of each of the sweep's keys
 * @param exitCode that of the single-cycle core's run of the program
 */
record ResultRow(
        @Nullable CoreKind core,
        @Nullable Preset preset,
        String program,
        Map<String, String> varied,
        Map<Metric, MetricValue> values,
        Verdict verdict,
        List<String> notes,
        int exitCode) {
    /** Every record has these, as null where there is no value. They are the ones that have a mean. */
    static final List<Metric> FIGURES = List.of(
            Metric.CYCLES,
            Metric.INSTRUCTIONS,
            Metric.CPI,
            Metric.CLOCK_PS,
            Metric.TIME_NS,
            Metric.SPEEDUP_CYCLES,
            Metric.SPEEDUP_TIME);

    /** The decimal places of times, speed-ups and means in JSON and CSV. */
    static final int PLACES = 4;

    String design() {
        return Names.of(preset != null ? preset : Objects.requireNonNull(core));
    }

    String valueOf(String key) {
        return Objects.requireNonNull(varied.get(key));
    }

    String note() {
        return String.join("; ", notes);
    }

    /** As a shard file has it, so that it is the same after a merge. */
    OptionalDouble number(Metric metric) {
        MetricValue value = values.get(metric);
        return value instanceof MetricValue.Scalar scalar
                ? OptionalDouble.of(scalar.json().doubleValue())
                : value instanceof MetricValue.HitRate rate
                        ? OptionalDouble.of(rate.hits().rate())
                        : OptionalDouble.empty();
    }

    String text(Metric metric) {
        OptionalDouble number = number(metric);
        return number.isPresent()
                ? metric.text(number.getAsDouble())
                : values.get(metric) instanceof MetricValue.Text text ? text.json() : "-";
    }

    /** Empty for a row that is no run. */
    Map<String, Long> stalls() {
        return values.get(Metric.STALLS) instanceof MetricValue.Breakdown stalls ? stalls.json() : Map.of();
    }

    /** What two runs of one design have in common, as a shard file has it. */
    String figures() {
        Map<String, @Nullable Object> figures = new LinkedHashMap<>();
        values.forEach((metric, value) -> figures.put(metric.key, value.json()));
        figures.remove(Metric.HOST_SECONDS.key);
        return verdict + Json.object(figures);
    }

    long cycles(CycleCause cause) {
        return stalls().getOrDefault(ReportText.key(cause), 0L);
    }

    /** Whether its figures are those of a run that did what the single-cycle core did. */
    boolean isSound() {
        return values.containsKey(Metric.SPEEDUP_CYCLES);
    }
}

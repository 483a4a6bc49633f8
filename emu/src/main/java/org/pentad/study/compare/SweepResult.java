package org.pentad.study.compare;

import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pentad.study.statistics.Metric;
import org.pentad.study.statistics.MetricValue;

/** The rows of a sweep, or of a shard of it. */
public final class SweepResult {
    /** What all shards of a sweep have in common. */
    record Origin(String id, List<String> keys, int rows, int shards) {}

    /**
     * The {@link Fingerprints} of what a shard has read.
     *
     * @param inputs what the sweep's id is made of
     * @param typed for each program that this shard has run, the standard input that it took
     */
    record Reading(Map<String, String> inputs, Map<String, String> typed) {}

    final Origin origin;
    final Reading reading;
    final List<String> keys;
    final SortedMap<Integer, ResultRow> byNumber;
    final List<ResultRow> runs;
    final List<String> programs;

    /** A whole sweep of several programs has one for each combination. */
    final List<ResultRow> means;

    /** The runs, and then the means. */
    final List<ResultRow> rows;

    /** Null after a merge, since shards do not store them. */
    final @Nullable StageDelays delays;

    SweepResult(Origin origin, Reading reading, SortedMap<Integer, ResultRow> byNumber, @Nullable StageDelays delays) {
        this.origin = origin;
        this.reading = reading;
        this.byNumber = byNumber;
        this.delays = delays;
        keys = origin.keys;
        runs = List.copyOf(byNumber.values());
        programs = runs.stream().map(ResultRow::program).distinct().toList();
        boolean hasMeans = runs.size() == origin.rows && programs.size() > 1;
        Collection<List<ResultRow>> combinations = hasMeans ? groups(runs, ResultRow::varied) : List.of();
        means = combinations.stream().map(SweepResult::mean).toList();
        rows = Stream.concat(runs.stream(), means.stream()).toList();
    }

    /** That of the first program that has failed, or 0. */
    public int exitCode() {
        return runs.stream()
                .mapToInt(ResultRow::exitCode)
                .filter(code -> code != 0)
                .findFirst()
                .orElse(0);
    }

    /** For the user: the keys whose values have all given the same figures. A shard cannot tell. */
    public List<String> remarks() {
        return keys.stream()
                .filter(key -> runs.size() == origin.rows && changesNothing(key))
                .map(key -> "--vary %s has no effect here: its values all give the same figures".formatted(key))
                .toList();
    }

    private boolean changesNothing(String key) {
        Collection<List<ResultRow>> rivals = groups(runs, row -> {
            Map<String, String> others = new HashMap<>(row.varied());
            others.remove(key);
            return List.of(row.program(), others);
        });
        return rivals.stream().anyMatch(rows -> rows.size() > 1 && rows.get(0).isSound())
                && rivals.stream()
                        .allMatch(rows -> groups(rows, ResultRow::figures).size() == 1);
    }

    /** See {@link Sweep#keys}. */
    boolean isPlain() {
        return keys.isEmpty();
    }

    /** Of the items that agree in the key, in the order in which they first come. */
    static <T> Collection<List<T>> groups(List<T> items, Function<T, Object> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private static ResultRow mean(List<ResultRow> group) {
        boolean sound = group.stream().allMatch(ResultRow::isSound);
        Map<Metric, MetricValue> values = new EnumMap<>(Metric.class);
        for (Metric metric : ResultRow.FIGURES) {
            double logarithms = group.stream()
                    .mapToDouble(row -> Math.log(row.number(metric).orElse(0)))
                    .sum();
            double mean = Math.exp(logarithms / group.size());
            if (sound && Double.isFinite(mean)) {
                values.put(metric, MetricValue.rounded(mean, ResultRow.PLACES));
            }
        }
        ResultRow first = group.get(0);
        return new ResultRow(
                group.stream().allMatch(row -> row.core() == first.core()) ? first.core() : null,
                group.stream().allMatch(row -> row.preset() == first.preset()) ? first.preset() : null,
                "geometric mean",
                first.varied(),
                values,
                sound ? Verdict.MEAN : Verdict.NOT_RUN,
                sound ? List.of() : List.of("not every program has a result"),
                0);
    }
}

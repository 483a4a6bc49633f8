package org.pentad.study.compare;

import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.core.CycleCause;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.Preset;
import org.pentad.study.statistics.Metric;
import org.pentad.study.statistics.MetricValue;
import org.pentad.study.statistics.Statistics;
import org.pentad.util.BadInputException;
import org.pentad.util.Names;
import org.pentad.util.ReportText;

/** Reads an object of a shard file. A key that is missing, unknown or of a wrong type is a {@link BadInputException}. */
final class ShardRecord {
    /** The deepest list has objects that hold objects. */
    private static final int MAX_NESTING = 4;

    /** What rounding, or a tool that copies JSON, may have changed a figure by. */
    private static final double TOLERANCE = 1e-3;

    /** Each key is removed as it is read, so the unknown ones stay. */
    private final Map<?, ?> fields;

    ShardRecord(Map<?, ?> fields) {
        this.fields = new LinkedHashMap<>(fields);
    }

    /** The reverse of {@link SweepRecords#fields}. */
    ResultRow row(List<String> keys, int exitCode) {
        CoreKind core = constant("core", CoreKind.class);
        Preset preset = constant("hazards", Preset.class);
        Map<String, String> varied = new LinkedHashMap<>();
        keys.forEach(key -> varied.put(key, take(key, String.class)));
        fields.keySet().removeAll(List.of("core", "hazards"));
        Verdict verdict = Names.parse(Verdict.class, take("result", String.class));
        require(verdict != Verdict.MEAN, "result", "is a mean, which no shard has");
        require(core != null || verdict == Verdict.NOT_RUN, "core", "is missing");
        Map<Metric, MetricValue> values = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            if (verdict == Verdict.NOT_RUN) {
                require(fields.get(metric.key) == null, metric.key, "has a value in a row that was not run");
            } else if (mustHave(metric, verdict) || fields.get(metric.key) != null) {
                values.put(metric, value(metric));
            }
            fields.remove(metric.key);
        }
        String note = take("note", String.class);
        List<String> notes = note.isEmpty() ? List.of() : List.of(note);
        String program = take("program", String.class);
        refuseOthers();
        ResultRow row = new ResultRow(core, preset, program, varied, values, verdict, notes, exitCode);
        if (verdict != Verdict.NOT_RUN) {
            refuseContradictions(row);
        }
        return row;
    }

    private static void refuseContradictions(ResultRow row) {
        double cycles = row.number(Metric.CYCLES).orElseThrow();
        double instructions = row.number(Metric.INSTRUCTIONS).orElseThrow();
        double stalls =
                row.stalls().values().stream().mapToDouble(Long::doubleValue).sum();
        require(
                Math.abs(stalls - cycles) <= Math.ulp(cycles) * row.stalls().size(),
                Metric.STALLS.key,
                "do not add up to its cycles");
        requireAbout(row, Metric.CPI, instructions == 0 ? 0 : cycles / instructions);
        requireAbout(row, Metric.TIME_NS, cycles * row.number(Metric.CLOCK_PS).orElseThrow() / Baseline.PICOS_A_NANO);
    }

    private static void requireAbout(ResultRow row, Metric metric, double expected) {
        double error = Math.abs(row.number(metric).orElseThrow() - expected);
        require(error <= TOLERANCE * Math.max(1, expected), metric.key, "does not fit its cycles");
    }

    /** Any other may be missing, since the design may not have the unit, or the shard may be older than the metric. */
    private static boolean mustHave(Metric metric, Verdict verdict) {
        return switch (metric) {
            case CYCLES, INSTRUCTIONS, CPI, STALLS, IDLE_CYCLES, CLOCK_PS, TIME_NS -> true;
            case SPEEDUP_CYCLES, SPEEDUP_TIME -> verdict == Verdict.SAME || verdict == Verdict.TIMING;
            default -> false;
        };
    }

    private MetricValue value(Metric metric) {
        String key = metric.key;
        return switch (metric.type) {
            case COUNT, PICOSECONDS -> MetricValue.of(count(key));
            case DECIMAL, FACTOR -> MetricValue.of(decimal(key));
            case HIT_RATE -> part(key).hitRate();
            case BREAKDOWN ->
                new MetricValue.Breakdown(
                        metric == Metric.STALLS ? part(key).stalls() : part(key).counts());
            case TEXT -> new MetricValue.Text(take(key, String.class));
            case LIST -> {
                List<?> list = take(key, List.class);
                checkTree(key, list, 1);
                yield new MetricValue.Listing(list);
            }
        };
    }

    /** A list is only passed on, and has to be fit for that. */
    private static void checkTree(String key, @Nullable Object node, int depth) {
        require(depth <= MAX_NESTING, key, "is nested too deeply");
        if (node instanceof Number number) {
            inRange(key, number);
        } else if (node instanceof List<?> items) {
            items.forEach(item -> checkTree(key, item, depth + 1));
        } else if (node instanceof Map<?, ?> parts) {
            parts.values().forEach(part -> checkTree(key, part, depth + 1));
        }
    }

    private MetricValue hitRate() {
        require(decimal("hit_rate").doubleValue() <= 1, "hit_rate", "is out of range");
        long hits = count("hits");
        long misses = count("misses");
        require(misses <= Long.MAX_VALUE - hits, "misses", "is out of range");
        return new MetricValue.HitRate(new Statistics.Hits(hits, misses), counts());
    }

    private Map<String, Long> stalls() {
        Map<String, Long> stalls = new LinkedHashMap<>();
        for (CycleCause cause : CycleCause.values()) {
            String key = ReportText.key(cause);
            if (SweepRecords.USUAL_CAUSES.contains(cause) || fields.containsKey(key)) {
                stalls.put(key, count(key));
            }
        }
        refuseOthers();
        return stalls;
    }

    private Map<String, Long> counts() {
        Map<String, Long> counts = new LinkedHashMap<>();
        List.copyOf(fields.keySet()).forEach(key -> counts.put(key.toString(), count(key.toString())));
        return counts;
    }

    /** It leaves the key, which may be a varied one too. */
    private <E extends Enum<E>> @Nullable E constant(String key, Class<E> type) {
        require(fields.containsKey(key), key, "is missing");
        Object name = fields.get(key);
        return name == null ? null : Names.parse(type, name.toString());
    }

    ShardRecord part(String key) {
        return new ShardRecord(take(key, Map.class));
    }

    int number(String key, int min, int max) {
        long number = count(key);
        require(number >= min && number <= max, key, "is out of range");
        return (int) number;
    }

    private long count(String key) {
        BigDecimal number = decimal(key);
        require(number.stripTrailingZeros().scale() <= 0, key, "is not a whole number");
        return number.longValue();
    }

    private BigDecimal decimal(String key) {
        return inRange(key, take(key, Number.class));
    }

    /** No figure is negative, or too large for a count, or too small for a double. */
    private static BigDecimal inRange(String key, Number value) {
        BigDecimal number = new BigDecimal(value.toString());
        double near = number.doubleValue();
        require(number.signum() == 0 || (near > 0 && near < Long.MAX_VALUE), key, "is out of range");
        return number;
    }

    /** One at least, and each once. */
    List<String> names(String key) {
        List<?> names = take(key, List.class);
        require(!names.isEmpty(), key, "is empty");
        require(names.stream().allMatch(String.class::isInstance), key, "has a value of the wrong type");
        require(Set.copyOf(names).size() == names.size(), key, "has a name twice");
        return names.stream().map(String.class::cast).toList();
    }

    /** An object of texts, or none. */
    Map<String, String> textsIfAny(String key) {
        Map<String, String> texts = new LinkedHashMap<>();
        if (fields.containsKey(key)) {
            ShardRecord part = part(key);
            List.copyOf(part.fields.keySet())
                    .forEach(name -> texts.put(name.toString(), part.take(name.toString(), String.class)));
        }
        return texts;
    }

    <T> T take(String key, Class<T> type) {
        require(fields.containsKey(key), key, "is missing");
        require(type.isInstance(fields.get(key)), key, "has a value of the wrong type");
        return type.cast(Objects.requireNonNull(fields.remove(key)));
    }

    private void refuseOthers() {
        fields.keySet().forEach(key -> require(false, key.toString(), "is unknown to this version of pentad"));
    }

    private static void require(boolean holds, String key, String problem) {
        if (!holds) {
            throw new BadInputException("its '" + key + "' " + problem);
        }
    }
}

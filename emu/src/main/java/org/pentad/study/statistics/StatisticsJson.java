package org.pentad.study.statistics;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pentad.program.DebugInfo;
import org.pentad.run.session.RunEnd;
import org.pentad.util.Json;

/** Statistics for programs. A key is missing only if the machine has no such part. */
public final class StatisticsJson {
    private StatisticsJson() {}

    public static String of(Statistics statistics) {
        return Json.object(fields(statistics));
    }

    /** With how the run ended. */
    public static String of(Statistics statistics, RunEnd end) {
        Map<String, @Nullable Object> verdict = new LinkedHashMap<>();
        verdict.put("outcome", keyOf(end.outcome().status()));
        verdict.put("cause", keyOf(end.cause()));
        verdict.put("guest_status", end.guestStatus());
        verdict.put("message", end.outcome().message());
        Map<String, Object> fields = fields(statistics);
        fields.put("end", verdict);
        return Json.object(fields);
    }

    private static String keyOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static Map<String, Object> fields(Statistics statistics) {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (Map.Entry<Metric, MetricValue> entry : Metric.valuesOf(statistics).entrySet()) {
            fields.put(entry.getKey().key, entry.getValue().json());
        }
        return fields;
    }

    static MetricValue functions(List<HotSpots.Function> functions) {
        List<Object> items = new ArrayList<>();
        for (HotSpots.Function function : functions) {
            items.add(withLost(new LinkedHashMap<>(Map.of("name", function.name())), function.lost()));
        }
        return new MetricValue.Listing(items);
    }

    static MetricValue instructions(List<HotSpots.HotInstruction> instructions) {
        List<Object> items = new ArrayList<>();
        for (HotSpots.HotInstruction instruction : instructions) {
            DebugInfo.Line line = instruction.line().orElse(null);
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("pc", "0x%08x".formatted(instruction.pc()));
            fields.put("text", instruction.text().orElse(null));
            fields.put("symbol", instruction.symbol().orElse(null));
            fields.put("file", line == null ? null : line.file());
            fields.put("line", line == null ? null : line.number());
            items.add(withLost(fields, instruction.lost()));
        }
        return new MetricValue.Listing(items);
    }

    private static Object withLost(Map<String, @Nullable Object> fields, HotSpots.Lost lost) {
        fields.put("lost_cycles", lost.cycles());
        fields.put("causes", MetricValue.of(lost.causes()).json());
        return fields;
    }
}

package org.pentad.cli.qemu;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.study.trace.TraceKind;
import org.pentad.util.Names;

/** The flags {@code -d} and {@code -D}, which become traces. */
final class QemuLog {
    private static final Map<String, TraceKind> TRACES = Map.of(
            "int",
            TraceKind.EXCEPTIONS,
            "in_asm",
            TraceKind.NEW_CODE,
            "exec",
            TraceKind.INSTRUCTIONS,
            "cpu",
            TraceKind.INSTRUCTIONS,
            "mmu",
            TraceKind.TLB);
    /** pentad always tells of the first two, and the others would log nothing that it has. */
    private static final Set<String> SILENT =
            Set.of("guest_errors", "unimp", "cpu_reset", "nochain", "pcall", "page", "strace");

    private static final Set<String> MISSED = Set.of("out_asm", "op", "op_opt", "op_ind", "fpu", "plugin", "tid");

    private QemuLog() {}

    static void translate(@Nullable String items, @Nullable String file, Translation out) {
        Set<TraceKind> kinds = EnumSet.noneOf(TraceKind.class);
        for (String item : items == null ? List.<String>of() : List.of(items.split(",", -1))) {
            TraceKind kind = TRACES.get(item);
            if (kind != null) {
                kinds.add(kind);
            } else if (item.equals("all")) {
                kinds.addAll(TRACES.values());
            } else if (MISSED.contains(item) || item.startsWith("trace:")) {
                out.remark("-d " + item + " is ignored: pentad has no such log");
            } else if (!SILENT.contains(item)) {
                throw FlagValue.refusal("-d", item, "int, in_asm, exec, cpu and mmu");
            }
        }
        kinds.forEach(kind -> out.add("--trace", Names.of(kind)));
        out.add("--trace-log", file == null && !kinds.isEmpty() ? "/dev/stderr" : file);
    }

    static String help() {
        return new TreeMap<>(TRACES)
                .entrySet().stream()
                        .map(item -> "%-16s the trace '%s'\n".formatted(item.getKey(), Names.of(item.getValue())))
                        .collect(Collectors.joining("", "Log items (comma separated):\n", ""));
    }
}

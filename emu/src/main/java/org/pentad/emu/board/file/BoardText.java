package org.pentad.emu.board.file;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Setting;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.BoardDefaults;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.cpu.Quirk;
import org.pentad.isa.Isa;
import org.pentad.util.Names;
import org.pentad.util.Sizes;
import org.tomlj.Toml;

/** Writes a board as a board file. */
public final class BoardText {
    /** By table, and then by key. */
    private final Map<String, Map<String, String>> tables = new LinkedHashMap<>();

    private Map<String, String> current = new LinkedHashMap<>();

    private BoardText(Board board) {
        open("");
        put("format", BoardFile.FORMAT);
        put("name", board.name());
        put("summary", board.summary());
        put("clock", board.clockHz());
        putAddress("start", board.start());
        cpu(board.cpu(), board.defaults());
        defaults(board.defaults());
        open("harness");
        put("features", new TreeSet<>(board.harness().features()));
        if (!board.harness().instructionSet().isEmpty()) {
            put("instruction-set", board.harness().instructionSet());
            put("course-year", board.harness().courseYear());
        }
        put("reads-lines", board.console().readsLines());
        board.parts().forEach(this::part);
    }

    /** A file that extends nothing. */
    public static String of(Board board) {
        return new BoardText(board).text();
    }

    /** The few lines that make a built-in board into another, which has each of its parts. */
    public static String changes(Board builtIn, Board changed) {
        BoardText text = new BoardText(changed.named(builtIn.name(), builtIn.summary()));
        new BoardText(builtIn).tables.forEach((name, old) -> {
            Map<String, String> table = Objects.requireNonNull(text.tables.get(name));
            // With its type, a part starts afresh.
            if (table.equals(old) || !name.equals("parts." + Board.CONSOLE)) {
                table.entrySet().removeAll(old.entrySet());
            }
        });
        Objects.requireNonNull(text.tables.get("")).put("extends", value(builtIn.name()));
        return text.text();
    }

    private String text() {
        StringJoiner text = new StringJoiner("\n");
        tables.forEach((name, table) -> {
            StringBuilder lines = new StringBuilder(name.isEmpty() ? "" : "[" + name + "]\n");
            table.forEach((key, value) ->
                    lines.append(key).append(" = ").append(value).append('\n'));
            if (!table.isEmpty()) {
                text.add(lines);
            }
        });
        return text.toString();
    }

    private void cpu(CpuSpec cpu, BoardDefaults defaults) {
        open("cpu");
        put("family", cpu.family());
        put("model", cpu.model() == null ? null : cpu.model().title);
        if (cpu.timer() != null) {
            put("tlb", cpu.tlbEntries());
            put("timer", cpu.timer());
            put("timer-line", cpu.timerLine());
            putAddress("compare", cpu.resetCompare());
        }
        if (cpu.isa() == Isa.MIPS32) {
            putAddress("status", cpu.resetStatus());
            putAddress("loaded-status", cpu.loadedStatus());
        }
        put("delay-slot", defaults.delaySlots());
        Map<String, Quirk> unchecked = new TreeMap<>(CpuKeys.UNCHECKED);
        unchecked.values().retainAll(cpu.quirks());
        put("unchecked", unchecked.keySet());
        Set<Quirk> others = new TreeSet<>(cpu.quirks());
        others.removeAll(unchecked.values());
        put("quirks", others);
        putIfAny("instructions", new TreeSet<>(defaults.instructions()));
        open("cpu.vectors");
        putAddress("general", cpu.vectors().general());
        putAddress("refill", cpu.vectors().refill());
        new TreeMap<>(cpu.vectors().interrupts()).forEach((line, address) -> putAddress("ip" + line, address));
    }

    private void defaults(BoardDefaults defaults) {
        DesignChoices design = defaults.design();
        open("design");
        put("core", design.core());
        put("hazards", design.preset());
        putIfAny("forward", design.added());
        putIfAny("no-forward", design.removed());
        new TreeMap<>(design.values())
                .forEach((key, text) ->
                        current.put(Names.of(key), text.matches("0|[1-9]\\d*|true|false") ? text : value(text)));
        open("program");
        putAddress("text", defaults.text());
        putAddress("data", defaults.data());
        putAddress("words", defaults.words());
    }

    private void part(Part part) {
        open("parts." + part.name());
        put("type", part.type().id());
        putAddress("at", part.base());
        if (part.isMemory()) {
            current.put("size", size(part.size()));
        } else if (part.line() >= InterruptLines.FIRST_IRQ) {
            put("irq", part.line() - InterruptLines.FIRST_IRQ);
        } else {
            put("line", part.line() == InterruptLines.NOT_CONNECTED ? (Object) false : part.line());
        }
        for (Setting setting : part.type().settings()) {
            List<Long> values = part.settings().get(setting.key());
            if (values != null) {
                current.put(
                        setting.key(),
                        switch (setting.kind()) {
                            case FLAG -> value(values.get(0) != 0);
                            case LIST -> value(values);
                            case NUMBER -> number(values.get(0));
                        });
            }
        }
    }

    private void open(String name) {
        current = new LinkedHashMap<>();
        tables.put(name, current);
    }

    private void put(String key, @Nullable Object value) {
        if (value != null) {
            current.put(key, value(value));
        }
    }

    private void putIfAny(String key, Collection<?> values) {
        put(key, values.isEmpty() ? null : values);
    }

    private void putAddress(String key, @Nullable Integer address) {
        if (address != null) {
            current.put(key, "0x%08x".formatted(address));
        }
    }

    private static String size(int bytes) {
        return bytes % Sizes.KIB == 0 ? value(Sizes.format(bytes).replaceFirst(" (.)iB", "$1")) : number(bytes);
    }

    /** Large numbers are addresses and sizes, which read better in hexadecimal. */
    static String number(long number) {
        return number > Sizes.KIB ? "0x" + Long.toHexString(number) : String.valueOf(number);
    }

    private static String value(Object value) {
        if (value instanceof Collection<?> values) {
            return values.stream().map(BoardText::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Enum<?> constant) {
            return value(Names.of(constant));
        }
        return value instanceof String text ? '"' + Toml.tomlEscape(text).toString() + '"' : value.toString();
    }
}

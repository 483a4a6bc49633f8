package org.pentad.emu.board.file;

import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Setting;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.util.DecodedText;
import org.pentad.util.FileGuard;
import org.pentad.util.InputFiles;
import org.pentad.util.Names;
import org.pentad.util.Numbers;
import org.pentad.util.Sizes;
import org.pentad.util.TextFiles;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of a board file. Its keys count in any letter case, and each refusal names the file, the line and the key. */
final class Table {
    private static final int MAX_BYTES = 64 * Sizes.KIB;
    private static final int MAX_QUOTED = 40;

    private final Path file;
    private final String prefix;
    private final int line;
    private final @Nullable TomlTable toml;
    private final Map<String, String> spellings = new LinkedHashMap<>();

    private Table(Path file, String prefix, int line, @Nullable TomlTable toml) {
        this.file = file;
        this.prefix = prefix;
        this.line = line;
        this.toml = toml;
        for (String key : toml == null ? Set.<String>of() : toml.keySet()) {
            if (spellings.put(key.toLowerCase(Locale.ROOT), key) != null) {
                throw refusal(key.toLowerCase(Locale.ROOT), "it is given twice");
            }
        }
    }

    static Table read(Path file, FileGuard guard) {
        DecodedText decoded = TextFiles.decode(InputFiles.readUnpacked(file, MAX_BYTES), guard.encoding());
        ControlCharacters.refuse(file, decoded.text());
        guard.checkEncoding(
                file, decoded, line -> line.replaceFirst("^((?:[^#\"']++|\"[^\"]*+\"|'[^']*+')*+)#.*", "$1"));
        TomlParseResult parsed = Toml.parse(decoded.text());
        if (parsed.hasErrors()) {
            TomlParseError first = parsed.errors().get(0);
            throw new BadInputException(
                    "%s:%d: this is not TOML: %s. A line is key = value, with text in quotes, as in size = \"32M\""
                            .formatted(file, first.position().line(), first.getMessage()));
        }
        return new Table(file, "", 1, parsed);
    }

    Set<String> keys() {
        return spellings.keySet();
    }

    boolean has(String key) {
        return spellings.containsKey(key);
    }

    Table allowing(Collection<String> known) {
        for (String key : keys()) {
            if (!known.contains(key)) {
                throw refusal(key, "there is no such key; " + nearest(key, known));
            }
        }
        return this;
    }

    BadInputException refusal(String key, String reason) {
        return new BadInputException("%s:%d: %s%s: %s".formatted(file, lineOf(key), prefix, shortened(key), reason));
    }

    /** For a fault of the table as a whole. */
    BadInputException refusal(String reason) {
        return new BadInputException("%s:%d: %s%s".formatted(file, line, prefix.replaceFirst("\\.$", ": "), reason));
    }

    private int lineOf(String key) {
        String spelling = spellings.get(key);
        TomlPosition position = toml == null || spelling == null ? null : toml.inputPositionOf(List.of(spelling));
        return position == null ? line : position.line();
    }

    private @Nullable Object value(String key) {
        String spelling = spellings.get(key);
        return toml == null || spelling == null ? null : toml.get(List.of(spelling));
    }

    boolean isFalse(String key) {
        return Boolean.FALSE.equals(value(key));
    }

    /** The value as {@code reader} takes it, whose refusals get the key and the line. */
    <T> Optional<T> get(String key, Function<Object, T> reader) {
        try {
            return Optional.ofNullable(value(key)).map(reader);
        } catch (BadInputException e) {
            throw refusal(key, String.valueOf(e.getMessage()));
        }
    }

    /** An empty one, if it is missing. */
    Table table(String key) {
        TomlTable inner = get(key, value -> as(TomlTable.class, value, "a table, [" + prefix + key + "]"))
                .orElse(null);
        return new Table(file, prefix + shortened(key) + ".", lineOf(key), inner);
    }

    <T> Optional<T> text(String key, Function<String, T> parser) {
        return get(key, value -> parser.apply(asText(value)));
    }

    Optional<Boolean> flag(String key) {
        return get(key, value -> as(Boolean.class, value, "true or false"));
    }

    Optional<Integer> number(String key, int min, int max) {
        return get(key, value -> (int) asNumber(value, min, max));
    }

    /** An address, or the value of a register. */
    Optional<Integer> word(String key) {
        return get(key, value -> (int) asNumber(value, 0, Setting.MAX_WORD));
    }

    /** That of a word. */
    Optional<Integer> address(String key) {
        Optional<Integer> address = word(key);
        if (address.orElse(0) % Integer.BYTES != 0) {
            throw refusal(key, "this address has to be a multiple of 4");
        }
        return address;
    }

    <E extends Enum<E>> Optional<E> choice(String key, Class<E> type) {
        return text(key, name -> choose(name, byName(EnumSet.allOf(type))));
    }

    <T> Optional<List<T>> list(String key, Function<Object, T> reader) {
        return get(
                key,
                value -> as(TomlArray.class, value, "a list in [ ]").toList().stream()
                        .map(reader)
                        .toList());
    }

    <T> Optional<Set<T>> choices(String key, Map<String, T> choices) {
        return list(key, value -> choose(asText(value), choices)).map(LinkedHashSet::new);
    }

    static <E extends Enum<E>> Map<String, E> byName(Set<E> constants) {
        return byName(constants, Names::of);
    }

    static <T> Map<String, T> byName(Collection<T> choices, Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        choices.forEach(choice -> named.put(name.apply(choice), choice));
        return named;
    }

    static <T> T choose(String name, Map<String, T> choices) {
        T chosen = choices.get(name.toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw new BadInputException("there is no '" + shortened(name) + "'; " + nearest(name, choices.keySet()));
        }
        return chosen;
    }

    static String asText(Object value) {
        return as(String.class, value, "text in quotes");
    }

    /** Any value as an option would take it: a list with commas, and a table as {@code a=1,b=2}. */
    static String asOptionValue(Object value) {
        if (value instanceof TomlArray list) {
            return list.toList().stream().map(Table::asOptionValue).collect(Collectors.joining(","));
        }
        if (value instanceof TomlTable table) {
            return table.entrySet().stream()
                    .map(each -> each.getKey() + "=" + asOptionValue(each.getValue()))
                    .collect(Collectors.joining(","));
        }
        return value.toString();
    }

    /** A number, or a text such as {@code "32M"}. */
    static long asNumber(Object value, long min, long max) {
        long number;
        if (value instanceof String text) {
            number = text.matches("(?i)0x.*") ? Integer.toUnsignedLong(Numbers.word(text)) : Numbers.bytes(text);
        } else {
            number = as(Long.class, value, "a whole number");
        }
        if (number < min || number > max) {
            throw new BadInputException(
                    "expected a number from %d to %s, not %s".formatted(min, BoardText.number(max), quoted(value)));
        }
        return number;
    }

    private static <T> T as(Class<T> type, Object value, String wanted) {
        if (!type.isInstance(value)) {
            throw new BadInputException("expected " + wanted + ", not " + quoted(value));
        }
        return type.cast(value);
    }

    private static String quoted(Object value) {
        if (value instanceof TomlTable || value instanceof TomlArray) {
            return value instanceof TomlTable ? "a table" : "a list";
        }
        return value instanceof String text ? '"' + shortened(text) + '"' : value.toString();
    }

    private static String nearest(String wrong, Collection<String> known) {
        return "the nearest is '%s' (all: %s)".formatted(Names.nearest(wrong, known), String.join(", ", known));
    }

    private static String shortened(String text) {
        return text.length() <= MAX_QUOTED ? text : text.substring(0, MAX_QUOTED) + "...";
    }
}

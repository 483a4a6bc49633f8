package org.pentad.devices;

import java.util.List;
import java.util.Map;

/**
 * An option of a part. Its value is a list of numbers: one for a number, 0 or 1 for a flag, any count for a list.
 *
 * @param key its name in stored files, which must never change
 * @param usual its value on a board that does not give one
 * @param choices the only numbers that it takes, or empty for all from {@code min} to {@code max}
 */
public record Setting(String key, Kind kind, List<Long> usual, long min, long max, List<Long> choices) {
    public static final long MAX_WORD = 0xffffffffL;

    /**
     * For a chip that has a plainer model and one that follows QEMU's. The plainer one is the usual one, since stored boards
     * that do not name this setting must go on as they did.
     */
    public static final Setting LIKE_QEMU = flag("like-qemu", false);

    public enum Kind {
        NUMBER,
        FLAG,
        LIST
    }

    public static Setting number(String key, long usual, long min, long max) {
        return new Setting(key, Kind.NUMBER, List.of(usual), min, max, List.of());
    }

    /** The first choice is the usual one. */
    public static Setting oneOf(String key, Long... choices) {
        return new Setting(key, Kind.NUMBER, List.of(choices[0]), 0, MAX_WORD, List.of(choices));
    }

    public static Setting flag(String key, boolean usual) {
        return new Setting(key, Kind.FLAG, List.of(usual ? 1L : 0L), 0, 1, List.of());
    }

    public static Setting list(String key, long min, long max) {
        return new Setting(key, Kind.LIST, List.of(), min, max, List.of());
    }

    public boolean accepts(List<Long> values) {
        return (kind == Kind.LIST || values.size() == 1)
                && values.stream()
                        .allMatch(value ->
                                value >= min && value <= max && (choices.isEmpty() || choices.contains(value)));
    }

    /** What it accepts, in words. */
    public String wanted() {
        String range = choices.isEmpty()
                ? "from " + min + " to " + max
                : "among " + choices.stream().sorted().toList();
        return switch (kind) {
            case FLAG -> "true or false";
            case NUMBER -> "a number " + range;
            case LIST -> "a list of numbers " + range;
        };
    }

    /** Its value among a part's settings. */
    public List<Long> in(Map<String, List<Long>> settings) {
        return settings.getOrDefault(key, usual);
    }

    /** The same, for a number or a flag. */
    public int numberIn(Map<String, List<Long>> settings) {
        return in(settings).get(0).intValue();
    }
}

package org.pentad.devices;

import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/**
 * An option of a device. Its value is a list of numbers: one for a number, 0 or 1 for a flag, any count for a list.
 *
 * @param key its name in stored files, which must never change
 * @param usual its value on a board that does not give one
 */
public record Setting(String key, ValueKind kind, List<Long> usual, LongPredicate allows) {
    public enum ValueKind {
        NUMBER,
        FLAG,
        LIST
    }

    public static Setting number(String key, long usual, LongPredicate allows) {
        return new Setting(key, ValueKind.NUMBER, List.of(usual), allows);
    }

    public static Setting flag(String key, boolean usual) {
        return new Setting(key, ValueKind.FLAG, List.of(usual ? 1L : 0L), value -> value == 0 || value == 1);
    }

    public static Setting list(String key, LongPredicate allows) {
        return new Setting(key, ValueKind.LIST, List.of(), allows);
    }

    public boolean accepts(List<Long> values) {
        return (kind == ValueKind.LIST || values.size() == 1) && values.stream().allMatch(allows::test);
    }

    /** Its value among a part's settings. */
    public List<Long> in(Map<String, List<Long>> settings) {
        return settings.getOrDefault(key, usual);
    }
}

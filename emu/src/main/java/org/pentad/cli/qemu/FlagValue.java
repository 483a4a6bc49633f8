package org.pentad.cli.qemu;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pentad.util.BadInputException;

/** A flag's value in QEMU's syntax, {@code first,key=value,switch}. Two commas stand for one. */
final class FlagValue {
    final String flag;
    private final String text;
    private final Map<String, String> keys = new LinkedHashMap<>();

    /** {@code firstKey} is the key of a first part that names none. */
    FlagValue(String flag, String text, String firstKey) {
        this.flag = flag;
        this.text = text;
        for (String part : text.replace(",,", "\0").split(",", -1)) {
            String[] pair = part.replace('\0', ',').split("=", 2);
            if (pair.length == 2) {
                keys.put(pair[0], pair[1]);
            } else if (keys.isEmpty()) {
                keys.put(firstKey, pair[0]);
            } else if (!part.isEmpty()) {
                // As in nowait.
                boolean negated = part.startsWith("no");
                keys.put(negated ? part.substring("no".length()) : part, negated ? "off" : "on");
            }
        }
    }

    @Nullable
    String get(String key) {
        return keys.get(key);
    }

    String get(String key, String usual) {
        return keys.getOrDefault(key, usual);
    }

    String require(String key) {
        String value = keys.get(key);
        if (value == null || value.isEmpty()) {
            throw refusal("that only with " + key + "=");
        }
        return value;
    }

    boolean isOn(String key, boolean usual) {
        String value = keys.get(key);
        return value == null ? usual : value.matches("on|yes|true|y");
    }

    int number(String key, int max) {
        String value = get(key, "0");
        if (!value.matches("[0-9]{1,9}") || Integer.parseInt(value) > max) {
            throw refusal(key + "=0 to " + max);
        }
        return Integer.parseInt(value);
    }

    /** Refuses any other key, since it may be a mistake, or matter to the guest. */
    void allowOnly(String... known) {
        for (String key : keys.keySet()) {
            if (!List.of(known).contains(key)) {
                throw refusal("no '" + key + "' there");
            }
        }
    }

    BadInputException refusal(String taken) {
        return refusal(flag, text, taken);
    }

    static BadInputException refusal(String flag, String value, String taken) {
        return new BadInputException("%s %s: pentad cannot honour this; it takes %s".formatted(flag, value, taken));
    }

    @Override
    public String toString() {
        return flag + " " + text;
    }
}

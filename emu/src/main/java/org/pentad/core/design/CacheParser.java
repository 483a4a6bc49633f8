package org.pentad.core.design;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pentad.files.BadInputException;
import org.pentad.files.Names;
import org.pentad.files.Numbers;

/** A cache as users describe it: {@code 4K,ways=2,line=32,replace=fifo,write=through,penalty=20}. */
final class CacheParser {
    private static final List<String> KEYS = List.of("size", "ways", "line", "replace", "write", "penalty");

    private enum WritePolicy {
        BACK,
        THROUGH
    }

    private CacheParser() {}

    static CacheDesign parse(String text, boolean takesStores) {
        Map<String, String> values = values(text);
        String size = values.get("size");
        if (size == null) {
            throw new BadInputException("a cache needs a size, as in 4K,ways=2");
        }
        if (!takesStores && values.containsKey("write")) {
            throw new BadInputException("an instruction cache is never written, so it has no write policy");
        }
        int ways = count(values.getOrDefault("ways", "1"));
        if (ways == 1 && values.containsKey("replace")) {
            throw new BadInputException("a direct-mapped cache has no choice of what to replace; add ways=2");
        }
        return new CacheDesign(
                Numbers.bytes(size),
                ways,
                Numbers.bytes(values.getOrDefault("line", "16")),
                Names.parse(CacheDesign.Replacement.class, values.getOrDefault("replace", "lru")),
                Names.parse(WritePolicy.class, values.getOrDefault("write", "back")) == WritePolicy.BACK,
                count(values.getOrDefault("penalty", "10")));
    }

    private static Map<String, String> values(String text) {
        Map<String, String> values = new HashMap<>();
        for (String part : text.split(",", -1)) {
            int equals = part.indexOf('=');
            String key = equals < 0 && values.isEmpty()
                    ? "size"
                    : part.substring(0, Math.max(0, equals)).strip().toLowerCase(Locale.ROOT);
            if (!KEYS.contains(key)) {
                throw new BadInputException("'" + part + "' is not one of " + String.join("=, ", KEYS) + "=");
            }
            if (values.put(key, part.substring(equals + 1).strip()) != null) {
                throw new BadInputException("'" + key + "' is given twice");
            }
        }
        return values;
    }

    private static int count(String text) {
        return (int) Math.min(Numbers.count(text), Integer.MAX_VALUE);
    }
}

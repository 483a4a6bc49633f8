package org.pentad.asm;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The symbol table. It also has GNU's numbered labels: {@code 1:} may repeat, and {@code 1b} and {@code 1f} find it. */
final class Labels {
    private static final Pattern NUMBERED_REFERENCE = Pattern.compile("[0-9]+[bf]");

    private final Map<String, Integer> addresses = new LinkedHashMap<>();
    private final Map<String, Position> definitions = new HashMap<>();
    private final Map<String, Integer> timesDefined = new HashMap<>();

    /** Returns the name under which the label is kept. */
    String define(Token label, int address) {
        String name = label.isWord()
                ? label.text()
                : numbered(label.text(), timesDefined.merge(label.text(), 1, Integer::sum));
        Position earlier = definitions.putIfAbsent(name, label.position());
        if (earlier != null) {
            throw label.error("expected a new label, but '%s' is already defined at %s:%s"
                    .formatted(name, earlier.file(), earlier.line()));
        }
        addresses.put(name, address);
        return name;
    }

    void move(String name, int address) {
        addresses.put(name, address);
    }

    static boolean isNumberedReference(Token token) {
        return NUMBERED_REFERENCE.matcher(token.text()).matches();
    }

    /** The label may be defined further on. */
    Value reference(Token token) {
        String name = token.isWord() ? token.text() : numberedTarget(token.text());
        return Value.label(() -> {
            Integer address = addresses.get(name);
            if (address == null) {
                throw token.error("expected a label that is defined, found '" + token.text() + "'" + likeness(name));
            }
            return address;
        });
    }

    /** The labels that have names, in the order of the source. */
    Map<String, Integer> named() {
        Map<String, Integer> named = new LinkedHashMap<>(addresses);
        named.keySet().removeIf(name -> name.contains(":"));
        return named;
    }

    private String numberedTarget(String reference) {
        String number = reference.substring(0, reference.length() - 1);
        return numbered(number, timesDefined.getOrDefault(number, 0) + (reference.endsWith("f") ? 1 : 0));
    }

    private static String numbered(String number, int time) {
        return number + ":" + time;
    }

    private String likeness(String name) {
        // Searching a huge table for each of a flood of errors would take minutes.
        return addresses.keySet().stream()
                .limit(1000)
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .map(other -> "; letter case counts, and there is '" + other + "'")
                .orElse("");
    }
}

package org.pentad.image;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What could not be read of one file. Only a section's first fault is kept: the others follow from it. */
final class Warnings {
    private final String file;
    private final Map<String, String> bySection = new LinkedHashMap<>();

    Warnings(String file) {
        this.file = file;
    }

    void add(String section, String cause) {
        if (!bySection.containsKey(section)) {
            bySection.put(section, file + ": " + section + " " + cause + "; symbols or source lines may be missing");
        }
    }

    void add(String section, DamagedException damage) {
        add(section, String.valueOf(damage.getMessage()));
    }

    List<String> list() {
        return List.copyOf(bySection.values());
    }
}

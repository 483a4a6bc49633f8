package org.pentad.board;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pentad.devices.DeviceType;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.MemoryType;
import org.pentad.devices.PartType;
import org.pentad.devices.Setting;

/**
 * A memory or a device at a physical address.
 *
 * @param name unique on its board
 * @param line its interrupt line, or {@link InterruptLines#NOT_CONNECTED}
 * @param settings by {@link Setting#key}; one that is missing has its usual value
 */
public record Part(String name, PartType type, int base, int size, int line, Map<String, List<Long>> settings) {
    public Part {
        settings = Map.copyOf(settings);
    }

    public static Part memory(String name, MemoryType type, int base, int size) {
        return new Part(name, type, base, size, InterruptLines.NOT_CONNECTED, Map.of());
    }

    public static Part device(String name, DeviceType type, int base) {
        return device(name, type, base, InterruptLines.NOT_CONNECTED);
    }

    public static Part device(String name, DeviceType type, int base, int line) {
        return new Part(name, type, base, type.size(), line, Map.of());
    }

    public boolean isMemory() {
        return type instanceof MemoryType;
    }

    public boolean contains(int address) {
        return Integer.compareUnsigned(address - base, size) < 0;
    }

    public Part at(int newBase, int newSize) {
        return new Part(name, type, newBase, newSize, line, settings);
    }

    public Part with(Setting setting, List<Long> value) {
        Map<String, List<Long>> changed = new HashMap<>(settings);
        changed.put(setting.key(), List.copyOf(value));
        return new Part(name, type, base, size, line, changed);
    }
}

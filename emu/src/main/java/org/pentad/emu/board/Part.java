package org.pentad.emu.board;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Constant;
import org.pentad.devices.DeviceType;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.devices.PartType;
import org.pentad.devices.Pic8259;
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
        int newSize = type instanceof DeviceType device ? device.sizer().applyAsInt(changed) : size;
        return new Part(name, type, base, newSize, line, changed);
    }

    public Part with(Setting setting, long value) {
        return with(setting, List.of(value));
    }

    public Part onLine(int newLine) {
        return new Part(name, type, base, size, newLine, settings);
    }

    /** The bytes from its base that lead to it, without the mirrors that lie everywhere. */
    public long span() {
        long wholePages = (long) Memory.pagesFor(size) * Memory.PAGE_BYTES;
        return isMemory() ? Math.max(wholePages, MemoryType.WINDOW.in(settings).get(0)) : size;
    }

    public boolean repeats() {
        return type == MemoryType.MIRRORED_RAM || (isMemory() && MemoryType.WINDOW.numberIn(settings) != 0);
    }

    /** Why no bus can have a part. It lies either in its size, or else in its place. */
    public record Flaw(boolean ofSize, String reason) {}

    public Optional<Flaw> flaw() {
        for (Setting setting : type.settings()) {
            if (!setting.accepts(setting.in(settings))) {
                return Optional.of(new Flaw(setting.equals(Constant.SIZE), setting.key() + " is " + setting.wanted()));
            }
        }
        if (Integer.toUnsignedLong(base) + span() > 1L << Integer.SIZE) {
            return Optional.of(new Flaw(false, "it reaches past the last address"));
        }
        return Optional.ofNullable(type instanceof DeviceType device ? deviceFlaw(device) : memoryFlaw());
    }

    private @Nullable Flaw deviceFlaw(DeviceType device) {
        int firstIrq = type == Pic8259.TYPE ? Pic8259.FIRST_IRQ.numberIn(settings) : InterruptLines.IRQS;
        if (line < InterruptLines.NOT_CONNECTED || line >= InterruptLines.FIRST_IRQ + firstIrq) {
            return new Flaw(false, "its interrupt leads nowhere, or back to itself");
        }
        if (base % Integer.BYTES != 0) {
            return new Flaw(false, "a device starts at a multiple of 4");
        }
        return size == device.sizer().applyAsInt(settings) ? null : new Flaw(true, "its size is not that of its type");
    }

    private @Nullable Flaw memoryFlaw() {
        if ((base | MemoryType.ALIAS.numberIn(settings)) % Memory.PAGE_BYTES != 0) {
            return new Flaw(false, "a memory starts at a multiple of 4K (0x1000)");
        }
        if (repeats() && (Integer.bitCount(size) != 1 || size < Memory.PAGE_BYTES)) {
            return new Flaw(true, "the size of a memory that repeats is a power of two, from 4K");
        }
        return line == InterruptLines.NOT_CONNECTED ? null : new Flaw(false, "a memory has no interrupt line");
    }
}

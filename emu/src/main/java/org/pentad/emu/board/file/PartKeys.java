package org.pentad.emu.board.file;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Constant;
import org.pentad.devices.DeviceType;
import org.pentad.devices.Flash;
import org.pentad.devices.Ide;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.devices.MemoryType;
import org.pentad.devices.PanelRegister;
import org.pentad.devices.PartType;
import org.pentad.devices.PartTypes;
import org.pentad.devices.Setting;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.CpuSpec;
import org.pentad.emu.board.Part;
import org.pentad.util.Names;
import org.pentad.util.Sizes;

/** The table {@code [parts]} of a board file. */
final class PartKeys {
    private static final int MAX_PARTS = 64;

    private PartKeys() {}

    static List<Part> parts(Table table, List<Part> inherited, CpuSpec cpu) {
        Map<String, Part> parts = new LinkedHashMap<>();
        inherited.forEach(part -> parts.put(part.name(), part));
        for (String name : table.keys()) {
            if (!name.matches("[a-z0-9_-]{1,32}")) {
                throw table.refusal(name, "a part's name has up to 32 letters, digits and hyphens");
            }
            Part old = parts.get(name);
            if (old == null && (table.isFalse(name) || !table.table(name).has("type"))) {
                throw table.refusal(name, unknown(name, inherited, table.isFalse(name)));
            }
            if (table.isFalse(name)) {
                parts.remove(name);
            } else {
                parts.put(name, part(name, table.table(name), old, cpu));
            }
        }
        List<Part> all = new ArrayList<>(parts.values());
        all.removeIf(part -> !table.has(part.name()) && Boards.givesWay(part) && isDisplaced(part, parts.values()));
        checkTogether(table, all);
        Part ram = all.stream()
                .filter(part -> part.isMemory() && part.type() != MemoryType.ROM)
                .min(Comparator.comparing(part -> !part.name().equals("ram")))
                .orElseThrow(() -> table.refusal(
                        "the board has no RAM; add [parts.ram], or start from a board with extends = \"thinpad\""));
        all.remove(ram);
        all.add(0, ram);
        return all;
    }

    /** Whether another part is in its place, or it is a second IDE channel with no first. */
    private static boolean isDisplaced(Part part, Collection<Part> parts) {
        boolean alone = part.type() == Ide.TYPE
                && parts.stream().filter(other -> other.type() == Ide.TYPE).count() == 1;
        return alone || parts.stream().anyMatch(other -> !other.name().equals(part.name()) && overlap(part, other));
    }

    private static String unknown(String name, List<Part> inherited, boolean removes) {
        List<String> names = inherited.stream().map(Part::name).toList();
        String nearest = names.isEmpty() ? "" : "; the nearest is '" + Names.nearest(name, names) + "'";
        return "no such part is inherited" + nearest + (removes ? "" : ". A new part needs the key 'type'");
    }

    /** A part of a new type keeps the place and the line of the one that it replaces, unless it has its own. */
    private static Part part(String name, Table table, @Nullable Part old, CpuSpec cpu) {
        Map<String, PartType> types = Table.byName(PartTypes.ALL, PartType::id);
        PartType type = table.get(
                        "type", id -> Table.choose(id instanceof Long ? id.toString() : Table.asText(id), types))
                .orElseGet(() -> Objects.requireNonNull(old).type());
        List<String> keys = new ArrayList<>(
                type instanceof MemoryType ? List.of("type", "at", "size") : List.of("type", "at", "line", "irq"));
        type.settings().forEach(setting -> keys.add(setting.key()));
        table.allowing(keys);

        int base = table.word("at")
                .map(cpu::physical)
                .or(() -> Optional.ofNullable(old).map(Part::base))
                .orElseThrow(() -> table.refusal("the key 'at' is missing; it gives the address"));
        Part part = type instanceof DeviceType device
                ? Part.device(name, device, base, line(table, old))
                : Part.memory(name, (MemoryType) type, base, size(table, old));
        for (Setting setting : type.settings()) {
            List<Long> kept =
                    old == null || table.has("type") ? null : old.settings().get(setting.key());
            List<Long> value = value(table, setting).orElse(kept);
            part = value == null ? part : part.with(setting, value);
        }
        part.flaw().ifPresent(flaw -> {
            throw table.refusal(table.has("size") && flaw.ofSize() ? "size" : "at", flaw.reason());
        });
        return part;
    }

    private static int size(Table table, @Nullable Part old) {
        return table.number("size", 1, Board.MAX_RAM)
                .or(() -> Optional.ofNullable(old).filter(Part::isMemory).map(Part::size))
                .orElseThrow(() -> table.refusal("the key 'size' is missing, as in size = \"8M\""));
    }

    private static int line(Table table, @Nullable Part old) {
        if (table.has("line") && table.has("irq")) {
            throw table.refusal("irq", "a device has either a line of the processor or an IRQ of an 8259");
        }
        if (table.isFalse("line")) {
            return InterruptLines.NOT_CONNECTED;
        }
        return table.number("line", 2, InterruptLines.FIRST_IRQ - 1)
                .or(() -> table.number("irq", 0, InterruptLines.IRQS - 1).map(irq -> InterruptLines.FIRST_IRQ + irq))
                .orElse(old == null ? InterruptLines.NOT_CONNECTED : old.line());
    }

    private static Optional<List<Long>> value(Table table, Setting setting) {
        String key = setting.key();
        Optional<List<Long>> value =
                switch (setting.kind()) {
                    case FLAG -> table.flag(key).map(flag -> List.of(flag ? 1L : 0L));
                    case LIST -> table.list(key, PartKeys::number);
                    case NUMBER -> table.get(key, each -> List.of(number(each)));
                };
        if (value.isPresent() && !setting.accepts(value.get())) {
            throw table.refusal(key, "expected " + setting.wanted());
        }
        return value;
    }

    /** One letter stands for its code. */
    private static long number(Object value) {
        return value instanceof String text && text.matches("\\D")
                ? text.charAt(0)
                : Table.asNumber(value, Long.MIN_VALUE, Long.MAX_VALUE);
    }

    private static void checkTogether(Table table, List<Part> parts) {
        if (parts.size() > MAX_PARTS) {
            throw table.refusal("a board has up to " + MAX_PARTS + " parts");
        }
        List<Part> checked = new ArrayList<>(parts);
        checked.removeIf(part -> table.has(part.name()));
        Map<String, Part> byName = Table.byName(parts, Part::name);
        List<Part> named =
                table.keys().stream().map(byName::get).filter(Objects::nonNull).toList();
        for (Part part : named) {
            Table own = table.table(part.name());
            for (Part other : checked) {
                if (overlap(part, other)) {
                    throw own.refusal(
                            own.has("at") || !own.has("size") ? "at" : "size",
                            "%s overlaps the part '%s', %s".formatted(range(part), other.name(), range(other)));
                }
                if (part.type() == other.type()
                        && (part.type() == Flash.TYPE
                                || (part.type() == Ide.TYPE && firstDrive(part) == firstDrive(other)))) {
                    throw own.refusal("a board has one part of this type, and '" + other.name() + "' is that");
                }
            }
            checked.add(part);
            if (Boards.bare(checked).memoryPages() > Board.MAX_MEMORY_PAGES) {
                long most = (long) Board.MAX_MEMORY_PAGES * Memory.PAGE_BYTES;
                throw own.refusal("size", "all memories together have up to " + Sizes.format(most));
            }
        }
    }

    private static int firstDrive(Part channel) {
        return Ide.FIRST_DRIVE.numberIn(channel.settings());
    }

    private static boolean overlap(Part one, Part other) {
        // Only loads and stores are meant for a device.
        boolean apart = !share(MemoryType.DATA, one, other)
                && !(one.isMemory() && other.isMemory() && share(MemoryType.CODE, one, other));
        return start(one) < end(other)
                && start(other) < end(one)
                && !apart
                && !liesUnder(one, other)
                && !liesUnder(other, one);
    }

    private static boolean share(Setting side, Part one, Part other) {
        return side.numberIn(one.settings()) != 0 && side.numberIn(other.settings()) != 0;
    }

    /** A constant can be the empty bus around smaller devices, and so can what no image fills of a large ROM. A constant may hide words of any ROM, and a panel's registers those of any memory. */
    private static boolean liesUnder(Part bus, Part device) {
        return (bus.isMemory() && PanelRegister.isOne(device.type()))
                || (!device.isMemory()
                        && (bus.type() == MemoryType.ROM
                                ? device.type() == Constant.TYPE || start(device) >= start(bus) + Board.MAX_ROM
                                : bus.type() == Constant.TYPE && device.size() < bus.size()));
    }

    private static long start(Part part) {
        return Integer.toUnsignedLong(part.base());
    }

    private static long end(Part part) {
        return start(part) + part.span();
    }

    private static String range(Part part) {
        return "0x%08x to 0x%08x".formatted(start(part), end(part) - 1);
    }
}

package org.pentad.devices;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The physical address map. Devices hide memory at the same addresses; where nothing is mapped, a read gives 0. */
public final class Bus {
    public static final int NOWHERE = -1;

    private static final long WHOLE_SPACE = 1L << Integer.SIZE;

    /** All RAM and ROM, one bank after another. */
    public final Memory memory;

    private final List<Bank> dataBanks = new ArrayList<>();
    private final List<Bank> codeBanks = new ArrayList<>();
    private final NavigableMap<Integer, String> banksByFirstWord = new TreeMap<>();
    private final List<Port> ports = new ArrayList<>();
    private final List<Port> portsBySize = new ArrayList<>();
    private int wordsInUse;
    private long disturbances;

    /** For the fast path: the first bank up to its first page with a device, if it is RAM for both code and data. */
    private int plainBase;

    private int plainBytes;

    /** {@code addressMask} holds the address bits that the bank decodes: without all of them, it repeats through its span. */
    private record Bank(int base, long span, int addressMask, int firstWord, boolean writable) {}

    /** {@code name} is unique on the bus, and {@code description} is what messages call the device. */
    public record Port(String name, String description, int base, int size, Device device) {
        boolean contains(int address) {
            return Integer.compareUnsigned(address - base, size) < 0;
        }
    }

    /** Room for banks of this many pages in all. */
    public Bus(int pages) {
        memory = new Memory(pages * Memory.PAGE_BYTES);
    }

    /** Adds RAM or ROM at the start of a page. The size of one that repeats is a power of two. */
    public void addBank(String name, MemoryType type, int base, int size, Map<String, List<Long>> settings) {
        int bytes = Memory.pagesFor(size) * Memory.PAGE_BYTES;
        long window = type == MemoryType.MIRRORED_RAM
                ? WHOLE_SPACE
                : MemoryType.WINDOW.in(settings).get(0);
        Bank bank = new Bank(
                base, Math.max(bytes, window), window > bytes ? bytes - 1 : -1, wordsInUse, type != MemoryType.ROM);
        connect(bank, settings);
        if (wordsInUse == 0
                && bank.writable
                && dataBanks.size() == 1
                && codeBanks.size() == 1
                && window != WHOLE_SPACE) {
            plainBase = base;
            plainBytes = bytes;
            ports.forEach(this::endPlainRamAt);
        }
        int alias = MemoryType.ALIAS.numberIn(settings);
        if (alias != 0) {
            connect(new Bank(alias, bytes, -1, wordsInUse, bank.writable), settings);
        }
        banksByFirstWord.put(wordsInUse, name);
        wordsInUse += bytes / Integer.BYTES;
    }

    private void connect(Bank bank, Map<String, List<Long>> settings) {
        if (MemoryType.DATA.numberIn(settings) != 0) {
            insert(dataBanks, bank);
        }
        if (MemoryType.CODE.numberIn(settings) != 0) {
            insert(codeBanks, bank);
        }
    }

    /** A bank that is mirrored everywhere gets only what the others leave. */
    private static void insert(List<Bank> banks, Bank bank) {
        boolean lastIsEverywhere = !banks.isEmpty() && banks.get(banks.size() - 1).span == WHOLE_SPACE;
        banks.add(banks.size() - (lastIsEverywhere ? 1 : 0), bank);
    }

    /** Where devices overlap, the smallest answers. */
    public void add(Port port) {
        ports.add(port);
        port.device.pluggedInto(this);
        endPlainRamAt(port);
        int place = 0;
        while (place < portsBySize.size() && portsBySize.get(place).size <= port.size) {
            place++;
        }
        portsBySize.add(place, port);
    }

    private void endPlainRamAt(Port port) {
        int offset = port.contains(plainBase) ? 0 : (port.base & -Memory.PAGE_BYTES) - plainBase;
        plainBytes = Integer.compareUnsigned(offset, plainBytes) < 0 ? offset : plainBytes;
    }

    private boolean isPlainRam(int address) {
        return Integer.compareUnsigned(address - plainBase, plainBytes) < 0;
    }

    /** The first device of a class. */
    public <T extends Device> Optional<T> find(Class<T> type) {
        for (Port port : ports) {
            if (type.isInstance(port.device)) {
                return Optional.of(type.cast(port.device));
            }
        }
        return Optional.empty();
    }

    public List<Port> ports() {
        return Collections.unmodifiableList(ports);
    }

    /** The index in {@link #memory} of the word at an address, or {@link #NOWHERE}. ROM is nowhere to a store. */
    public int locate(int address, boolean store) {
        return isPlainRam(address) ? (address - plainBase) >>> 2 : locate(dataBanks, address, store);
    }

    /** The same for a fetch. */
    public int locateCode(int address) {
        return locate(codeBanks, address, false);
    }

    private int locate(List<Bank> banks, int address, boolean store) {
        for (int i = 0; i < banks.size(); i++) {
            Bank bank = banks.get(i);
            int offset = address - bank.base;
            if (Integer.toUnsignedLong(offset) < bank.span) {
                boolean reachable = (bank.writable || !store) && portAt(address) == null;
                return reachable ? bank.firstWord + ((offset & bank.addressMask) >>> 2) : NOWHERE;
            }
        }
        return NOWHERE;
    }

    /** The name of the bank that has this index of {@link #memory}. */
    public String bankOf(int index) {
        return banksByFirstWord.floorEntry(index).getValue();
    }

    /** Whether a device lies anywhere in the page of this address. */
    public boolean hasDeviceInPage(int address) {
        if (isPlainRam(address)) {
            return false;
        }
        int page = address & -Memory.PAGE_BYTES;
        for (int i = 0; i < ports.size(); i++) {
            Port port = ports.get(i);
            if (port.contains(page) || (port.base & -Memory.PAGE_BYTES) == page) {
                return true;
            }
        }
        return false;
    }

    public @Nullable Port portAt(int address) {
        for (int i = 0; i < ports.size(); i++) {
            if (portsBySize.get(i).contains(address)) {
                return portsBySize.get(i);
            }
        }
        return null;
    }

    public boolean isMapped(int address) {
        return locate(address, false) != NOWHERE || portAt(address) != null;
    }

    /** The word that holds an address, with no side effect. */
    public int peek(int address) {
        Port port = portAt(address);
        if (port != null) {
            return port.device.peek(offset(port, address));
        }
        int index = locate(address, false);
        return index == NOWHERE ? 0 : memory.words[index];
    }

    /** The word that a fetch gives, or 0. */
    public int peekCode(int address) {
        int index = locateCode(address);
        return index != NOWHERE ? memory.words[index] : portAt(address) != null ? peek(address) : 0;
    }

    /** Reads where {@link #locate} finds no memory. */
    public int readDevice(int address, int lanes) {
        Port port = portAt(address);
        if (port == null) {
            return 0;
        }
        if (!port.device.isSteady(offset(port, address), lanes)) {
            disturbances++;
        }
        return port.device.read(offset(port, address), lanes);
    }

    /** Writes where {@link #locate} finds no memory. */
    public void writeDevice(int address, int value, int lanes) {
        Port port = portAt(address);
        if (port != null && !port.device.ignores(offset(port, address), value, lanes)) {
            disturbances++;
            port.device.write(offset(port, address), value, lanes);
        }
    }

    public boolean accepts(int address, int lanes, boolean store) {
        Port port = portAt(address);
        return port != null && port.device.accepts(offset(port, address), lanes, store);
    }

    /** Counts the device accesses that may have had an effect. While it stays the same, a polling loop can be idle. */
    public long disturbances() {
        return disturbances;
    }

    private static int offset(Port port, int address) {
        return (address - port.base) & ~3;
    }
}

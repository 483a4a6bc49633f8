package org.pentad.emu.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentad.devices.Memory;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/**
 * A MIPS32 TLB (volume III, "TLB-Based Virtual Address Translation"). Each entry maps an even and an odd page. Among duplicates, the lowest
 * entry wins.
 */
public final class Tlb implements Stateful {
    /** An entry, for tools. {@code start} is the address of its even page. */
    public record Entry(int start, int asid, boolean global, int pageBytes, Page even, Page odd) {
        /** As after reset: its addresses are never looked up. */
        public boolean isUnused() {
            return Kseg.isUnmapped(start);
        }
    }

    /** One half of an entry. {@code frame} is a physical address, and {@code dirty} allows stores. */
    public record Page(int address, int frame, boolean valid, boolean dirty, int cacheAttribute) {}

    /** The pair of pages and the ASID in EntryHi, and the entry that Index names. */
    public record Selection(int start, int asid, int index, boolean probeFailed) {}

    public static final int MISS = -1;
    public static final int MAX_ENTRIES = 64;

    private static final int NO_KEY = -1;
    private static final int PAIR_BYTES = 2 * Memory.PAGE_BYTES;

    private final Mmu mmu;
    private final int[] pageMask;
    private final int[] entryHi;
    private final int[] entryLo0;
    private final int[] entryLo1;

    /** The bits of each EntryHi that a look-up has to match. */
    private final int[] compared;

    /** One access asks several times, on its way to the page or to its exception. */
    private int lastKey = NO_KEY;

    private int lastFound;

    Tlb(int size, Mmu mmu) {
        this.mmu = mmu;
        pageMask = new int[size];
        entryHi = new int[size];
        entryLo0 = new int[size];
        entryLo1 = new int[size];
        compared = new int[size];
        // Addresses in kseg0 are never looked up, so these entries match nothing.
        for (int i = 0; i < size; i++) {
            entryHi[i] = Kseg.KSEG0 + i * PAIR_BYTES;
            compared[i] = comparedBits(i);
        }
    }

    public int size() {
        return entryHi.length;
    }

    public Entry entry(int index) {
        int start = entryHi[index] & Cp0.HI_VPN2 & ~pageMask[index];
        int bytes = pageBytes(index);
        return new Entry(
                start,
                entryHi[index] & Cp0.HI_ASID,
                isGlobal(index),
                bytes,
                page(start, entryLo0[index]),
                page(start + bytes, entryLo1[index]));
    }

    private static Page page(int address, int lo) {
        return new Page(
                address,
                frame(lo),
                (lo & Cp0.LO_VALID) != 0,
                (lo & Cp0.LO_DIRTY) != 0,
                (lo >>> Cp0.LO_CACHE_SHIFT) & Cp0.CACHE_ATTRIBUTE);
    }

    private static int frame(int lo) {
        return (lo >>> Cp0.LO_PFN_SHIFT) << Memory.PAGE_SHIFT;
    }

    int pageMask(int index) {
        return pageMask[index];
    }

    int entryHi(int index) {
        return entryHi[index];
    }

    int entryLo(int index, boolean odd) {
        return odd ? entryLo1[index] : entryLo0[index];
    }

    /** The size of each of an entry's two pages. */
    int pageBytes(int index) {
        return Integer.highestOneBit(pageMask[index] | Memory.PAGE_BYTES);
    }

    /** The entry that matches an address, or {@link #MISS}. */
    public int find(int address, int asid) {
        int key = (address & Cp0.HI_VPN2) | asid;
        if (key != lastKey) {
            lastKey = key;
            lastFound = search(key);
        }
        return lastFound;
    }

    /** Every entry that matches, the one that wins first. */
    public List<Integer> findAll(int address, int asid) {
        int key = (address & Cp0.HI_VPN2) | asid;
        return IntStream.range(0, size())
                .filter(i -> ((key ^ entryHi[i]) & compared[i]) == 0)
                .boxed()
                .toList();
    }

    private int search(int key) {
        for (int i = 0; i < entryHi.length; i++) {
            if (((key ^ entryHi[i]) & compared[i]) == 0) {
                return i;
            }
        }
        return MISS;
    }

    /** Whether the page of an address, which must be mapped, goes through the caches. */
    boolean isCached(int address, int asid) {
        int index = find(address, asid);
        int lo = entryLo(index, (address & pageBytes(index)) != 0);
        return ((lo >>> Cp0.LO_CACHE_SHIFT) & Cp0.CACHE_ATTRIBUTE) != Cp0.UNCACHED;
    }

    long translate(int address, int asid, boolean store) {
        int index = find(address, asid);
        if (index == MISS) {
            return Trap.TLB_REFILL.asTranslation();
        }
        int pageBytes = pageBytes(index);
        int lo = entryLo(index, (address & pageBytes) != 0);
        if ((lo & Cp0.LO_VALID) == 0) {
            return Trap.TLB_INVALID.asTranslation();
        }
        if (store && (lo & Cp0.LO_DIRTY) == 0) {
            return Trap.TLB_MODIFIED.asTranslation();
        }
        return Integer.toUnsignedLong(Memory.merge(frame(lo), address, pageBytes - 1));
    }

    void write(int index, int mask, int hi, int lo0, int lo1) {
        forget(index);
        int global = lo0 & lo1 & Cp0.LO_GLOBAL;
        pageMask[index] = mask;
        entryHi[index] = hi;
        entryLo0[index] = Memory.merge(lo0, global, Cp0.LO_GLOBAL);
        entryLo1[index] = Memory.merge(lo1, global, Cp0.LO_GLOBAL);
        compared[index] = comparedBits(index);
        lastKey = NO_KEY;
        forget(index);
    }

    void asidChanged() {
        for (int i = 0; i < entryHi.length; i++) {
            if (!isGlobal(i)) {
                forget(i);
            }
        }
    }

    private int comparedBits(int index) {
        return (Cp0.HI_VPN2 & ~pageMask[index]) | (isGlobal(index) ? 0 : Cp0.HI_ASID);
    }

    private boolean isGlobal(int index) {
        return (entryLo0[index] & Cp0.LO_GLOBAL) != 0;
    }

    private void forget(int index) {
        if (pageMask[index] == 0) {
            int even = entryHi[index] & Cp0.HI_VPN2;
            mmu.forgetPage(even);
            mmu.forgetPage(even + Memory.PAGE_BYTES);
        } else {
            mmu.forgetTranslations();
        }
    }

    @Override
    public void transfer(State state) {
        state.of(pageMask);
        state.of(entryHi);
        state.of(entryLo0);
        state.of(entryLo1);
        Arrays.setAll(compared, this::comparedBits);
        lastKey = NO_KEY;
    }
}

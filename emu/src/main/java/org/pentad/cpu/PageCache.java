package org.pentad.cpu;

import java.util.Arrays;
import org.pentad.devices.Bus;
import org.pentad.devices.Memory;

/** A direct-mapped cache from virtual pages to RAM, for one kind of access in one privilege mode. */
public final class PageCache {
    private static final int ENTRIES = 4096;

    /** No masked address has all of its low bits set. */
    private static final int EMPTY = -1;

    /** Pairs of a virtual page's address and what to add to a word address to get its index in memory. */
    public final int[] table = new int[2 * ENTRIES];

    private final int[] filled = new int[ENTRIES];
    private int fillCount;

    PageCache() {
        Arrays.fill(table, EMPTY);
    }

    /** The index in memory of the word at an address, or {@link Bus#NOWHERE}. A misaligned address never hits. */
    public static int find(int[] table, int address, int alignment) {
        return hits(table, address, alignment) ? index(table, address) : Bus.NOWHERE;
    }

    public static boolean hits(int[] table, int address, int alignment) {
        return table[entry(address)] == (address & (-Memory.PAGE_BYTES | (alignment - 1)));
    }

    /** Only after a hit. */
    public static int index(int[] table, int address) {
        return (address >>> 2) + table[entry(address) + 1];
    }

    void put(int address, int index) {
        int entry = entry(address);
        if (table[entry] == EMPTY && fillCount < ENTRIES) {
            filled[fillCount++] = entry;
        }
        table[entry] = address & -Memory.PAGE_BYTES;
        table[entry + 1] = index - (address >>> 2);
    }

    void remove(int address) {
        table[entry(address)] = EMPTY;
    }

    void clear() {
        if (fillCount == ENTRIES) {
            Arrays.fill(table, EMPTY);
        } else {
            for (int i = 0; i < fillCount; i++) {
                table[filled[i]] = EMPTY;
            }
        }
        fillCount = 0;
    }

    private static int entry(int address) {
        return (address >>> (Memory.PAGE_SHIFT - 1)) & (2 * ENTRIES - 2);
    }
}

package org.pentad.devices;

import java.util.Arrays;

/** Words of storage. Its snapshots share the pages that have not changed between them. */
public final class Memory {
    public static final int PAGE_SHIFT = 12;
    public static final int PAGE_BYTES = 1 << PAGE_SHIFT;
    public static final int PAGE_WORD_SHIFT = PAGE_SHIFT - 2;
    public static final int PAGE_WORDS = 1 << PAGE_WORD_SHIFT;

    /** Whoever writes here calls {@link #touch} first. */
    public final int[] words;

    private final int[] zeroPage = new int[PAGE_WORDS];
    private final int[][] savedPages;
    private final boolean[] touched;

    public Memory(int bytes) {
        int pages = pagesFor(bytes);
        words = new int[pages * PAGE_WORDS];
        savedPages = new int[pages][];
        Arrays.fill(savedPages, zeroPage);
        touched = new boolean[pages];
    }

    public static int pagesFor(int bytes) {
        return (bytes + PAGE_BYTES - 1) >>> PAGE_SHIFT;
    }

    /** {@code old}, with the bits in {@code lanes} taken from {@code value}. */
    public static int merge(int old, int value, int lanes) {
        return (old & ~lanes) | (value & lanes);
    }

    public int pageCount() {
        return savedPages.length;
    }

    /** Notes that the page of this word may differ from the last snapshot. */
    public void touch(int index) {
        touched[index >>> PAGE_WORD_SHIFT] = true;
    }

    /** Whether a page may have been written since the last snapshot, or since the start. */
    public boolean isTouched(int page) {
        return touched[page];
    }

    public void write(int index, int value, int lanes) {
        touch(index);
        words[index] = merge(words[index], value, lanes);
    }

    /** Every page. They are shared, and must never be changed. */
    public int[][] snapshot() {
        for (int page = 0; page < savedPages.length; page++) {
            int from = page * PAGE_WORDS;
            if (touched[page] && !Arrays.equals(words, from, from + PAGE_WORDS, savedPages[page], 0, PAGE_WORDS)) {
                savedPages[page] = Arrays.copyOfRange(words, from, from + PAGE_WORDS);
            }
            touched[page] = false;
        }
        return savedPages.clone();
    }

    public void restore(int[][] pages) {
        for (int page = 0; page < savedPages.length; page++) {
            if (touched[page] || savedPages[page] != pages[page]) {
                System.arraycopy(pages[page], 0, words, page * PAGE_WORDS, PAGE_WORDS);
                savedPages[page] = pages[page];
                touched[page] = false;
            }
        }
    }
}

package org.pentad.emu.cpu;

import org.pentad.devices.State;

/** The TLB instructions, and the CP0 registers that they work with (MIPS32 volume III, "TLB-Based Virtual Address Translation"). */
final class TlbUnit {
    private static final int PAGE_MASK_SHIFT = 13;

    private final Tlb tlb;
    private final Cp0Registers cp0;
    private final int entryHiBits;
    private final boolean asQemu;

    /** What the next read of Random gives. Reads count down apart from {@code tlbwr}, so they never make it skip an entry. */
    private int nextRandomRead;

    TlbUnit(Tlb tlb, Cp0Registers cp0, boolean hasAsid, boolean asQemu) {
        this.tlb = tlb;
        this.cp0 = cp0;
        this.asQemu = asQemu;
        entryHiBits = hasAsid ? -1 : Cp0.HI_VPN2;
        nextRandomRead = cp0.get(Cp0.RANDOM);
        // QEMU starts with entries of zeros, which match address 0 and are not valid.
        for (int index = 0; asQemu && index < tlb.size(); index++) {
            tlb.write(index, 0, 0, 0, 0);
        }
    }

    int asid() {
        return cp0.get(Cp0.ENTRY_HI) & Cp0.HI_ASID;
    }

    Tlb.Selection selection() {
        return new Tlb.Selection(
                cp0.get(Cp0.ENTRY_HI) & Cp0.HI_VPN2,
                asid(),
                indexedEntry(),
                (cp0.get(Cp0.INDEX) & Cp0.INDEX_PROBE_FAILED) != 0);
    }

    /** Whether writing the register is more than a change of its writable bits. */
    boolean checksWrite(int number) {
        return number == Cp0.ENTRY_HI || (asQemu && (number == Cp0.INDEX || number == Cp0.PAGE_MASK));
    }

    void setEntryHi(int written) {
        int value = written & entryHiBits;
        if ((value & Cp0.HI_ASID) != asid()) {
            tlb.asidChanged();
        }
        cp0.write(Cp0.ENTRY_HI, value);
    }

    /** QEMU ignores the number of an entry that is not there. */
    void setIndex(int value) {
        if (!asQemu || (value & ~Cp0.INDEX_PROBE_FAILED) < tlb.size()) {
            cp0.write(Cp0.INDEX, value);
        }
    }

    /** For a mask that is no size of a page, QEMU takes that of 4 KiB. */
    void setPageMask(int value) {
        int mask = (value & cp0.writableBits(Cp0.PAGE_MASK)) >>> PAGE_MASK_SHIFT;
        boolean isSize = (mask & (mask + 1)) == 0 && Integer.bitCount(mask) % 2 == 0;
        cp0.write(Cp0.PAGE_MASK, asQemu && !isSize ? 0 : value);
    }

    void setWired(int value) {
        cp0.write(Cp0.WIRED, value);
        setRandom(tlb.size() - 1);
    }

    int readRandom() {
        int value = nextRandomRead;
        nextRandomRead = randomAfter(value);
        return value;
    }

    void probe() {
        int index = tlb.find(cp0.get(Cp0.ENTRY_HI), asid());
        cp0.set(Cp0.INDEX, index == Tlb.MISS ? cp0.get(Cp0.INDEX) | Cp0.INDEX_PROBE_FAILED : index);
    }

    void read() {
        int index = indexedEntry();
        cp0.set(Cp0.PAGE_MASK, tlb.pageMask(index));
        cp0.set(Cp0.ENTRY_LO0, tlb.entryLo(index, false));
        cp0.set(Cp0.ENTRY_LO1, tlb.entryLo(index, true));
        setEntryHi(tlb.entryHi(index));
    }

    /** Returns the entry's number. */
    int writeIndexed() {
        return write(indexedEntry());
    }

    /** Random steps down when it is used, not with the clock, so that every core replaces the same entries. */
    int writeRandom() {
        int drawn = cp0.get(Cp0.RANDOM);
        setRandom(randomAfter(drawn));
        return write(drawn);
    }

    /** The manual leaves open whether the bits under the mask are kept. QEMU keeps those of the page, and drops those of the frames. */
    private int write(int index) {
        int mask = cp0.get(Cp0.PAGE_MASK);
        int hiBits = asQemu ? -1 : ~mask;
        int loBits = asQemu ? ~(mask >>> PAGE_MASK_SHIFT << Cp0.LO_PFN_SHIFT) : -1;
        tlb.write(
                index,
                mask,
                cp0.get(Cp0.ENTRY_HI) & hiBits,
                cp0.get(Cp0.ENTRY_LO0) & loBits,
                cp0.get(Cp0.ENTRY_LO1) & loBits);
        return index;
    }

    private int indexedEntry() {
        return (cp0.get(Cp0.INDEX) & ~Cp0.INDEX_PROBE_FAILED) % tlb.size();
    }

    private int randomAfter(int value) {
        return value > cp0.get(Cp0.WIRED) ? value - 1 : tlb.size() - 1;
    }

    private void setRandom(int value) {
        cp0.set(Cp0.RANDOM, value);
        nextRandomRead = value;
    }

    /** Within the processor's section, whose first version has nothing of it. */
    void transfer(State state) {
        nextRandomRead = state.version() >= 2 ? state.of(nextRandomRead) : cp0.get(Cp0.RANDOM);
    }
}

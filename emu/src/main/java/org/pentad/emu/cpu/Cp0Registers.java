package org.pentad.emu.cpu;

import java.util.List;
import org.pentad.devices.Memory;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.emu.cpu.ControlRegister.BitField;
import org.pentad.emu.cpu.ControlRegister.Meaning;

/** The registers of coprocessor 0 as storage: their names, which of their bits exist, and what they hold after reset. */
final class Cp0Registers implements Stateful {
    private static final int ENTRY_LO_BITS = 0x03ffffff;
    private static final int PAGE_MASK_BITS = 0x1fffe000;

    private static final List<BitField> ENTRY_LO = List.of(
            new BitField("frame", ENTRY_LO_BITS & (-1 << Cp0.LO_PFN_SHIFT), Meaning.FRAME),
            new BitField("V", Cp0.LO_VALID),
            new BitField("D", Cp0.LO_DIRTY),
            new BitField("C", Cp0.CACHE_ATTRIBUTE << Cp0.LO_CACHE_SHIFT),
            new BitField("G", Cp0.LO_GLOBAL));

    static final List<ControlRegister> NAMED = List.of(
            new ControlRegister(
                    "index",
                    Cp0.INDEX,
                    new BitField("P", Cp0.INDEX_PROBE_FAILED),
                    new BitField("Index", ~Cp0.INDEX_PROBE_FAILED)),
            new ControlRegister("random", Cp0.RANDOM),
            new ControlRegister("entrylo0", Cp0.ENTRY_LO0, ENTRY_LO),
            new ControlRegister("entrylo1", Cp0.ENTRY_LO1, ENTRY_LO),
            new ControlRegister(
                    "context",
                    Cp0.CONTEXT,
                    new BitField("PTEBase", Cp0.CONTEXT_PTE_BASE, Meaning.ADDRESS),
                    new BitField("BadVPN2", ~Cp0.CONTEXT_PTE_BASE & (-1 << 4), Meaning.PAGE_NUMBER)),
            new ControlRegister("pagemask", Cp0.PAGE_MASK, new BitField("", PAGE_MASK_BITS, Meaning.PAGE_MASK)),
            new ControlRegister("wired", Cp0.WIRED),
            new ControlRegister("badvaddr", Cp0.BAD_VADDR),
            new ControlRegister("count", Cp0.COUNT),
            new ControlRegister(
                    "entryhi",
                    Cp0.ENTRY_HI,
                    new BitField("pages", Cp0.HI_VPN2, Meaning.ADDRESS),
                    new BitField("ASID", Cp0.HI_ASID)),
            new ControlRegister("compare", Cp0.COMPARE),
            Cp0Cpu.STATUS,
            Cp0Cpu.CAUSE,
            Cp0Cpu.EPC,
            new ControlRegister("prid", Cp0.PRID),
            new ControlRegister("ebase", Cp0.EBASE),
            new ControlRegister("config", Cp0.CONFIG),
            new ControlRegister("config1", Cp0.CONFIG1),
            new ControlRegister("lladdr", Cp0.LL_ADDR),
            new ControlRegister("errorepc", Cp0.ERROR_EPC));

    private static final int PRID_4KEC = 0x00019000;
    private static final int CONFIG_HAS_CONFIG1 = 1 << 31;
    static final int CONFIG_RELEASE_2 = 1 << 10;
    private static final int CONFIG_HAS_TLB = 1 << 7;

    /** Two caches of 2 KiB, watch registers, EJTAG and a Config2. */
    private static final int CONFIG1_OF_4KEC = 0x80190c8a;

    private static final int CONFIG2_HAS_CONFIG3 = 1 << 31;
    private static final int CONFIG1_TLB_SIZE_SHIFT = 25;
    private static final int INT_CTL_TIMER_LINE_SHIFT = 29;
    private static final int EBASE_BITS = 0x3ffff000;
    private static final int HWR_ENABLE_BITS = 0xf;
    private static final int STATUS_BITS = Cp0.STATUS_CU0
            | Cp0.STATUS_BEV
            | Cp0.LINES
            | Cp0.STATUS_UM
            | Cp0.STATUS_ERL
            | Cp0.STATUS_EXL
            | Cp0.STATUS_IE;

    private final Cell[] cells = new Cell[Cp0.NUMBERS];
    private final int[] writable = new int[Cp0.NUMBERS];

    Cp0Registers(int tlbSize) {
        int indexBits = Integer.highestOneBit(2 * tlbSize - 1) - 1;
        for (int number = 0; number < cells.length; number++) {
            cells[number] = new Cell();
            writable[number] = usualBits(number, indexBits);
        }
        set(Cp0.RANDOM, tlbSize - 1);
        set(Cp0.PRID, PRID_4KEC);
        set(Cp0.EBASE, Kseg.KSEG0);
        set(Cp0.CONFIG1, (tlbSize - 1) << CONFIG1_TLB_SIZE_SHIFT);
    }

    /** Fills in the registers from which software learns what the processor has. */
    void describe(boolean hasTlb, boolean hasCaches, int timerLine) {
        set(Cp0.INT_CTL, timerLine << INT_CTL_TIMER_LINE_SHIFT);
        set(Cp0.CONFIG, CONFIG_HAS_CONFIG1 | CONFIG_RELEASE_2 | (hasTlb ? CONFIG_HAS_TLB : 0) | Cp0.UNCACHED);
        if (hasCaches) {
            setBits(Cp0.CONFIG1, -1, CONFIG1_OF_4KEC);
            set(Cp0.CONFIG2, CONFIG2_HAS_CONFIG3);
        }
    }

    /** Gives a register its value at reset, and the bits that software can write. */
    void define(int number, int value, int writableBits) {
        set(number, value);
        writable[number] = writableBits;
    }

    Cell cell(int number) {
        return cells[number];
    }

    int get(int number) {
        return cells[number].value;
    }

    /** As the hardware changes a register. */
    void set(int number, int value) {
        cells[number].value = value;
    }

    void setBits(int number, int value, int bits) {
        cells[number].value = Memory.merge(cells[number].value, value, bits);
    }

    /** As software does. */
    void write(int number, int value) {
        setBits(number, value, writableBits(number));
    }

    long digest() {
        long digest = 0;
        for (int number = 0; number < cells.length; number += Cp0.RANDOM) {
            digest = (Long.rotateLeft(digest, 7) + cells[number].value) * 0x9e3779b97f4a7c15L;
        }
        return digest;
    }

    int writableBits(int number) {
        return writable[number];
    }

    private static int usualBits(int number, int indexBits) {
        return switch (number) {
            case Cp0.INDEX, Cp0.WIRED -> indexBits;
            case Cp0.ENTRY_LO0, Cp0.ENTRY_LO1 -> ENTRY_LO_BITS;
            case Cp0.CONTEXT -> Cp0.CONTEXT_PTE_BASE;
            case Cp0.PAGE_MASK -> PAGE_MASK_BITS;
            case Cp0.HWR_ENABLE -> HWR_ENABLE_BITS;
            case Cp0.ENTRY_HI -> Cp0.HI_VPN2 | Cp0.HI_ASID;
            case Cp0.STATUS -> STATUS_BITS;
            case Cp0.CAUSE -> Cp0.CAUSE_IV | Cp0.CAUSE_DC;
            case Cp0.EBASE -> EBASE_BITS;
            case Cp0.CONFIG -> Cp0.CACHE_ATTRIBUTE;
            case Cp0.EPC, Cp0.ERROR_EPC, Cp0.WATCH_LO, Cp0.WATCH_HI, Cp0.TAG_LO, Cp0.TAG_HI -> -1;
            default -> 0;
        };
    }

    @Override
    public void transfer(State state) {
        for (Cell cell : cells) {
            cell.value = state.of(cell.value);
        }
    }
}

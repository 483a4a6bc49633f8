package org.pentad.emu.cpu;

import java.util.Set;

/** Coprocessor 0 as QEMU 7.2 has it, where that differs from pentad's own processor. */
final class QemuCp0 {
    private static final int PAGE_GRAIN = Cp0.PAGE_MASK + 1;
    private static final int SRS_CTL = Cp0.STATUS + 2;
    private static final int SRS_MAP = Cp0.STATUS + 3;
    private static final int CONFIG3 = Cp0.CONFIG + 3;
    private static final int FRAME_MASK = 21 << 3;
    private static final int DIAGNOSTIC = 22 << 3;
    private static final int PERF_CTL = 25 << 3;
    private static final int ERR_CTL = 26 << 3;
    private static final int CACHE_ERR = 27 << 3;
    private static final int DESAVE = 31 << 3;
    private static final int SELECTS = 8;

    private static final int CAUSE_WP = 1 << 22;
    private static final int CONFIG_FIXED_MAPPING = 3 << 7;
    private static final int CONFIG3_VECTORED_INTERRUPTS = 1 << 5;
    private static final int WATCH_HI_HAS_NEXT = 1 << 31;

    /** EJTAG 2.5, with Count running in debug mode. */
    private static final int DEBUG_AT_RESET = 0x02008000;

    /** Those whose bits are as in pentad's own processor. */
    private static final Set<Integer> USUAL = Set.of(
            Cp0.INDEX,
            Cp0.RANDOM,
            Cp0.ENTRY_LO0,
            Cp0.ENTRY_LO1,
            Cp0.CONTEXT,
            Cp0.PAGE_MASK,
            Cp0.WIRED,
            Cp0.HWR_ENABLE,
            Cp0.BAD_VADDR,
            Cp0.COUNT,
            Cp0.ENTRY_HI,
            Cp0.COMPARE,
            Cp0.INT_CTL,
            Cp0.EPC,
            Cp0.EBASE,
            Cp0.CONFIG,
            Cp0.CONFIG1,
            Cp0.CONFIG2,
            Cp0.LL_ADDR,
            Cp0.ERROR_EPC);

    private QemuCp0() {}

    /** Changes registers that {@link Cp0Registers#describe} has filled in as a 4KEc's. */
    static void describe(Cp0Registers cp0, CpuModel model, boolean hasTlb) {
        for (int number = 0; number < Cp0.NUMBERS; number++) {
            if (!USUAL.contains(number)) {
                // A register that QEMU does not know reads as all ones.
                cp0.define(number, -1, 0);
            }
        }
        cp0.define(Cp0.PRID, model.prid, 0);
        cp0.define(Cp0.STATUS, 0, model.statusBits);
        cp0.define(Cp0.CAUSE, 0, Cp0.CAUSE_IV | CAUSE_WP | (model.release == 1 ? 0 : Cp0.CAUSE_DC));
        cp0.define(Cp0.INT_CTL, cp0.get(Cp0.INT_CTL), Cp0.INT_CTL_SPACING);
        cp0.setBits(Cp0.CONFIG, model.release == 1 ? 0 : -1, Cp0Registers.CONFIG_RELEASE_2);
        cp0.setBits(Cp0.CONFIG, -1, hasTlb ? 0 : CONFIG_FIXED_MAPPING);
        for (int number = CONFIG3; number < Cp0.LL_ADDR; number++) {
            cp0.define(number, 0, 0);
        }
        cp0.set(CONFIG3, model.has(CpuModel.Extension.VECTORED_INTERRUPTS) ? CONFIG3_VECTORED_INTERRUPTS : 0);
        defineIdleRegisters(cp0);
    }

    /** Software can read and write these, to no effect. */
    private static void defineIdleRegisters(Cp0Registers cp0) {
        cp0.define(PAGE_GRAIN, 0, 0);
        cp0.define(SRS_CTL, 0, 0xf3c0);
        cp0.define(SRS_MAP, 0, -1);
        cp0.define(FRAME_MASK, 0, -1);
        cp0.define(Cp0.DEBUG, DEBUG_AT_RESET, 0x13300120);
        cp0.define(Cp0.DEBUG_EPC, 0, -1);
        cp0.define(PERF_CTL, 0, 0x7ff);
        cp0.define(ERR_CTL, 0, 0x30000000);
        cp0.define(CACHE_ERR, 0, 0);
        cp0.define(DESAVE, 0, -1);
        for (int select = 0; select < SELECTS; select++) {
            cp0.define(Cp0.WATCH_LO + select, 0, 0xfffffff8);
            cp0.define(Cp0.WATCH_HI + select, select < SELECTS - 1 ? WATCH_HI_HAS_NEXT : 0, 0x40ff0ff8);
            cp0.define(DIAGNOSTIC + select, 0, 0);
            // The odd ones are DataLo.
            cp0.define(Cp0.TAG_LO + select, 0, select % 2 == 0 ? 0xfffffcf6 : -1);
            cp0.define(Cp0.TAG_HI + select, 0, -1);
            if (isSrsConf(Cp0.WIRED + select)) {
                cp0.define(Cp0.WIRED + select, 0, 0);
            }
        }
    }

    static boolean isOfRelease2(int number) {
        return switch (number) {
            case PAGE_GRAIN, Cp0.HWR_ENABLE, Cp0.INT_CTL, SRS_CTL, SRS_MAP, Cp0.EBASE -> true;
            default -> isSrsConf(number);
        };
    }

    /** The registers of the page walker, which no model here has. */
    static boolean isReserved(int number) {
        return (number >= Cp0.PAGE_MASK + 5 && number < Cp0.WIRED) || number == Cp0.WIRED + 6;
    }

    private static boolean isSrsConf(int number) {
        return number > Cp0.WIRED && number <= Cp0.WIRED + 5;
    }
}

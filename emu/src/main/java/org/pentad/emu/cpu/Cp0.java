package org.pentad.emu.cpu;

import org.pentad.isa.Op;

/**
 * The numbers and bit fields of MIPS's coprocessor 0 (MIPS32 volume III, "Coprocessor 0 Registers"). A number is eight times the
 * register's, plus its select.
 */
public final class Cp0 {
    public static final int INDEX = 0;
    public static final int RANDOM = 1 << 3;
    public static final int ENTRY_LO0 = 2 << 3;
    public static final int ENTRY_LO1 = 3 << 3;
    public static final int CONTEXT = 4 << 3;
    public static final int PAGE_MASK = 5 << 3;
    public static final int WIRED = 6 << 3;
    public static final int HWR_ENABLE = 7 << 3;
    public static final int BAD_VADDR = 8 << 3;
    public static final int COUNT = 9 << 3;
    public static final int ENTRY_HI = 10 << 3;
    public static final int COMPARE = 11 << 3;
    public static final int STATUS = 12 << 3;
    public static final int INT_CTL = STATUS + 1;
    public static final int CAUSE = 13 << 3;
    public static final int EPC = 14 << 3;
    public static final int PRID = 15 << 3;
    public static final int EBASE = PRID + 1;
    public static final int CONFIG = 16 << 3;
    public static final int CONFIG1 = CONFIG + 1;
    public static final int CONFIG2 = CONFIG + 2;
    public static final int LL_ADDR = 17 << 3;
    public static final int WATCH_LO = 18 << 3;
    public static final int WATCH_HI = 19 << 3;
    public static final int DEBUG = 23 << 3;
    public static final int DEBUG_EPC = 24 << 3;
    public static final int TAG_LO = 28 << 3;
    public static final int TAG_HI = 29 << 3;
    public static final int ERROR_EPC = 30 << 3;
    static final int NUMBERS = 32 << 3;

    public static final int STATUS_IE = 1;
    public static final int STATUS_EXL = 1 << 1;
    public static final int STATUS_ERL = 1 << 2;
    public static final int STATUS_SUPERVISOR = 1 << 3;
    public static final int STATUS_UM = 1 << 4;
    public static final int STATUS_BEV = 1 << 22;
    public static final int STATUS_CU0 = 1 << 28;
    public static final int STATUS_CU1 = 1 << 29;

    /** IntCtl.VS, which in its place is the distance between two vectors in bytes. */
    public static final int INT_CTL_SPACING = 0x1f << 5;

    /** Status.IM and Cause.IP. */
    public static final int LINES_SHIFT = 8;

    public static final int LINES = 0xff << LINES_SHIFT;

    public static final int CAUSE_CODE_SHIFT = 2;
    public static final int CAUSE_CODE = 0x1f << CAUSE_CODE_SHIFT;
    public static final int CAUSE_SOFTWARE_LINES = 0x3 << LINES_SHIFT;
    public static final int CAUSE_IV = 1 << 23;
    public static final int CAUSE_DC = 1 << 27;
    public static final int CAUSE_CE_SHIFT = 28;
    public static final int CAUSE_CE = 0x3 << CAUSE_CE_SHIFT;
    public static final int CAUSE_TI = 1 << 30;
    public static final int CAUSE_BD = 1 << 31;

    public static final int INDEX_PROBE_FAILED = 1 << 31;
    public static final int CONTEXT_PTE_BASE = 0xff800000;

    public static final int HI_VPN2 = 0xffffe000;
    public static final int HI_ASID = 0xff;

    public static final int LO_GLOBAL = 1;
    public static final int LO_VALID = 1 << 1;
    public static final int LO_DIRTY = 1 << 2;
    public static final int LO_PFN_SHIFT = 6;
    public static final int LO_CACHE_SHIFT = 3;

    /** The cache attribute: Config.K0, or EntryLo.C once it is shifted down. */
    public static final int CACHE_ATTRIBUTE = 0x7;

    public static final int UNCACHED = 2;

    /** Cause.ExcCode. */
    public enum ExceptionCode {
        INT(0, "Int"),
        MOD(1, "Mod"),
        TLBL(2, "TLBL"),
        TLBS(3, "TLBS"),
        ADEL(4, "AdEL"),
        ADES(5, "AdES"),
        IBE(6, "IBE"),
        DBE(7, "DBE"),
        SYS(8, "Sys"),
        BP(9, "Bp"),
        RI(10, "RI"),
        CPU(11, "CpU"),
        OV(12, "Ov"),
        TR(13, "Tr");

        public final int number;
        public final String label;

        ExceptionCode(int number, String label) {
            this.number = number;
            this.label = label;
        }

        public static ExceptionCode of(Execution victim) {
            boolean store = victim.access == Access.STORE;
            return switch (victim.trap) {
                case NONE, INTERRUPT -> INT;
                case TLB_MODIFIED -> MOD;
                case TLB_REFILL, TLB_INVALID -> store ? TLBS : TLBL;
                case MISALIGNED, BAD_ADDRESS -> store ? ADES : ADEL;
                case BUS_ERROR -> victim.access == Access.FETCH ? IBE : DBE;
                case SYSCALL -> SYS;
                case BREAKPOINT -> BP;
                case RESERVED_INSTRUCTION, BRANCH_IN_DELAY_SLOT -> RI;
                case COPROCESSOR_UNUSABLE -> CPU;
                case OVERFLOW -> OV;
                case TRAP -> TR;
            };
        }
    }

    private Cp0() {}

    /** Where the program goes on after the victim's exception: a delay slot is run again from its branch. */
    static int restartAddress(Execution victim) {
        return victim.inDelaySlot ? victim.pc - Integer.BYTES : victim.pc;
    }

    /** For Cause.CE. */
    public static int unusableCoprocessor(Execution victim) {
        if (victim.trap != Trap.COPROCESSOR_UNUSABLE || victim.instruction.op != Op.COPROCESSOR_UNUSABLE) {
            return 0;
        }
        // The opcode's low bits name the coprocessor; cop1x and movci belong to the FPU.
        return ((victim.instruction.word >>> 26) & 3) == 2 ? 2 : 1;
    }
}

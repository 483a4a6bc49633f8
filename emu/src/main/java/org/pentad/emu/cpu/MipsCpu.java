package org.pentad.emu.cpu;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.Clock;
import org.pentad.devices.CountTimer;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Memory;
import org.pentad.devices.State;
import org.pentad.isa.Instruction;
import org.pentad.isa.Op;

/** The privileged architecture of MIPS32, as volume III of its manual has it: segments, the TLB, CP0, exceptions and interrupts. */
public final class MipsCpu extends Cp0Cpu {

    private static final int BOOTSTRAP_BASE = 0xbfc00200;
    private static final int REFILL_OFFSET = 0x000;
    private static final int GENERAL_OFFSET = 0x180;
    private static final int INTERRUPT_OFFSET = 0x200;
    private static final int CONTEXT_VPN2_SHIFT = 9;
    private static final int DEBUG_VECTOR = 0xbfc00480;

    /** Where a fixed mapping puts kuseg. */
    private static final int FIXED_KUSEG = 0x40000000;

    private final Tlb tlb;

    private final TlbUnit tlbUnit;
    private final Cp0Registers cp0;
    private final @Nullable CpuModel model;
    private final @Nullable QemuLink link;
    private final CountTimer timer;
    private final Clock clock;
    private final boolean oneCauseAtATime;
    private final boolean checksPrivilege;
    private final boolean checksDirty;
    private final boolean refillsInvalid;
    private final boolean hasBusErrors;
    private final int unmappedBits;

    /** The bits of Status that leave kernel mode. Supervisor mode counts as user mode. */
    private final int userBits;

    /** The bits of Status that an exception clears, and {@code eret} sets. */
    private final int clearedOnEntry;

    private boolean userMode;
    private long userCycles;
    private long modeSince;

    /** The one line that a 2015 THINPAD processor shows, from taking an interrupt until the next exception. */
    private int shownLine;

    /** Config.K0 reads as uncached after reset, but counts only once the guest has written it: course kernels never do. */
    private boolean kseg0Uncached;

    /** QEMU clears ERL for Malta's kernel behind the back of its MMU. So kuseg stays unmapped until the guest writes Status, or returns. */
    private boolean erlLingers;

    /**
     * @param tlbSize with 0, an address outside kseg0 and kseg1 is physical as it is, or has a model's fixed mapping
     * @param model the processor of QEMU that it stands in for, if any
     */
    public MipsCpu(CpuWiring wiring, CountTimer timer, int tlbSize, @Nullable CpuModel model) {
        super(wiring);
        Set<Quirk> quirks = wiring.quirks();
        clock = wiring.clock();
        this.timer = timer;
        this.model = model;
        link = model == null ? null : new QemuLink();
        hasBusErrors = quirks.contains(Quirk.BUS_ERRORS);
        oneCauseAtATime = quirks.contains(Quirk.ONE_CAUSE_AT_A_TIME);
        checksPrivilege = !quirks.contains(Quirk.NO_PRIVILEGE_CHECK);
        checksDirty = !quirks.contains(Quirk.NO_DIRTY_CHECK);
        refillsInvalid = quirks.contains(Quirk.INVALID_TO_REFILL);
        clearedOnEntry = quirks.contains(Quirk.ENTRY_CLEARS_IE) ? Cp0.STATUS_IE : 0;
        unmappedBits = quirks.contains(Quirk.NO_SEGMENTS) ? -1 : Kseg.UNMAPPED_BITS;

        tlb = new Tlb(tlbSize, mmu);
        cp0 = new Cp0Registers(Math.max(1, tlbSize));
        cp0.describe(
                tlbSize > 0,
                model != null || quirks.contains(Quirk.DESCRIBES_CACHES),
                Integer.numberOfTrailingZeros(timer.lineBit()));
        if (model != null) {
            QemuCp0.describe(cp0, model, tlbSize > 0);
        }
        tlbUnit = new TlbUnit(tlb, cp0, !quirks.contains(Quirk.NO_ASID), model != null);
        userBits = cp0.writableBits(Cp0.STATUS) & (Cp0.STATUS_UM | Cp0.STATUS_SUPERVISOR);
    }

    @Override
    public boolean inUserMode() {
        return userMode;
    }

    @Override
    public long userCycles() {
        return userCycles + (userMode ? clock.now - modeSince : 0);
    }

    @Override
    public long translate(int address, Access access) {
        if (userMode && address < 0 && checksPrivilege) {
            return Trap.BAD_ADDRESS.asTranslation();
        }
        long physical = translateAsKernel(address, access);
        return hasBusErrors && physical >= 0 && !mmu.bus.isMapped((int) physical)
                ? Trap.BUS_ERROR.asTranslation()
                : physical;
    }

    @Override
    public long translateAsKernel(int address) {
        return translateAsKernel(address, Access.LOAD);
    }

    @Override
    public Optional<Tlb> tlb() {
        return tlb.size() > 0 ? Optional.of(tlb) : Optional.empty();
    }

    @Override
    public Route route(int address) {
        if (tlb.size() == 0) {
            return hasFixedOffset(address) ? Route.KUSEG_FIXED : Route.UNTRANSLATED;
        }
        if (Kseg.isUnmapped(address)) {
            return address < Kseg.KSEG1 ? Route.KSEG0 : Route.KSEG1;
        }
        return address < 0 ? Route.KSEG2 : bypassesTlb(address) ? Route.KUSEG_UNMAPPED : Route.KUSEG;
    }

    @Override
    public Tlb.Selection tlbSelection() {
        return tlbUnit.selection();
    }

    private long translateAsKernel(int address, Access access) {
        if (Kseg.isUnmapped(address)) {
            return Integer.toUnsignedLong(address & unmappedBits);
        }
        return bypassesTlb(address)
                ? Integer.toUnsignedLong(address) + (hasFixedOffset(address) ? FIXED_KUSEG : 0)
                : tlb.translate(address, tlbUnit.asid(), access == Access.STORE && checksDirty);
    }

    /** As in the manual's "Fixed Mapping MMU". */
    private boolean hasFixedOffset(int address) {
        return model != null && address >= 0 && !kusegIsUnmapped();
    }

    private boolean bypassesTlb(int address) {
        return (address >= 0 && kusegIsUnmapped()) || tlb.size() == 0;
    }

    private boolean kusegIsUnmapped() {
        return erlLingers || (status() & Cp0.STATUS_ERL) != 0;
    }

    @Override
    public void start(int status) {
        setStatus(status);
        erlLingers = model != null && (status & Cp0.STATUS_ERL) == 0;
    }

    private void writeStatus(int value) {
        if (erlLingers) {
            erlLingers = false;
            mmu.forgetTranslations();
        }
        setStatus(value);
    }

    @Override
    public boolean isCached(int address) {
        if (Kseg.isUnmapped(address)) {
            return address < Kseg.KSEG1 && !kseg0Uncached;
        }
        return bypassesTlb(address) || tlb.isCached(address, tlbUnit.asid());
    }

    /** As in the manual's "General Exception Processing". */
    @Override
    public int enterHandler(Execution victim) {
        int handler = handlerOf(victim);
        Trap trap = victim.trap;
        int status = status();
        if (entersDebugMode(victim)) {
            // EXL stands in for debug mode, which also is privileged and keeps interrupts out.
            cp0.set(Cp0.DEBUG_EPC, Cp0.restartAddress(victim));
            setStatus(status | Cp0.STATUS_EXL);
            return handler;
        }
        boolean nested = (status & Cp0.STATUS_EXL) != 0;
        if (!nested) {
            cp0.set(Cp0.EPC, Cp0.restartAddress(victim));
            cp0.setBits(Cp0.CAUSE, victim.inDelaySlot ? -1 : 0, Cp0.CAUSE_BD);
        }
        cp0.setBits(Cp0.CAUSE, Cp0.ExceptionCode.of(victim).number << Cp0.CAUSE_CODE_SHIFT, Cp0.CAUSE_CODE);
        if (model == null || trap == Trap.COPROCESSOR_UNUSABLE) {
            cp0.setBits(Cp0.CAUSE, Cp0.unusableCoprocessor(victim) << Cp0.CAUSE_CE_SHIFT, Cp0.CAUSE_CE);
        }
        if (trap.hasAddress() && trap != Trap.BUS_ERROR) {
            cp0.set(Cp0.BAD_VADDR, victim.address);
        }
        if (trap.isTlb()) {
            cp0.setBits(Cp0.ENTRY_HI, victim.address, Cp0.HI_VPN2);
            cp0.setBits(Cp0.CONTEXT, (victim.address & Cp0.HI_VPN2) >>> CONTEXT_VPN2_SHIFT, ~Cp0.CONTEXT_PTE_BASE);
        }
        shownLine = Integer.lowestOneBit(lines.raised & enabledLines);
        setStatus((status & ~clearedOnEntry) | Cp0.STATUS_EXL);

        return handler;
    }

    /** As in the manual's "Exception Vector Locations". */
    @Override
    public int handlerOf(Execution victim) {
        if (entersDebugMode(victim)) {
            return DEBUG_VECTOR;
        }
        Trap trap = victim.trap;
        int base = (status() & Cp0.STATUS_BEV) != 0 ? BOOTSTRAP_BASE : cp0.get(Cp0.EBASE);
        boolean refill = (status() & Cp0.STATUS_EXL) == 0
                && (trap == Trap.TLB_REFILL || (trap == Trap.TLB_INVALID && refillsInvalid));
        boolean special = trap == Trap.INTERRUPT && (cp0.get(Cp0.CAUSE) & Cp0.CAUSE_IV) != 0;
        int usual = base + (special ? interruptOffset() : refill ? REFILL_OFFSET : GENERAL_OFFSET);
        return vectors.choose(
                trap == Trap.INTERRUPT ? Integer.lowestOneBit(lines.raised & enabledLines) : 0, refill, usual);
    }
    /** As in the manual's "Generating Exception Vector Offsets for Vectored Interrupts". */
    private int interruptOffset() {
        int spacing = (status() & Cp0.STATUS_BEV) != 0 ? 0 : cp0.get(Cp0.INT_CTL) & Cp0.INT_CTL_SPACING;
        int highestLine = Integer.SIZE - 1 - Integer.numberOfLeadingZeros((lines.raised & enabledLines) | 1);
        return INTERRUPT_OFFSET + highestLine * spacing;
    }

    private static boolean entersDebugMode(Execution victim) {
        return victim.trap == Trap.BREAKPOINT && victim.instruction.op == Op.SDBBP;
    }

    @Override
    public int returnTarget() {
        return cp0.get((status() & Cp0.STATUS_ERL) != 0 ? Cp0.ERROR_EPC : Cp0.EPC);
    }

    /** With EPC left alone, the victim was in a handler, whatever Status.UM says. */
    @Override
    public boolean trappedFromUserMode(int restartAddress) {
        return (status() & Cp0.STATUS_UM) != 0 && cp0.get(Cp0.EPC) == restartAddress;
    }

    @Override
    public VectorSource vectorSource() {
        return vectors.general() != null
                ? VectorSource.WIRED
                : (status() & Cp0.STATUS_BEV) != 0 ? VectorSource.BOOTSTRAP : VectorSource.BASE_REGISTER;
    }

    @Override
    public int vectorBase() {
        return cp0.get(Cp0.EBASE);
    }

    @Override
    public Flow system(Execution execution) {
        Instruction instruction = execution.instruction;
        switch (instruction.op) {
            case RESERVED, SYSCALL, BREAK -> execution.trap = plainTrap(instruction);
            case SDBBP -> execution.trap = model == null ? Trap.RESERVED_INSTRUCTION : Trap.BREAKPOINT;
            case COPROCESSOR_UNUSABLE -> execution.trap = Trap.COPROCESSOR_UNUSABLE;
            case RDHWR -> readHardwareRegister(execution);
            default -> {
                if (cp0Usable()) {
                    return privileged(execution);
                }
                execution.trap = Trap.COPROCESSOR_UNUSABLE;
            }
        }
        return Flow.NEXT;
    }

    private Flow privileged(Execution execution) {
        int number = execution.instruction.immediate;
        switch (execution.instruction.op) {
            case MFC0 -> execution.result = number == Cp0.RANDOM ? tlbUnit.readRandom() : readControl(number);
            case MTC0 -> writeControl(number, execution.a);
            case DI, EI -> {
                execution.result = status();
                setStatus(withInterrupts(execution.instruction.op == Op.EI));
            }
            // There is only one register set.
            case RDPGPR -> execution.result = execution.a;
            case TLBP -> tlbUnit.probe();
            case TLBR -> tlbUnit.read();
            case TLBWI -> execution.target = tlbUnit.writeIndexed();
            case TLBWR -> execution.target = tlbUnit.writeRandom();
            case RETURN_FROM_TRAP -> {
                boolean error = (status() & Cp0.STATUS_ERL) != 0;
                execution.target = returnTarget();
                writeStatus((status() | clearedOnEntry) & ~(error ? Cp0.STATUS_ERL : Cp0.STATUS_EXL));
                mmu.unlink();
                if (link != null) {
                    link.unlink();
                }
                return Flow.RETURN;
            }
            case WAIT -> {
                return Flow.SLEEP;
            }
            default -> {}
        }
        return Flow.NEXT;
    }

    @Override
    public boolean isQuiet(Instruction instruction) {
        int number = instruction.immediate;
        return switch (instruction.op) {
            case MFC0 -> number != Cp0.COUNT && number != Cp0.RANDOM;
            case MTC0 ->
                switch (number) {
                    case Cp0.INDEX, Cp0.ENTRY_LO0, Cp0.ENTRY_LO1, Cp0.PAGE_MASK, Cp0.ENTRY_HI, Cp0.STATUS, Cp0.EPC ->
                        true;
                    default -> false;
                };
            case DI, EI, CACHE -> true;
            default -> false;
        };
    }

    @Override
    public boolean tryQuietly(Instruction instruction, int a) {
        if (!cp0Usable()) {
            return false;
        }
        int number = instruction.op == Op.MFC0 || instruction.op == Op.MTC0 ? instruction.immediate : Cp0.STATUS;
        int before = readControl(number);
        boolean done =
                switch (instruction.op) {
                    case MTC0 -> tryWriting(number, a);
                    case DI, EI -> tryWriting(number, withInterrupts(instruction.op == Op.EI));
                    default -> true;
                };
        if (done && instruction.destination != 0) {
            registers.set(instruction.destination, before);
        }
        return done;
    }

    @Override
    public @Nullable Move asMove(Instruction instruction) {
        int number = instruction.immediate;
        if (instruction.op == Op.MFC0 && instruction.destination != 0 && number != Cp0.CAUSE && number != Cp0.COMPARE) {
            return new Move(cp0.cell(number), registers.cell(instruction.destination), -1);
        }
        if (instruction.op == Op.MTC0 && number != Cp0.STATUS && !tlbUnit.checksWrite(number)) {
            return new Move(registers.cell(instruction.source1), cp0.cell(number), cp0.writableBits(number));
        }
        return null;
    }

    private boolean tryWriting(int number, int value) {
        boolean quiet =
                switch (number) {
                    case Cp0.STATUS ->
                        isUser(value) == userMode
                                && !erlLingers
                                && ((value ^ status()) & Cp0.STATUS_ERL) == 0
                                && (enabledBy(value) & lines.raised) == 0;
                    case Cp0.ENTRY_HI -> (value & Cp0.HI_ASID) == tlbUnit.asid();
                    default -> true;
                };
        if (quiet) {
            writeControl(number, value);
        }
        return quiet;
    }

    @Override
    public long quietState() {
        return cp0.digest();
    }

    @Override
    public List<ControlRegister> controlRegisters() {
        return Cp0Registers.NAMED;
    }

    @Override
    public int readControl(int number) {
        return switch (number) {
            case Cp0.COUNT -> timer.count();
            case Cp0.COMPARE -> timer.compare();
            case Cp0.CAUSE -> cp0.get(number) | pendingLines();
            default -> cp0.get(number);
        };
    }

    @Override
    public void writeControl(int number, int value) {
        switch (number) {
            case Cp0.COUNT -> timer.setCount(value);
            case Cp0.COMPARE -> timer.setCompare(value);
            case Cp0.STATUS -> writeStatus(value);
            case Cp0.ENTRY_HI -> tlbUnit.setEntryHi(value);
            case Cp0.INDEX -> tlbUnit.setIndex(value);
            case Cp0.PAGE_MASK -> tlbUnit.setPageMask(value);
            case Cp0.WIRED -> tlbUnit.setWired(value);
            case Cp0.CAUSE -> {
                cp0.write(number, value);
                timer.setStopped((cp0.get(number) & Cp0.CAUSE_DC) != 0);
                lines.raised = Memory.merge(lines.raised, value >>> Cp0.LINES_SHIFT, InterruptLines.SOFTWARE);
            }

            case Cp0.CONFIG -> {
                cp0.write(number, value);
                kseg0Uncached = (value & Cp0.CACHE_ATTRIBUTE) == Cp0.UNCACHED;
                mmu.forgetTranslations();
            }
            default -> cp0.write(number, value);
        }
    }

    @Override
    public void linked(int physical) {
        cp0.set(Cp0.LL_ADDR, physical >>> 4);
    }

    @Override
    public @Nullable QemuLink qemuLink() {
        return link;
    }

    private int pendingLines() {
        if (oneCauseAtATime) {
            return (shownLine != 0 ? shownLine : lines.raised) << Cp0.LINES_SHIFT;
        }
        boolean showsTimer = (lines.raised & timer.lineBit()) != 0 && (model == null || model.release > 1);
        return (lines.raised << Cp0.LINES_SHIFT) | (showsTimer ? Cp0.CAUSE_TI : 0);
    }

    private int status() {
        return cp0.get(Cp0.STATUS);
    }

    private int withInterrupts(boolean enabled) {
        return Memory.merge(status(), enabled ? -1 : 0, Cp0.STATUS_IE);
    }

    private void setStatus(int value) {
        if (((value ^ status()) & Cp0.STATUS_ERL) != 0) {
            mmu.forgetTranslations();
        }
        cp0.write(Cp0.STATUS, value);
        enabledLines = enabledBy(value);
        if (isUser(value) != userMode) {
            userCycles = userCycles();
            modeSince = clock.now;
            userMode = !userMode;
            mmu.setUserMode(userMode);
        }
    }

    private boolean isUser(int status) {
        return (status & userBits) != 0 && (status & (Cp0.STATUS_EXL | Cp0.STATUS_ERL)) == 0;
    }

    private int enabledBy(int status) {
        boolean enabled = (status & (Cp0.STATUS_IE | Cp0.STATUS_EXL | Cp0.STATUS_ERL)) == Cp0.STATUS_IE;
        return enabled ? ((status | alwaysUnmasked) & Cp0.LINES) >>> Cp0.LINES_SHIFT : 0;
    }

    private boolean cp0Usable() {
        return !userMode || !checksPrivilege || (status() & Cp0.STATUS_CU0) != 0;
    }

    private void readHardwareRegister(Execution execution) {
        int number = execution.instruction.immediate;
        boolean enabled = cp0Usable() || ((cp0.get(Cp0.HWR_ENABLE) >> number) & 1) != 0;
        if (enabled && HardwareRegisters.exists(number, model != null)) {
            execution.result = HardwareRegisters.read(number, timer, model != null);
        } else {
            execution.trap = Trap.RESERVED_INSTRUCTION;
        }
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public void transfer(State state) {
        super.transfer(state);
        state.section("cp0", cp0);
        state.section("tlb", tlb);
        state.section("timer", timer);
        if (link != null) {
            state.section("link", link);
        }
        userCycles = state.of(userCycles);
        modeSince = state.of(modeSince);
        shownLine = state.of(shownLine);
        tlbUnit.transfer(state);
        if (state.version() >= 2) {
            kseg0Uncached = state.of(kseg0Uncached);
        }
        erlLingers = state.version() >= 3 && state.of(erlLingers);
        userMode = isUser(status());
        mmu.setUserMode(userMode);
    }
}

package org.pentad.emu.cpu;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.isa.Instruction;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.Isa;

/**
 * The state that a program can see, and the privileged half of a processor. When things happen is up to a core. Tools ask their questions
 * here, and never which processor it is.
 */
public abstract class Cpu implements Stateful {
    /** How the program goes on after a {@link InstructionKind#SYSTEM} instruction that raised nothing. */
    public enum Flow {
        NEXT,
        /** At {@link Execution#target}, with no delay slot. */
        RETURN,
        /** With the next instruction, once an interrupt has come. */
        SLEEP
    }

    public final RegisterFile registers = new RegisterFile();
    public final Decoder decoder;
    public final InterruptLines lines;
    public final Mmu mmu;
    public final TrapRegisters trapRegisters;

    /** If not, the low bits of a misaligned address are ignored. */
    public final boolean checksAlignment;

    protected final Vectors vectors;

    /** The bits of Status.IM that count as set whatever they hold. */
    protected final int alwaysUnmasked;

    /** HI in the upper half, LO in the lower. */
    public long hiLo;

    private final boolean unmappedFaults;

    /** The lines that would be taken now: 0 while interrupts are off. */
    protected int enabledLines;

    @SuppressWarnings("this-escape") // The MMU only keeps the reference.
    protected Cpu(CpuWiring wiring, TrapRegisters trapRegisters) {
        this.trapRegisters = trapRegisters;
        decoder = wiring.decoder();
        lines = wiring.lines();
        vectors = wiring.vectors();
        unmappedFaults = wiring.quirks().contains(Quirk.UNMAPPED_FAULTS);
        checksAlignment = !wiring.quirks().contains(Quirk.NO_ALIGNMENT_CHECK);
        alwaysUnmasked = wiring.quirks().contains(Quirk.NO_INTERRUPT_MASK) ? Cp0.LINES : 0;
        mmu = new Mmu(this, wiring.bus());
    }

    public final Isa isa() {
        return decoder.isa();
    }

    public final boolean interruptPending() {
        return (lines.raised & enabledLines) != 0;
    }

    /** A bit for each of the {@link InterruptLines} that would be taken now. */
    public final int enabledLines() {
        return enabledLines;
    }

    public final boolean interruptCanCome() {
        return lines.canRise(enabledLines);
    }

    /** A bit for each line that the mask lets through, whether or not interrupts are on. */
    public int unmaskedLines() {
        return 0;
    }

    /** Whether software has turned interrupts on. Inside a handler they are held off all the same. */
    public boolean allowsInterrupts() {
        return false;
    }

    /** The fields of {@link TrapRegisters#status} whose values keep all interrupts out now. */
    public List<ControlRegister.BitField> maskingFields() {
        return List.of();
    }

    public boolean inUserMode() {
        return false;
    }

    /** The cycles spent in user mode so far. */
    public long userCycles() {
        return 0;
    }

    /** A physical address, or a negative number for {@link Trap#ofTranslation}. It has no side effect. */
    public long translate(int address, Access access) {
        return Integer.toUnsignedLong(address);
    }

    /** As {@link #translate} for a load, whatever the privilege mode and whichever ranges are checked: for tools. */
    public long translateAsKernel(int address) {
        return Integer.toUnsignedLong(address);
    }

    /** Present if it has MIPS's segments. */
    public Optional<Tlb> tlb() {
        return Optional.empty();
    }

    /** The way that a virtual address takes. */
    public enum Route {
        UNTRANSLATED,
        KSEG0,
        KSEG1,
        /** In kuseg, while Status.ERL keeps it out of the TLB. */
        KUSEG_UNMAPPED,
        /** In kuseg, on a processor with a fixed mapping. */
        KUSEG_FIXED,
        KUSEG,
        KSEG2
    }

    public Route route(int address) {
        return Route.UNTRANSLATED;
    }

    /** What the TLB instructions would work on now. For a processor with a {@link #tlb}. */
    public Tlb.Selection tlbSelection() {
        throw new UnsupportedOperationException("it has no TLB");
    }

    /** For a harness that follows every cycle: to be called before each. */
    public void sampleLines() {}

    /** Whether {@link #sampleLines} would change anything. */
    public boolean lagsBehindLines() {
        return false;
    }

    /** Whether accesses to this virtual address, which must be mapped, go through the caches, if there are any. */
    public boolean isCached(int address) {
        return true;
    }

    /** Whether an access that no device accepts raises an address error. */
    public boolean checksDeviceAccess() {
        return unmappedFaults;
    }

    /** Whether a jump to a misaligned address traps itself, rather than the fetch that follows it. */
    public boolean checksJumpTargets() {
        return false;
    }

    /** Notes the physical address of an {@code ll}. */
    public void linked(int physical) {}

    /** Present if that decides whether {@code sc} stores, and not the link in the {@link Mmu}. */
    public @Nullable QemuLink qemuLink() {
        return null;
    }

    /** Sets the status register as reset or a boot loader leaves it, if that is not 0. */
    public void start(int status) {
        writeControl(trapRegisters.status().number(), status);
    }

    /** Records the victim's trap, and returns the address of the handler. */
    public abstract int enterHandler(Execution victim);

    /** What {@link #enterHandler} would return. */
    public abstract int handlerOf(Execution victim);

    /** Where a return from an exception would go. */
    public abstract int returnTarget();

    /** Whether the instruction puts its first source there. */
    public abstract boolean writesReturnTarget(Instruction instruction);

    /** The value of {@link TrapRegisters#epc}. */
    public final int epc() {
        return readControl(trapRegisters.epc().number());
    }

    /** Just after a trap: whether it has come from user mode, given where the program would go on. */
    public boolean trappedFromUserMode(int restartAddress) {
        return false;
    }

    /** What decides where handlers are now. */
    public enum VectorSource {
        /** Nothing can move them. */
        WIRED,
        /** Status.BEV puts them in ROM. */
        BOOTSTRAP,
        /** They lie at offsets from EBase, the {@link #vectorBase}. */
        BASE_REGISTER,
        /** mtvec holds the one handler's address. */
        HANDLER_REGISTER
    }

    public abstract VectorSource vectorSource();

    public int vectorBase() {
        return 0;
    }

    /** The usual short name of the exception that the victim raises, such as {@code TLBL}. */
    public abstract String trapName(Execution victim);

    /** The manual's name for a value of a {@link ControlRegister.Meaning#CAUSE} field. */
    public abstract Optional<String> causeName(int code);

    /** The kinds of trap that its manual tells apart and {@link Trap} does not, by their names in lower case. */
    public Map<String, Predicate<Execution>> trapKinds() {
        return Map.of();
    }

    /** Carries out a {@link InstructionKind#SYSTEM} instruction, which may set its result or its trap. */
    public abstract Flow system(Execution execution);

    /**
     * Whether a {@link InstructionKind#SYSTEM} instruction neither depends on the time nor changes which instructions follow, as
     * long as {@link #tryQuietly} agrees. Such an instruction may run ahead of the clock.
     */
    public boolean isQuiet(Instruction instruction) {
        return false;
    }

    /** Carries out a quiet instruction, register write and all, unless this time it would not be quiet. */
    public boolean tryQuietly(Instruction instruction, int a) {
        return false;
    }

    /** Some bits of one cell go to another. */
    public record Move(Cell from, Cell to, int bits) {}

    /** All that a quiet instruction does in kernel mode, if it is no more than a move. */
    public @Nullable Move asMove(Instruction instruction) {
        return null;
    }

    /** A digest of all privileged state that quiet instructions can change. */
    public long quietState() {
        return 0;
    }

    /** The privileged registers, for a debugger. */
    public abstract List<ControlRegister> controlRegisters();

    /** Reads one of {@link #controlRegisters} without side effects. */
    public abstract int readControl(int number);

    /** Writes one of {@link #controlRegisters} as the guest would. */
    public abstract void writeControl(int number, int value);

    /** The trap of an instruction that always raises one, or else a reserved instruction. */
    protected static Trap plainTrap(Instruction instruction) {
        return switch (instruction.op) {
            case SYSCALL -> Trap.SYSCALL;
            case BREAK -> Trap.BREAKPOINT;
            default -> Trap.RESERVED_INSTRUCTION;
        };
    }

    @Override
    public void transfer(State state) {
        registers.transfer(state);
        hiLo = state.of(hiLo);
        enabledLines = state.of(enabledLines);
        mmu.transfer(state);
    }
}

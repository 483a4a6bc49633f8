package org.pentad.generate;

import static org.pentad.generate.Model.WORD;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.pentad.isa.Instruction;
import org.pentad.isa.Isa;
import org.pentad.isa.Kind;
import org.pentad.isa.Semantics;
import org.pentad.isa.Spec;

/**
 * What P7 adds: exceptions, timer interrupts and their handler.
 *
 * <p>The handler touches nothing that the program reads, so the model need not know when an interrupt comes. After an
 * exception it goes on at the address that the program has left in {@link #RESUME}, which works for a victim in a
 * delay slot and for a bad PC alike.
 */
final class Exceptions {
    static final int HANDLER = 0x4180;
    static final List<String> NEEDED = List.of("lui", "andi", "sw", "mfc0", "mtc0", "eret");
    static final List<Spec> CP0_MOVES = List.of(spec("mfc0"), spec("mtc0"));

    /** Takes values that depend on timing, and is never read for a result. */
    private static final int SCRATCH = 24;

    private static final int RESUME = 25;
    private static final int SR = 12;
    private static final int EPC = 14;
    private static final int ALL_LINES_ENABLED = 0x1c01;
    private static final List<Integer> TIMERS = List.of(0x7f00, 0x7f10);
    private static final int PRESET = 4;
    private static final int COUNT = 8;
    private static final int TIMER_ENABLE = 1;
    private static final int TIMER_REPEAT = 2;
    private static final int TIMER_INTERRUPT = 8;
    private static final int ACKNOWLEDGE = 0x7f20;
    private static final List<Integer> UNMAPPED = List.of(0x3000, 0x6ffc, 0x7efc, 0x7f0c, 0x7f1c, 0x7f24, -WORD);
    private static final List<Integer> NOT_TEXT = List.of(0, 0x2ffc, 0x7000, 0x8000);

    private final Composer composer;
    private final Draft draft;
    private final Dice dice;
    private final Repertoire repertoire;
    private final boolean acknowledges;

    /** From 2022 on, the handler lowers the outside line by a store; before, that store is an address error. */
    Exceptions(Composer composer, int courseYear) {
        this.composer = composer;
        draft = composer.draft;
        dice = composer.dice;
        repertoire = composer.repertoire;
        acknowledges = courseYear >= 2022;
    }

    static void readStatus(Draft draft, int register) {
        draft.emitUnmodelled(Draft.instruction("mfc0", register, SR, 0));
        draft.model().setRegister(register, ALL_LINES_ENABLED);
    }

    static void throughEpc(Draft draft, int register) {
        // Some CPUs do not keep EPC's low bits.
        Rejected.unless(draft.value(register) % WORD == 0);
        draft.emitUnmodelled(Draft.instruction("mtc0", register, EPC, 0));
        draft.emitUnmodelled(Draft.instruction("mfc0", SCRATCH, EPC, 0));
    }

    void enable() {
        composer.constant(SCRATCH, ALL_LINES_ENABLED);
        draft.emitUnmodelled(Draft.instruction("mtc0", SCRATCH, SR, 0));
    }

    /** So that the final loop is the end. */
    void disable() {
        draft.emitUnmodelled(Draft.instruction("mtc0", 0, SR, 0));
        TIMERS.forEach(timer -> draft.emitUnmodelled(Draft.instruction("sw", 0, timer, 0)));
    }

    String handler() {
        return """

                .ktext 0x4180
                    mfc0 $26, $13
                    mfc0 $27, $14
                    andi $26, $26, 0x7c
                    beq $26, $0, interrupt
                    mfc0 $27, $12
                # an exception: go on where the program said
                    mtc0 $25, $14
                    eret
                    ori $26, $0, 0xdead
                interrupt:
                    sw $0, 0x7f00($0)
                    sw $0, 0x7f10($0)
                """
                + (acknowledges ? "    " + (repertoire.has("sb") ? "sb" : "sw") + " $0, 0x7f20($0)\n" : "")
                + "    eret\n    ori $26, $0, 0xdead\n";
    }

    /** Each cause, outside a delay slot and in one. */
    List<Fragment> exceptions() {
        List<Fragment> fragments = new ArrayList<>();
        for (Kind kind : List.of(Kind.LOAD, Kind.STORE)) {
            String name = kind == Kind.LOAD ? "AdEL" : "AdES";
            add(fragments, name + ": not aligned", () -> unaligned(kind));
            add(
                    fragments,
                    name + ": out of range",
                    () -> access(dice.pick(repertoire.ofKind(kind)), dice.pick(UNMAPPED)));
            add(fragments, name + ": the address overflows", () -> overflowingAddress(kind));
            add(fragments, name + ": part of a timer's word", () -> partOfTimer(kind));
        }
        add(fragments, "AdES: a timer's COUNT", () -> access(spec("sw"), dice.pick(TIMERS) + COUNT));
        if (!acknowledges) {
            add(fragments, "AdES: nothing at 0x7f20", () -> access(spec("sw"), ACKNOWLEDGE));
        }
        for (Spec checked : repertoire.ofKind(Kind.CHECKED)) {
            add(fragments, "Ov: " + checked, () -> overflow(checked));
        }
        // MARS assembles no made-up word, but no course CPU has an FPU.
        add(fragments, "RI", () -> Draft.instruction(dice.pick(List.of("lwc1", "swc1"))));
        if (!acknowledges || repertoire.has("syscall")) {
            add(fragments, acknowledges ? "Sys" : "RI: syscall", () -> Draft.instruction("syscall"));
        }
        fragments.add(new Fragment("AdEL: the PC is not aligned", () -> badJump(draft.pc() + dice.between(1, 3))));
        fragments.add(new Fragment("AdEL: the PC is out of range", () -> badJump(dice.pick(NOT_TEXT))));
        return fragments;
    }

    List<Fragment> interrupts() {
        List<Fragment> fragments =
                new ArrayList<>(Collections.nCopies(12, new Fragment("a timer starts", this::startTimer)));
        fragments.addAll(Collections.nCopies(4, new Fragment("a timer is read", this::readTimer)));
        return fragments;
    }

    /** The supplier writes what the victim needs, and returns the victim. */
    private void add(List<Fragment> fragments, String note, Supplier<Instruction> victim) {
        fragments.add(new Fragment(note, () -> resuming(() -> draft.emitUnmodelled(victim.get()))));
        fragments.add(new Fragment(
                note + ", in a delay slot",
                () -> resuming(() -> {
                    Instruction inSlot = victim.get();
                    List<Spec> owners = repertoire.ordinary(spec -> spec.kind == Kind.BRANCH || spec.kind == Kind.JUMP);
                    draft.emit(composer.transfer(dice.pick(owners), composer.register(), composer.register(), 3));
                    draft.emitUnmodelled(inSlot);
                })));
    }

    /** What follows the victim is in the pipeline already, and must leave no trace. */
    private void resuming(Runnable victim) {
        int start = draft.pc();
        draft.emitUnmodelled(Draft.instruction("nop"));
        victim.run();
        Instruction follower = composer.tripwire(true);
        draft.put(draft.frontier(), follower);
        draft.put(start, Draft.instruction("ori", RESUME, 0, draft.frontier()));
        draft.model().continueAt(draft.frontier());
        if (follower.usesMultiplyUnit) {
            Patterns.showHiLo(composer, follower);
        }
    }

    private Instruction access(Spec spec, int address) {
        int base = dice.oneIn(2) ? 0 : composer.register();
        if (base != 0) {
            composer.constant(base, dice.below(Model.DATA_END));
        }
        return composer.make(spec, composer.register(), base, composer.register(), address - draft.value(base));
    }

    private Instruction unaligned(Kind kind) {
        Spec spec = dice.pick(repertoire.ordinary(other -> other.kind == kind && other.op.alignment > 1));
        return access(spec, composer.dataAddress(spec.op) + dice.between(1, spec.op.alignment - 1));
    }

    private Instruction partOfTimer(Kind kind) {
        List<Spec> narrow = repertoire.ordinary(spec -> spec.kind == kind && spec.mnemonic.matches(".[bh]u?"));
        return access(dice.pick(narrow), dice.pick(TIMERS) + (dice.oneIn(2) ? PRESET : 0));
    }

    private Instruction overflowingAddress(Kind kind) {
        int base = composer.register();
        composer.constant(base, Integer.MIN_VALUE);
        return composer.make(dice.pick(repertoire.ofKind(kind)), composer.register(), base, composer.register(), -WORD);
    }

    private Instruction overflow(Spec spec) {
        int first = composer.register();
        composer.constant(first, dice.oneIn(2) ? Integer.MAX_VALUE : Integer.MIN_VALUE);
        Instruction victim = composer.make(spec, composer.register(), first, composer.register());
        Rejected.unless(Semantics.traps(victim, draft.value(victim.source1), draft.value(victim.source2)));
        return victim;
    }

    private void badJump(int target) {
        resuming(() -> {
            int register = composer.register();
            composer.constant(register, target);
            draft.emit(
                    composer.make(dice.pick(repertoire.ofKind(Kind.JUMP_REGISTER)), composer.register(), register, 0));
            composer.filler();
        });
    }

    /** The interrupt lands somewhere in the fragments that follow. */
    private void startTimer() {
        int timer = dice.pick(TIMERS);
        int control = TIMER_ENABLE | (dice.oneIn(3) ? TIMER_REPEAT : 0);
        writeTimer(timer + PRESET, dice.between(2, 40));
        // A timer that has fired holds its line until it is enabled again, so unmasking it has to wait for that.
        writeTimer(timer, control);
        writeTimer(timer, control | TIMER_INTERRUPT);
    }

    private void writeTimer(int address, int value) {
        composer.constant(SCRATCH, value);
        draft.emitUnmodelled(Draft.instruction("sw", SCRATCH, address, 0));
    }

    private void readTimer() {
        Rejected.unless(repertoire.has("lw"));
        draft.emitUnmodelled(
                Draft.instruction("lw", SCRATCH, dice.pick(TIMERS) + dice.pick(List.of(0, PRESET, COUNT)), 0));
    }

    private static Spec spec(String mnemonic) {
        return Isa.MIPS32.spec(mnemonic).orElseThrow();
    }
}

package org.pentad.generate;

import static org.pentad.generate.Model.WORD;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pentad.isa.Instruction;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;
import org.pentad.isa.Spec;

/** The tests that are not one register passed between two instructions. */
final class Patterns {
    private static final int MAX_ROUNDS = 4;
    private static final int MAX_BODY = 5;

    private final Composer composer;
    private final Draft draft;
    private final Dice dice;
    private final Repertoire repertoire;

    private Patterns(Composer composer) {
        this.composer = composer;
        draft = composer.draft;
        dice = composer.dice;
        repertoire = composer.repertoire;
    }

    static List<Fragment> all(Composer composer) {
        Patterns patterns = new Patterns(composer);
        List<Fragment> fragments = new ArrayList<>();
        fragments.addAll(Collections.nCopies(10, new Fragment("a fresh register", composer::replaceRegister)));
        fragments.addAll(Collections.nCopies(8, new Fragment("a busy multiply unit", patterns::busyUnit)));
        fragments.addAll(Collections.nCopies(6, new Fragment("a load behind a store", patterns::storeThenLoad)));
        fragments.addAll(Collections.nCopies(8, new Fragment("a branch on old values", patterns::branch)));
        fragments.addAll(Collections.nCopies(4, new Fragment("a chain of dependences", () -> patterns.chain(0))));
        fragments.addAll(Collections.nCopies(2, new Fragment("a jump backwards", patterns::backwards)));
        fragments.addAll(Collections.nCopies(2, new Fragment("a loop", patterns::loop)));
        return fragments;
    }

    /** A write log has no line for HI and LO. */
    static void showHiLo(Composer composer, Instruction writer) {
        Op hidden = writer.op == Op.MTHI ? Op.MFLO : writer.op == Op.MTLO ? Op.MFHI : Op.NOP;
        List<Spec> readers = composer.repertoire.ordinary(spec -> spec.kind == Kind.READ_HI_LO && spec.op != hidden);
        if (!readers.isEmpty()) {
            composer.draft.emit(composer.make(composer.dice.pick(readers), composer.register(), 0, 0));
        }
    }

    private Instruction any(List<Spec> specs) {
        Spec spec = dice.pick(specs);
        int first = spec.kind.accessesMemory() ? 0 : composer.register();
        return composer.make(spec, composer.register(), first, composer.register());
    }

    private void busyUnit() {
        draft.emit(any(repertoire.ordinary(Repertoire::startsMultiplyUnit)));
        for (int gap = dice.oneIn(4) ? dice.below(12) : dice.below(3); gap > 0; gap--) {
            composer.filler();
        }
        Instruction next = any(repertoire.ordinary(spec -> spec.kind.usesMultiplyUnit()));
        draft.emit(next);
        showHiLo(composer, next);
    }

    private void storeThenLoad() {
        Instruction store = any(repertoire.ofKind(Kind.STORE));
        Spec load = dice.pick(repertoire.ofKind(Kind.LOAD));
        int address = (store.immediate & -WORD) + (dice.below(WORD) & -load.op.alignment);
        draft.emit(store);
        draft.emit(composer.make(load, composer.register(), 0, 0, address));
    }

    /** Zero and equal operands are the edges of a comparison. */
    private void branch() {
        int first = dice.oneIn(3) ? 0 : composer.register();
        int second = dice.oneIn(2) ? first : composer.register();
        draft.emit(composer.transfer(
                dice.pick(repertoire.ordinary(Repertoire::branches)), first, second, dice.between(2, 4)));
        composer.settle();
    }

    private void chain(int untouched) {
        List<Spec> specs = repertoire.ordinary(spec -> !spec.kind.transfersControl());
        int last = composer.register();
        for (int length = dice.between(3, MAX_BODY); length > 0; length--) {
            Spec spec = dice.pick(specs);
            int first = spec.kind.accessesMemory() ? 0 : dice.oneIn(2) ? last : composer.register();
            Instruction next = composer.make(spec, composer.register(untouched), first, last);
            draft.emit(next);
            last = next.destination == 0 ? last : next.destination;
        }
    }

    private void backwards() {
        composer.jump(4);
        composer.filler();
        composer.jump(-2);
        composer.settle();
    }

    private void loop() {
        List<Spec> adds = repertoire.ordinary(spec -> spec.mnemonic.startsWith("addi"));
        List<Spec> tests = repertoire.ordinary(spec -> spec.op == Op.BNE || spec.op == Op.BGTZ);
        int counter = composer.register();
        composer.constant(counter, dice.between(2, MAX_ROUNDS));
        int top = draft.pc();
        chain(counter);
        draft.emit(composer.make(dice.pick(adds), counter, counter, 0, -1));
        draft.emit(composer.transfer(dice.pick(tests), counter, 0, (top - draft.pc()) / WORD));
        composer.filler(counter);
        draft.replay(MAX_ROUNDS * (MAX_BODY + 3));
    }
}

package org.pentad.generate;

import static org.pentad.generate.Composer.RA;
import static org.pentad.generate.Model.WORD;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.pentad.isa.Instruction;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;
import org.pentad.isa.Semantics;
import org.pentad.isa.Spec;

/** Writes one producer and one consumer of its result, such that a stale value would show in the write log. */
final class Hazard {
    static final int MAX_DISTANCE = 3;

    /** The words that a producer's preparation can take. */
    private static final int LONGEST_SETUP = 2;

    private final Composer composer;
    private final Draft draft;
    private final Dice dice;
    private final Spec producing;
    private final Spec consuming;
    private final Consumer consumer;
    private final int distance;
    private final int carrier;

    /** The consumer's other operand. */
    private final int partner;

    private final int helper;

    private Hazard(
            Composer composer, Spec producing, Spec consuming, Consumer consumer, int distance, boolean intoZero) {
        this.composer = composer;
        this.producing = producing;
        this.consuming = consuming;
        this.consumer = consumer;
        this.distance = distance;
        draft = composer.draft;
        dice = composer.dice;
        Rejected.unless(!intoZero || producing.link == 0);
        carrier = intoZero ? 0 : producing.link != 0 ? RA : composer.register();
        partner = composer.register(carrier);
        helper = composer.register(carrier, partner);
    }

    /** Every producer with every consumer at every distance, and each producer writing to $0. */
    static List<Fragment> all(Composer composer, boolean withCp0) {
        List<Fragment> fragments = new ArrayList<>();
        for (Producer producer : Producer.values()) {
            List<Spec> producers = candidates(composer, producer::includes, withCp0);
            for (Consumer consumer : Consumer.values()) {
                List<Spec> consumers = candidates(composer, consumer::includes, withCp0);
                for (int distance = 1;
                        distance <= MAX_DISTANCE && !producers.isEmpty() && !consumers.isEmpty();
                        distance++) {
                    String note = producer.label + " to " + consumer.label + ", distance " + distance;
                    fragments.add(fragment(composer, note, producers, consumers, consumer, distance, false));
                    if (consumer != Consumer.JUMP_TARGET && composer.dice.oneIn(12)) {
                        fragments.add(fragment(
                                composer, note + ", through $0", producers, consumers, consumer, distance, true));
                    }
                }
            }
        }
        return fragments;
    }

    private static List<Spec> candidates(Composer composer, Predicate<Spec> wanted, boolean withCp0) {
        List<Spec> specs = new ArrayList<>(composer.repertoire.ordinary(wanted));
        if (withCp0) {
            specs.addAll(Exceptions.CP0_MOVES.stream().filter(wanted).toList());
        }
        return specs;
    }

    private static Fragment fragment(
            Composer composer,
            String note,
            List<Spec> producers,
            List<Spec> consumers,
            Consumer consumer,
            int distance,
            boolean intoZero) {
        Dice dice = composer.dice;
        return new Fragment(
                note,
                () -> new Hazard(composer, dice.pick(producers), dice.pick(consumers), consumer, distance, intoZero)
                        .write());
    }

    private void write() {
        boolean comparesTwo = Repertoire.branches(consuming) && consuming.read.size() == 2;
        boolean mirrors = comparesTwo && carrier != 0;
        int start = draft.pc();
        if (mirrors) {
            draft.emit("nop");
            draft.emit("nop");
            // With the partner in flight too, a wrong turn would not tell which of the two paths is at fault.
            for (int i = distance; i < MAX_DISTANCE; i++) {
                composer.filler(carrier, partner);
            }
        } else if (consumer != Consumer.JUMP_TARGET && carrier != 0 && dice.oneIn(6)) {
            // Of two producers in flight, the younger must win.
            composer.overwrite(carrier);
        }
        int before = draft.value(carrier);
        produce(wantedValue());
        Rejected.unless(carrier == 0 || draft.value(carrier) != before);
        if (mirrors) {
            mirrorResult(start);
        }
        for (int i = 1; i < distance; i++) {
            composer.filler(carrier, partner);
        }
        consume(before);
        composer.settle();
    }

    /**
     * Two random words differ whether or not one is wrong. So the two words at {@code start} give the partner the
     * producer's result, and any other value in the carrier turns the branch.
     */
    private void mirrorResult(int start) {
        int value = draft.value(carrier);
        boolean wide = value >>> 16 != 0;
        Rejected.unless(!wide || composer.repertoire.has("lui"));
        draft.put(
                start,
                wide ? Draft.instruction("lui", partner, value >>> 16) : Draft.instruction("ori", partner, 0, 0));
        draft.put(start + WORD, Draft.instruction("ori", partner, partner, value & 0xffff));
        draft.model().setRegister(partner, value);
    }

    private OptionalInt wantedValue() {
        if (consumer == Consumer.JUMP_TARGET) {
            // Behind the jump's slot and at least one word that is skipped.
            return OptionalInt.of(draft.pc() + WORD * (LONGEST_SETUP + distance + 3));
        }
        boolean address = consumer == Consumer.LOAD_BASE || consumer == Consumer.STORE_BASE;
        return address && dice.oneIn(2) ? OptionalInt.of(dice.below(Model.DATA_END)) : OptionalInt.empty();
    }

    private void produce(OptionalInt wanted) {
        if (producing.kind.transfersControl()) {
            link();
        } else if (producing.op == Op.MFC0) {
            Rejected.unless(consumer != Consumer.JUMP_TARGET);
            Exceptions.readStatus(draft, carrier);
        } else if (wanted.isPresent()) {
            produceExactly(wanted.getAsInt());
        } else {
            int first = producing.kind == Kind.LOAD ? 0 : composer.register(partner);
            draft.emit(composer.make(producing, carrier, first, composer.register(partner)));
        }
    }

    private void link() {
        // A function that returns needs room for a jump over it, behind the call.
        int words = consumer == Consumer.JUMP_TARGET ? 4 : 3;
        if (producing.kind == Kind.JUMP_REGISTER) {
            composer.constant(helper, draft.pc() + WORD * (1 + words));
            draft.emit(composer.make(producing, carrier, helper, 0));
        } else {
            draft.emit(composer.transfer(producing, helper, 0, words));
        }
    }

    /** Passes the value through the producer unchanged, which not every producer can do. */
    private void produceExactly(int value) {
        composer.constant(helper, value);
        if (producing.kind == Kind.LOAD) {
            Rejected.unless(composer.repertoire.has("sw"));
            int address = composer.dataAddress(Op.LW);
            draft.emit("sw", helper, address, 0);
            draft.emit(composer.make(producing, carrier, 0, 0, address));
        } else {
            if (producing.kind == Kind.READ_HI_LO) {
                String move = producing.op == Op.MFHI ? "mthi" : "mtlo";
                Rejected.unless(composer.repertoire.has(move));
                draft.emit(move, helper);
            }
            draft.emit(composer.make(producing, carrier, helper, dice.oneIn(2) ? 0 : helper, 0));
        }
        Rejected.unless(carrier == 0 || draft.value(carrier) == value);
    }

    private void consume(int stale) {
        int other = consumer == Consumer.STORE_DATA ? 0 : partner;
        int first = consumer.second ? other : carrier;
        int second = consumer.second ? carrier : other;
        if (consuming.op == Op.MTC0) {
            Exceptions.throughEpc(draft, carrier);
            return;
        }
        Instruction instruction = Repertoire.branches(consuming)
                ? composer.transfer(consuming, first, second, 3)
                : composer.make(consuming, composer.register(), first, second);
        Rejected.unless(carrier == 0 || outcome(instruction, draft.value(carrier)) != outcome(instruction, stale));
        draft.emit(instruction);
        if (instruction.usesMultiplyUnit && instruction.destination == 0) {
            Patterns.showHiLo(composer, instruction);
        }
    }

    /** All that the consumer would make of a value in the carrier. */
    private long outcome(Instruction instruction, int carried) {
        int a = instruction.source1 == carrier ? carried : draft.value(instruction.source1);
        int b = instruction.source2 == carrier ? carried : draft.value(instruction.source2);
        return switch (instruction.kind) {
            case BRANCH, BRANCH_LIKELY -> Semantics.taken(instruction, a, b) ? 1 : 0;
            case JUMP_REGISTER -> a;
            case STORE -> Semantics.pair(a, b << (Integer.SIZE - Integer.bitCount(Semantics.lanes(instruction.op, 0))));
            case CONDITIONAL_MOVE -> Semantics.moves(instruction, b) ? a : draft.value(instruction.destination);
            case MULTIPLY, MULTIPLY_ADD, DIVIDE, WRITE_HI_LO -> Semantics.hiLo(instruction.op, 0, a, b);
            default -> Semantics.compute(instruction, 0, a, b);
        };
    }
}

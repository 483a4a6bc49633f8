package org.pentad.generate;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.pentad.isa.Kind;
import org.pentad.isa.Op;
import org.pentad.isa.Spec;

/** The instructions that a program may use, in an order that does not depend on the instruction table's. */
final class Repertoire {
    /** Their results depend on interrupts, or they do nothing that a write log shows. */
    private static final Set<Op> UNTESTABLE = Set.of(Op.NOP, Op.LL, Op.SC);

    private final List<Spec> specs;

    Repertoire(Collection<Spec> specs) {
        this.specs = specs.stream()
                .distinct()
                .sorted(Comparator.comparing(spec -> spec.mnemonic))
                .toList();
    }

    /** Whether it can stand anywhere in a program without exceptions. */
    static boolean isOrdinary(Spec spec) {
        boolean trap = spec.kind == Kind.CHECKED && spec.written == null;
        return spec.kind != Kind.SYSTEM && !trap && !UNTESTABLE.contains(spec.op);
    }

    static boolean computes(Spec spec) {
        return spec.kind == Kind.ALU || spec.kind == Kind.CHECKED || spec.kind == Kind.CONDITIONAL_MOVE;
    }

    static boolean branches(Spec spec) {
        return spec.kind == Kind.BRANCH || spec.kind == Kind.BRANCH_LIKELY;
    }

    static boolean startsMultiplyUnit(Spec spec) {
        return spec.kind.usesMultiplyUnit() && spec.read.size() == 2;
    }

    boolean has(String mnemonic) {
        return specs.stream().anyMatch(spec -> spec.mnemonic.equals(mnemonic));
    }

    List<Spec> ordinary(Predicate<Spec> wanted) {
        return specs.stream().filter(Repertoire::isOrdinary).filter(wanted).toList();
    }

    List<Spec> ofKind(Kind kind) {
        return ordinary(spec -> spec.kind == kind);
    }
}

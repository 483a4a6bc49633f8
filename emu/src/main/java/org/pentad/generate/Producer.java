package org.pentad.generate;

import org.pentad.isa.Kind;
import org.pentad.isa.Op;
import org.pentad.isa.Spec;

/** The ways in which a result reaches the forwarding paths. */
public enum Producer {
    ALU("ALU"),
    /** Some CPUs have its result a stage earlier. */
    LUI("lui"),
    LOAD("load"),
    HI_LO("mfhi/mflo"),
    PRODUCT("mul"),
    LINK("link"),
    CP0("mfc0");

    public final String label;

    Producer(String label) {
        this.label = label;
    }

    public boolean includes(Spec spec) {
        return switch (this) {
            case ALU -> Repertoire.computes(spec) && !spec.read.isEmpty();
            case LUI -> Repertoire.computes(spec) && spec.read.isEmpty();
            case LOAD -> spec.kind == Kind.LOAD;
            case HI_LO -> spec.kind == Kind.READ_HI_LO;
            case PRODUCT -> spec.kind == Kind.MULTIPLY_DIRECT || spec.kind == Kind.DIVIDE_DIRECT;
            case LINK -> spec.kind.transfersControl() && (spec.link != 0 || spec.written != null);
            case CP0 -> spec.op == Op.MFC0;
        };
    }
}

package org.pentad.emu.core.design;

import static org.pentad.util.BadInputException.refuseIf;

import java.util.List;
import java.util.Map;
import org.pentad.isa.InstructionKind;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Op;

/** The cycles of the multi-cycle core, by a mnemonic, by one of {@link #KINDS}, or for {@code all}. The narrowest name counts. */
public record InstructionCycles(Map<String, Integer> byName) {
    public static final InstructionCycles USUAL = new InstructionCycles(Map.of());
    public static final List<String> KINDS =
            List.of("all", "alu", "load", "store", "branch", "jump", "multiply", "divide", "system");
    public static final int MAX = 200;

    /** Fetch, decode, execute and write-back. */
    private static final int BASIC = 4;

    public InstructionCycles {
        byName = Map.copyOf(byName);
        for (int cycles : byName.values()) {
            refuseIf(cycles < 1 || cycles > MAX, "an instruction takes 1 to " + MAX + " cycles");
        }
    }

    public int of(InstructionSpec spec) {
        // THINPAD's memory has no byte enables, so sb reads the word before it writes it.
        int usual = BASIC + (spec.op == Op.SB ? 2 : spec.kind.accessesMemory() ? 1 : 0);
        return byName.getOrDefault(
                spec.mnemonic, byName.getOrDefault(name(spec.kind), byName.getOrDefault("all", usual)));
    }

    /** Whether that name stands for the instruction. */
    static boolean covers(String name, InstructionSpec spec) {
        return name.equals("all") || name.equals(spec.mnemonic) || name.equals(name(spec.kind));
    }

    private static String name(InstructionKind kind) {
        return switch (kind) {
            case ALU, CHECKED, CONDITIONAL_MOVE, READ_HI_LO, WRITE_HI_LO -> "alu";
            case LOAD -> "load";
            case STORE -> "store";
            case BRANCH, BRANCH_LIKELY -> "branch";
            case JUMP, JUMP_REGISTER -> "jump";
            case MULTIPLY, MULTIPLY_ADD, MULTIPLY_DIRECT -> "multiply";
            case DIVIDE, DIVIDE_DIRECT -> "divide";
            case SYSTEM -> "system";
        };
    }
}

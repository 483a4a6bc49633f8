package org.pentad.isa;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** An instruction set: its table and its register names. */
public final class Isa {
    public static final int REGISTER_COUNT = 32;

    public static final Isa MIPS32 = new Isa("mips32", MipsTable.specs(), MipsTable.REGISTERS);
    public static final Isa RV32 = new Isa("rv32", RiscVTable.specs(), RiscVTable.REGISTERS);

    private final String name;
    private final List<InstructionSpec> specs;
    private final List<String> registerNames;
    private final List<String> mnemonics;
    private final int linkRegister;

    private Isa(String name, List<InstructionSpec> specs, List<String> registerNames) {
        this.name = name;
        this.specs = specs;
        this.registerNames = registerNames;
        linkRegister = registerNames.indexOf("ra");
        List<String> names = new ArrayList<>(List.of(Instruction.RESERVED.mnemonic));
        for (InstructionSpec spec : specs) {
            names.add(spec.mnemonic);
        }
        mnemonics = List.copyOf(names);
    }

    public List<InstructionSpec> specs() {
        return specs;
    }

    /** By {@link InstructionSpec#index}. */
    public List<String> mnemonics() {
        return mnemonics;
    }

    /** Without MIPS's {@code $}, by register number. */
    public List<String> registerNames() {
        return registerNames;
    }

    /** The row for a mnemonic in any letter case. */
    public Optional<InstructionSpec> spec(String mnemonic) {
        String wanted = mnemonic.toLowerCase(Locale.ROOT);
        for (InstructionSpec spec : specs) {
            if (spec.mnemonic.equals(wanted)) {
                return Optional.of(spec);
            }
        }
        return Optional.empty();
    }

    /** The number of a register written as {@code $t0}, {@code t0}, {@code $8} or {@code x8}, or -1. */
    /** Whether it is a jump through the return address that does not link. */
    public boolean isReturn(Instruction jump) {
        return jump.kind == InstructionKind.JUMP_REGISTER && jump.destination == 0 && jump.source1 == linkRegister;
    }

    public int registerNumber(String text) {
        String name = text.toLowerCase(Locale.ROOT).substring(text.startsWith("$") ? 1 : 0);
        if (name.equals(this == MIPS32 ? "s8" : "fp")) {
            return registerNames.indexOf(this == MIPS32 ? "fp" : "s0");
        }
        if (name.matches(this == MIPS32 ? "r?[0-9]{1,2}" : "x?[0-9]{1,2}")) {
            int number = Integer.parseInt(name.replaceFirst("[rx]", ""));
            return number < REGISTER_COUNT ? number : -1;
        }
        return registerNames.indexOf(name);
    }

    /** Never fails: a word that no row matches is a reserved instruction. */
    public Instruction decode(int word) {
        for (InstructionSpec spec : specs) {
            if ((word & spec.mask) == spec.match) {
                return new Instruction(spec, word);
            }
        }
        return Instruction.reserved(word);
    }

    @Override
    public String toString() {
        return name;
    }
}

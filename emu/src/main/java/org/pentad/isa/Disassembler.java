package org.pentad.isa;

import java.util.List;
import java.util.function.IntFunction;

/** Writes instructions as assembly, from their table rows. */
public final class Disassembler {
    private final Isa isa;
    private final boolean numberedRegisters;
    private final IntFunction<String> addresses;

    /** With register names, and targets in hexadecimal. */
    public Disassembler(Isa isa) {
        this(isa, false, address -> "0x" + Integer.toHexString(address));
    }

    /**
     * Makes one that writes registers and addresses in a given way.
     *
     * @param numberedRegisters {@code $8} rather than {@code $t0}
     * @param addresses words the target of a branch or jump
     */
    public Disassembler(Isa isa, boolean numberedRegisters, IntFunction<String> addresses) {
        this.isa = isa;
        this.numberedRegisters = numberedRegisters;
        this.addresses = addresses;
    }

    public String text(int word, int pc) {
        Instruction instruction = isa.decode(word);
        InstructionSpec spec = instruction.spec;
        if (spec.op == Op.RESERVED) {
            return ".word 0x%08x".formatted(word);
        }
        StringBuilder text = new StringBuilder(spec.mnemonic);
        List<Field> operands = spec.operands;
        for (int i = 0; i < operands.size(); i++) {
            Field field = operands.get(i);
            if (spec.hasBase && i == operands.size() - 1) {
                text.append('(').append(register(field.extract(word))).append(')');
            } else if (field != Field.SEL || field.extract(word) != 0) {
                text.append(i == 0 ? " " : ", ").append(operand(instruction, field, pc));
            }
        }
        return text.toString();
    }

    public String register(int number) {
        if (isa == Isa.MIPS32) {
            return "$" + (numberedRegisters ? number : isa.registerNames().get(number));
        }
        return numberedRegisters ? "x" + number : isa.registerNames().get(number);
    }

    private String operand(Instruction instruction, Field field, int pc) {
        int value = field.extract(instruction.word);
        return switch (field.form) {
            case REGISTER -> register(value);
            case CONTROL_REGISTER -> field == Field.CP0 ? "$" + value : "0x" + Integer.toHexString(value);
            case SIGNED -> Integer.toString(value);
            case UNSIGNED -> field.width > 5 ? "0x" + Integer.toHexString(value) : Integer.toString(value);
            case RELATIVE, IN_REGION -> addresses.apply(Semantics.target(instruction, pc, 0));
        };
    }
}

package org.pentad.generate;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.pentad.files.BadInputException;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;

/** The instructions that the projects of the BUAA course ask for. The sets became smaller in 2022. */
public final class InstructionSets {
    private static final String P5_2021 = "addu subu ori lui lw sw beq j jal jr";
    private static final String P5_2022 = "add sub ori lui lw sw beq jal jr";
    private static final String P6_2022 =
            P5_2022 + " and or slt sltu addi andi lb lh sb sh mult multu div divu mfhi mflo mthi mtlo bne";
    private static final String P6_2021 = P6_2022
            + " addu subu xor nor addiu xori slti sltiu sll srl sra sllv srlv srav lbu lhu blez bgtz bltz bgez j jalr";

    private InstructionSets() {}

    /** Each name is a mnemonic, or one of {@code p5}, {@code p6} and {@code p7}. */
    public static Set<InstructionSpec> of(List<String> names, int courseYear) {
        Set<InstructionSpec> specs = new LinkedHashSet<>();
        for (String name : names) {
            for (String mnemonic : mnemonics(name.strip(), courseYear >= 2022).split(" ", -1)) {
                specs.add(Isa.MIPS32
                        .spec(mnemonic)
                        .orElseThrow(() -> new BadInputException("'" + mnemonic
                                + "' is neither a MIPS32 instruction nor one of the sets p5, p6 and p7")));
            }
        }
        return specs;
    }

    private static String mnemonics(String name, boolean from2022) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "p5" -> from2022 ? P5_2022 : P5_2021;
            case "p6" -> from2022 ? P6_2022 : P6_2021;
            case "p7" -> (from2022 ? P6_2022 + " syscall" : P6_2021) + " mfc0 mtc0 eret";
            default -> name;
        };
    }
}

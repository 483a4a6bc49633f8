package org.pentad.verify.generate;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.board.Board;
import org.pentad.isa.InstructionSpec;
import org.pentad.isa.Isa;
import org.pentad.run.setup.IsaFile;
import org.pentad.util.BadInputException;

/** The instructions that courses ask for. BUAA's sets became smaller in 2022. */
public final class InstructionSets {
    private static final String P4_2021 = "addu subu ori lui lw sw beq jal jr";
    private static final String P5_2021 = "addu subu ori lui lw sw beq j jal jr";
    private static final String P5_2022 = "add sub ori lui lw sw beq jal jr";
    private static final String P6_2022 =
            P5_2022 + " and or slt sltu addi andi lb lh sb sh mult multu div divu mfhi mflo mthi mtlo bne";
    private static final String P6_2021 = P6_2022
            + " addu subu xor nor addiu xori slti sltiu sll srl sra sllv srlv srav lbu lhu blez bgtz bltz bgez j jalr";

    private static final String NSCSCC = P6_2021 + " bgezal bltzal syscall break mfc0 mtc0 eret";
    private static final String RV32I =
            "lui auipc addi slli slti sltiu xori srli srai ori andi add sub sll slt sltu xor srl sra or and"
                    + " lb lh lw lbu lhu sb sh sw jal jalr beq bne blt bge bltu bgeu";

    private InstructionSets() {}

    /** For a CPU of BUAA's. */
    public static Set<InstructionSpec> of(List<String> names, int courseYear) {
        return of(names, courseYear, Isa.MIPS32);
    }

    /** Each name is a mnemonic, or that of a set. */
    public static Set<InstructionSpec> of(List<String> names, int courseYear, Isa isa) {
        Set<InstructionSpec> specs = new LinkedHashSet<>();
        for (String name : names) {
            for (String mnemonic : mnemonics(name.strip(), courseYear >= 2022).split(" ", -1)) {
                specs.add(isa.spec(mnemonic)
                        .orElseThrow(() -> new BadInputException("'%s' is neither %s"
                                .formatted(name.strip(), CourseIsa.of(isa).choices()))));
            }
        }
        return specs;
    }

    /** Those that are named, and those that are listed in files. */
    public static Set<InstructionSpec> of(
            List<String> names, List<Path> files, @Nullable Charset encoding, int courseYear, Isa isa) {
        Set<InstructionSpec> specs = of(names, courseYear, isa);
        files.forEach(file -> specs.addAll(IsaFile.read(file, encoding, isa)));
        return specs;
    }

    /** Those that a board lists, or else those of its course. */
    public static Set<InstructionSpec> usualFor(Board board, int courseYear) {
        Isa isa = board.cpu().isa();
        CourseIsa course = CourseIsa.of(isa);
        Set<InstructionSpec> own = of(List.copyOf(new TreeSet<>(board.defaults().instructions())), courseYear, isa);
        if (course.onlyTheseSets()) {
            own.retainAll(of(List.of(course.largestSet()), courseYear, isa));
        }
        String named = board.harness().instructionSet();
        String set =
                named.isEmpty() ? course.setsFor(board).stream().findFirst().orElse("p5") : named;
        return own.isEmpty() ? of(List.of(set), courseYear, isa) : own;
    }

    private static String mnemonics(String name, boolean from2022) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "rv32i" -> RV32I;
            case "rv32im" -> RV32I + " mul mulh mulhsu mulhu div divu rem remu";
            case "nscscc" -> NSCSCC;
            case "p4" -> from2022 ? P5_2022 : P4_2021;
            case "p5" -> from2022 ? P5_2022 : P5_2021;
            case "p6" -> from2022 ? P6_2022 : P6_2021;
            case "p7" -> (from2022 ? P6_2022 + " syscall" : P6_2021) + " mfc0 mtc0 eret";
            default -> name;
        };
    }
}

package org.pentad.emu.cpu;

import java.util.Set;
import org.pentad.isa.Field;
import org.pentad.isa.Instruction;
import org.pentad.isa.Isa;
import org.pentad.isa.Op;

/** How QEMU 7.2 decodes a word, where that is not as pentad's table has it. */
public final class QemuDecoding {
    private static final Set<String> RESERVED_IN_RELEASE_1 =
            Set.of("ext", "ins", "wsbh", "seb", "seh", "synci", "rdhwr", "rdpgpr", "wrpgpr", "di", "ei");

    /** Fields that the manual wants to be 0 in many instructions, and that QEMU does not look at there. */
    private static final int SHIFT_AMOUNT = 0x1f << 6;

    private static final int RS = 0x1f << 21;

    private static final Set<String> IGNORE_SHIFT_AMOUNT = Set.of(
            "sllv", "srav", "movz", "movn", "add", "addu", "sub", "subu", "and", "or", "xor", "nor", "slt", "sltu",
            "mul");
    private static final Set<String> IGNORE_RS = Set.of("sll", "sra", "lui");

    private QemuDecoding() {}

    public static Instruction apply(CpuModel model, Isa isa, Instruction decoded) {
        Instruction instruction = decoded.op == Op.RESERVED ? ignoringFields(isa, decoded) : decoded;
        if (model.release == 1 && isOfRelease2(instruction)) {
            // A rotation is a shift with one more bit, which release 1 ignores.
            return instruction.op == Op.ROTR ? instruction.actingAs(Op.SRL) : Instruction.reserved(instruction.word);
        }
        if (isAlwaysReserved(instruction)) {
            return Instruction.reserved(instruction.word);
        }
        return switch (instruction.op) {
            case DIV -> instruction.actingAs(Op.DIV_ZERO_AS_ONE);
            case DIVU -> instruction.actingAs(Op.DIVU_ZERO_AS_ONE);
            default -> instruction;
        };
    }

    /** Whether a model of release 1 lacks the instruction, or the CP0 register that it names. Hazard barriers run on any. */
    public static boolean isOfRelease2(Instruction instruction) {
        return switch (instruction.op) {
            case ROTR -> true;
            case MFC0, MTC0 -> QemuCp0.isOfRelease2(instruction.immediate);
            default -> RESERVED_IN_RELEASE_1.contains(instruction.spec.mnemonic);
        };
    }

    /** Malta's firmware needs this: it runs over the revision word, which is an {@code add} with a shift amount. */
    private static Instruction ignoringFields(Isa isa, Instruction reserved) {
        Instruction withoutAmount = isa.decode(reserved.word & ~SHIFT_AMOUNT);
        if (IGNORE_SHIFT_AMOUNT.contains(withoutAmount.spec.mnemonic)) {
            return withoutAmount.encodedAs(reserved.word);
        }
        Instruction withoutRs = isa.decode(reserved.word & ~RS);
        return IGNORE_RS.contains(withoutRs.spec.mnemonic) ? withoutRs.encodedAs(reserved.word) : reserved;
    }

    private static boolean isAlwaysReserved(Instruction instruction) {
        int word = instruction.word;
        return switch (instruction.op) {
            case EXT -> Field.SA.extract(word) + Field.SIZE.extract(word) > Integer.SIZE;
            case INS -> Field.SPAN.extract(word) <= 0;
            case MFC0, MTC0 -> QemuCp0.isReserved(instruction.immediate);
            case COPROCESSOR_UNUSABLE -> instruction.spec.mnemonic.equals("cop2");
            default -> false;
        };
    }
}

package org.pentad.asm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pentad.asm.Assembly.address;
import static org.pentad.asm.Assembly.data;
import static org.pentad.asm.Assembly.mips;
import static org.pentad.asm.Assembly.words;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pentad.image.DebugInfo;
import org.pentad.image.DebugInfo.Line;
import org.pentad.image.DebugInfo.Range;
import org.pentad.image.Program;
import org.pentad.isa.Isa;

class DirectivesTest {
    @Test
    void valuesAreLittleEndianAndAlignedToTheirSize() {
        assertEquals(
                "01" + "00" + "0302" + "ff" + "000000" + "04000000", data(".byte 1\n.half 0x203\n.byte -1\n.word 4"));
        assertEquals("0000c0bf" + "00000000" + "0000000000005940", data(".float -1.5\n.double 1e+2"));
    }

    @Test
    void aLabelMovesWithTheValueThatIsAligned() {
        Program program = mips(".data\n.byte 1\nx:\n.word 2\n.byte 3\ny: .align 3\nz: .space 1\n.text\nnop");
        assertEquals(List.of(4, 16, 16), List.of(address(program, "x"), address(program, "y"), address(program, "z")));
    }

    @Test
    void alignZeroPacksUntilTheNextSectionDirective() {
        assertEquals("01" + "02000000" + "000000" + "03000000", data(".align 0\n.byte 1\n.word 2\n.data\n.word 3"));
    }

    @Test
    void listsRepeatAndGoOnInTheNextLine() {
        assertEquals("070707" + "01fe" + "0505", data(".byte 7 : 3\n1 -2\n5:2"));
        assertEquals("04000000" + "00000000", data("a: .word b\nb: a"));
    }

    @Test
    void stringsAreUtf8WithEscapes() {
        assertEquals(
                "230a2200" + "1b41" + "e4b8ad00",
                data(".asciiz \"#\\n\\\"\" # no\n.ascii \"\\033\" \"\\x41\"\n.asciiz \"\u4e2d\""));
    }

    @Test
    void expressionsBindAsInC() {
        assertEquals("0e14fd0b05", data("a: .byte 2+3*4, (2+3)*4, 1 - 4, 1<<3|3, b-a\nb:"));
    }

    @Test
    void sectionsHaveTheCompactLayoutAndKeepTheirPlace() {
        Program program = mips("""
                .ktext
                handler: eret
                .data:
                first: .word 1
                .text:
                main: nop
                .data
                second: .word 2
                .kdata
                saved: .word 3
                .extern shared 8
                """);
        assertEquals(
                List.of(0x4180, 0, 0x3000, 4, 0x5000, 0x1000),
                List.of("handler", "first", "main", "second", "saved", "shared").stream()
                        .map(label -> address(program, label))
                        .toList());
        assertEquals(0x3000, program.entry());
    }

    @Test
    void oneOfMarsDefaultAddressesSelectsThatLayout() {
        Program program = mips(".data 0x10010040\nx: .word 1\n.text\nlw $8, x");
        assertEquals(0x00400000, program.entry());
        assertEquals(List.of("3c011001", "8c280040"), words(program));
    }

    @Test
    void dataThatOutgrowsTheCompactLayoutGetsTheDefaultOne() {
        assertEquals(0, address(mips(".data\nx: .space 0x3000\n.text\nnop"), "x"));
        Program program = mips(".data\nx: .space 0x3001\n.text\nnop");
        assertEquals(0x10010000, address(program, "x"));
        assertTrue(program.debugInfo().get().warnings().get(0).contains("too large for the compact"));
    }

    @Test
    void riscVDataLiesOnThePageBehindTheCode() {
        Program program = Assembler.assemble(
                "a.s", ".data\ncycle: .word 1\n.text\nnop\n.align 3\n_start: la a0, cycle", Isa.RV32, false);
        assertEquals(0x80001000, address(program, "cycle"));
        assertEquals(0x80000008, program.entry());
        assertEquals(List.of("00000013", "00000013", "00001517", "ff850513"), words(program));
    }

    @Test
    void debugInfoKnowsLabelsLinesAndCode() {
        DebugInfo info = mips("""
                main: li $8, 0x12345678 # two words
                      jal helper

                      .word 0
                helper:
                      jr $ra
                """).debugInfo().get();
        assertEquals("0x00003004 <main+0x4>", info.describe(0x3004));
        assertEquals("0x00005000", info.describe(0x5000));
        assertEquals(Optional.of(new Line("a.asm", 1)), info.lineAt(0x3004));
        assertEquals(Optional.of("      jal helper"), info.lineAt(0x3008).flatMap(info::source));
        assertEquals(List.of(0x3010), info.addressesOf("a.asm", 3));
        assertEquals(List.of(new Range(0x3000, 0x300c), new Range(0x3010, 0x3014)), info.code());
        assertTrue(info.symbol("helper").orElseThrow().function());
    }
}

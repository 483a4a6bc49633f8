package org.pentad.asm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pentad.asm.Assembly.mips;

import org.junit.jupiter.api.Test;

class DelaySlotHintTest {
    private static final String PRINT = "li $v0, 1\nsyscall\n";

    @Test
    void homeworkThatPrintsAndPadsNoSlotGetsIt() {
        assertEquals(
                "a.asm:4: 'done: li $v0, 1' has a label of its own, but also runs in the delay slot of 'j loop'",
                hint("loop: beqz $a0, done\naddi $a0, $a0, -1\nj loop # again\ndone: " + PRINT));
    }

    @Test
    void theNopInsideADivisionIsNotTheAuthors() {
        assertEquals(
                "a.asm:3: 'li $v0, 1' runs in the delay slot of 'bnez $a0, top'",
                hint("top: div $a0, $a0, $a1\nbnez $a0, top\n" + PRINT));
    }

    @Test
    void aSlotThatNobodyCouldHaveMeantGetsItWithoutAnyPrinting() {
        assertEquals("a.asm:2: 'j x' is itself in the delay slot of 'x: beqz $8, x'", hint("x: beqz $8, x\nj x"));
        assertEquals(
                "a.asm:2: 'blt $8, $9, x' is several instructions, and only the first is in the delay slot of 'x: beqz $8, x'",
                hint("x: beqz $8, x\nblt $8, $9, x"));
    }

    @Test
    void paddedSlotsSilenceIt() {
        assertEquals("", hint("loop: beqz $a0, done\nnop\nj loop\naddi $a0, $a0, -1\ndone: " + PRINT));
    }

    @Test
    void aCpuTestThatFillsEverySlotGetsNone() {
        assertEquals(
                "",
                hint("jal next\nnext: ori $8, $0, 1\nbeq $8, $8, end\nli $9, 0x12345678\nend: li $v0, 10\nsyscall"));
        assertEquals("", hint("jal f\nli $8, 2\nx: j x\nf: li $8, 1\njr $ra"));
        assertEquals("", hint("a: j a\nb: j b\n.ktext\neret"));
    }

    private static String hint(String source) {
        return DelaySlotHint.looksWrittenWithoutDelaySlots(mips(source)).orElse("");
    }
}

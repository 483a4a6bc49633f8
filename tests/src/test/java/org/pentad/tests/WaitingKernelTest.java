package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What pentad says of a kernel that waits on one of QEMU's processors, while the run goes on. */
class WaitingKernelTest {
    /** Unmasks the serial port's IRQ and the timer, which ends the run after 24 seconds. */
    private static final String KERNEL = """
        .text 0x80100000; main: li $s1, 0xb8000000; li $t0, 0xef; sb $t0, 0x21($s1); li $t0, 1; sb $t0, 0x3f9($s1)
        li $t0, 4000000000; mtc0 $t0, $11; li $t0, 0x8401; mtc0 $t0, $12; idle: wait; b idle; nop
        .ktext 0x80000180; mfc0 $k0, $13; andi $k0, $k0, 0x8000; beqz $k0, port; nop; li $a0, 0; li $t9, 1; sdbbp 1
        port: lui $k0, 0xbbe0; lw $k0, 0xc34($k0);
        """;

    private static final String READ = "lb $k0, 0x3f8($s1);";
    private static final String EOI = "li $k0, 0x20; sb $k0, 0x20($s1);";

    @TempDir
    Path folder;

    private String remarks(String handler) throws IOException {
        Path kernel = Elf.assemble(folder.resolve("kernel.elf"), KERNEL + handler + "eret");
        return Pentad.pipe("abc", "run", "--board", "malta", "--qemu-cpu", "24Kf", "--semihosting", kernel)
                .expectExit(0)
                .err();
    }

    @Test
    void aByteThatIsNeverReadIsNamedOnce() throws IOException {
        assertThat(remarks(EOI))
                .containsOnlyOnce("one of its interrupts is blocked")
                .contains("IRQ 4 (16550 serial port) is edge-triggered", "must read the byte");
    }

    @Test
    void aMissingEoiIsNamed() throws IOException {
        assertThat(remarks(READ))
                .contains("IRQ 4 (16550 serial port) is still in service", "must send the 8259 an EOI");
    }

    @Test
    void aHealthyKernelHearsOnlyOfTheEndOfInputAndOfNoOptionThatQemuLacks() throws IOException {
        assertThat(remarks(READ + EOI))
                .contains("the input has ended", "as on QEMU")
                .doesNotContain("IRQ", "--");
    }
}

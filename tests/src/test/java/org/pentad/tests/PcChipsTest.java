package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The boards with the chips of a PC, with guests that need no other tool. */
class PcChipsTest {
    /** What {@code pc-chips.asm} prints: a T for each tick of the 8254, an R for each of the clock, and what it wrote to drive 3. */
    private static final String STORY = "TTRTTRdisk";

    @TempDir
    Path folder;

    private Path guest(String source) throws IOException {
        return Files.writeString(folder.resolve("guest.s"), (".text 0x80010000; main: " + source).replace(';', '\n'));
    }

    @Test
    void aKernelTakesInterruptsAndUsesTheLastDrive() throws IOException {
        Path disk = Files.write(folder.resolve("disk.img"), new byte[1024]);
        Child.Result result = Pentad.run(
                "run",
                Pentad.resource("pc-chips.asm"),
                "--board",
                "mips",
                "--ram",
                "1M",
                "--disk",
                disk + "@3",
                "--max-cycles",
                "10M");
        assertThat(result.expectExit(0).out()).isEqualTo(STORY);
        assertThat(result.err()).contains("reset the board");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "li $t0, 0xb40003f8; sb $t0, 0($t0); end: b end; nop",
                "b main; nop; .data 0x80020000; .word 0xb40003f8"
            })
    void aKernelThatNamesTheConsoleOfMipsGetsThatBoard(String source) throws IOException {
        assertThat(Pentad.run("run", guest(source)).expectExit(0).err()).startsWith("pentad: board mips\n");
    }

    /** It was saved in the middle of the sector, with both timers running. */
    @Test
    void aStoredSnapshotOfThatKernelGoesOn() {
        Child.Result result =
                Pentad.run("run", "--restore", Pentad.resource("pc-chips.snapshot"), "--max-cycles", "10M");
        assertThat(result.expectExit(0).out()).isEqualTo(STORY.substring(1));
    }

    @ParameterizedTest
    @CsvSource({
        "mips, 0xb40003d4, sb, 7, ''",
        "mips, 0xb40003d4, sb, 100, the VGA card",
        "mips, 0xb00b8000, sb, 8, the VGA card",
        "mips, 0xb4000300, sb, 8, the network card",
        "malta, 0xb80003f4, lb, 63, ''",
        "malta, 0xb80003f4, lb, 64, the floppy controller",
        "malta, 0xb80003f6, lb, 100, ''",
        "malta, 0xb80003f0, sb, 100, ''",
        "malta, 0xb8000080, sb, 100, ''",
        "malta, 0xb800000b, sb, 8, the DMA controllers",
        "malta, 0xb8000064, lb, 100, only with --qemu-cpu",
        "malta, 0xb8000cf9, sb, 1, the reset register",
        "malta, 0xbf000b00, lb, 2, I2C bus",
        "malta, 0xbe000000, sb, 2, flash takes no commands"
    })
    void aMissingPartIsNamedOnceUnlessTheGuestOnlyProbes(
            String board, String address, String access, int times, String part) throws IOException {
        Path guest = guest(
                "li $t0, %s; li $t1, %d; again: %s $t2, 0($t0); addiu $t1, $t1, -1; bnez $t1, again; nop; end: b end; nop"
                        .formatted(address, times, access));
        String said = Pentad.run("run", guest, "--board", board, "--ram", "1M")
                .expectExit(0)
                .err();
        assertThat(said.lines().filter(line -> line.contains("physical address")))
                .hasSize(part.isEmpty() ? 0 : 1)
                .allMatch(line -> line.contains(part));
    }

    @Test
    void maltasRomShowsItsRevisionAndAlsoLiesAtTheFlash() throws IOException {
        Path source = Files.writeString(folder.resolve("rom.s"), """
    .text 0xbfc00000
    lui $t0, 0xbfc0
    lui $t1, 0xbe00
    b show
    lui $t2, 0xb800
    .word 'F'
    show: lb $a0, 0x10($t1)
    sb $a0, 0x3f8($t2)
    lb $a0, 0x11($t0)
    addiu $a0, $a0, '0'
    sb $a0, 0x3f8($t2)
    end: b end
    nop
    """);
        assertThat(Pentad.run("run", source, "--board", "malta").expectExit(0).out())
                .isEqualTo("F4");
    }

    @Test
    void aBoardFileThatExtendsMaltaKeepsItsOwnPartsWhereMaltaHasNewOnes() throws IOException {
        Path file = Files.writeString(folder.resolve("own.toml"), """
    format = 1
    extends = "malta"
    [parts]
    ide = false
    answer = { type = "constant", at = 0x18000040, value = 42 }
    """);
        assertThat(Pentad.run("boards", file).expectExit(0).out())
                .contains("answer", "edge/level")
                .doesNotContain("8254", "IDE channel");
    }

    @Test
    void aDriveNeedsItsChannel() throws IOException {
        Path disk = Files.write(folder.resolve("disk.img"), new byte[512]);
        Path file = Files.writeString(
                folder.resolve("own.toml"), "format = 1\nextends = \"malta\"\nparts.second-ide = false\n");
        assertThat(Pentad.run("run", guest("nop"), "--board", file, "--disk", disk + "@2")
                        .expectExit(2)
                        .err())
                .contains("no IDE channel for drive 2");
        assertThat(Pentad.run("run", guest("nop"), "--board", "malta", "--disk", disk + "@4")
                        .expectExit(2)
                        .err())
                .contains("PATH@0 to PATH@3");
    }
}

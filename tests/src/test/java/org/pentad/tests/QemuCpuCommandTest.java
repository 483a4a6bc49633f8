package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentad.isa.Isa;
import org.pentad.program.Segment;
import org.pentad.program.asm.Assembler;
import org.pentad.util.Sizes;

/** What {@code --qemu-cpu} loads, refuses and explains. {@link QemuProcessorTest} has the comparison with QEMU itself. */
class QemuCpuCommandTest {
    private static final String START = ".text 0x80100000; main:";
    private static final String EXIT = "; li $t9, 1; sdbbp 1;";

    /** A handler that skips the instruction. */
    private static final String SKIPS = ".ktext 0x80000180; mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret";

    private static final int PHYSICAL_ADDRESS_OF_SECOND_SEGMENT = 52 + 32 + 12;

    @TempDir
    Path folder;

    private Path kernel(String source) throws IOException {
        return Elf.assemble(folder.resolve("kernel.elf"), START + source);
    }

    private static Child.Result run(String board, String model, Object... more) {
        return Pentad.run(Stream.concat(
                        Stream.of("run", "--board", board, "--qemu-cpu", model, "--max-cycles", "5M"), Stream.of(more))
                .toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        malta   | 4KEc | syscall                                     | the vector at 0xbfc00380 | Status.BEV is still 1
        mipssim | 24Kf | syscall                                     | the vector at 0xbfc00380 | Status.BEV is still 1
        malta   | 4Kc  | seb $t0, $t0                                | seb is of MIPS32 release 2 | -march=mips32
        malta   | 4Kc  | mtc0 $0, $12; mtc0 $t0, $15, 1              | this register of CP0 is of MIPS32 release 2 | a handler to 0x80000180 first
        malta   | 24Kc | li $t9, 1; sdbbp 1                          | the vector at 0xbfc00480 | only with -semihosting
        mipssim | 24Kc | mtc0 $0, $12; lui $t0, 0xaf00; sw $0, 0($t0) | bus error (DBE) on a store to 0xaf000000 | nothing is there
        malta   | 24Kc | jr $ra; nop                                 | returns to 0xbfc00644 | zeros and no code
        """)
    void aKernelThatWouldHangOnQemuIsToldWhy(String board, String model, String source, String one, String other)
            throws IOException {
        assertThat(run(board, model, kernel(source)).expectExit(4).err()).contains(one, other);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        4Kc   | seh $t0, $t0; seh $t1, $t1                 | seh is of MIPS32 release 2
        4Kc   | rotr $t0, $t0, 3; rotr $t0, $t0, 3         | runs it as a shift
        24Kf  | lui $t0, 0x2000; mtc0 $t0, $12; .word 0x44080000, 0x44080000 | QEMU's 24Kf has an FPU, and pentad does not
        24KEc | .word 0x7d095010, 0x7d095010               | has the DSP instructions
        34Kf  | .word 0x41600001, 0x41600001               | has the MT instructions
        24Kc  | .word 0x74000000, 0x74000000               | has MIPS16
        """)
    void aKernelWithAHandlerIsToldOnce(String model, String source, String notice) throws IOException {
        Path kernel = kernel("mtc0 $0, $12;" + source + "; li $a0, 0" + EXIT + SKIPS);

        assertThat(run("malta", model, "--semihosting", kernel).expectExit(0).err())
                .containsOnlyOnce(notice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        4Kc  | rdhwr $v1, $29
        4Kc  | b over; ehb; rotr $t0, $t0, 3; over:
        24Kf | .word 0x44080000
        4KEc | .word 0x7d095010, 0x74000000; seb $t0, $t0
        """)
    void whatQemuDoesTooOrIsNeverRunGetsNoNotice(String model, String source) throws IOException {
        Path kernel = kernel("mtc0 $0, $12;" + source + "; li $a0, 0" + EXIT + SKIPS);

        assertThat(run("malta", model, "--semihosting", kernel)
                        .expectExit(0)
                        .err()
                        .lines())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mfc0 $t0, $12; ori $t0, $t0, 0x8001; mtc0 $t0, $12; l: b l; nop                     | none can come while Status.ERL is 1
        mfc0 $t0, $12; ori $t0, $t0, 0x8001; mtc0 $t0, $12; l: addiu $t0, $t0, 1; b l; nop  | none can come while Status.ERL is 1
        la $t0, main; mtc0 $t0, $14; eret                                                   | goes to ErrorEPC, which is 0
        """)
    void aKernelThatLeavesErlSetIsTold(String source, String notice) throws IOException {
        assertThat(run("mipssim", "24Kf", kernel(source)).err()).containsOnlyOnce(notice);
    }

    /** Each guest exits with the word that it has found. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        mips    | lw $a0, 0x80fffef8                      | 33554432
        mips    | lw $a0, 0x80fffefc                      | 305419896
        mips    | lbu $a0, 0x80ffff00                     | 114
        mipssim | lbu $a0, 0x80110000                     | 42
        mipssim | lbu $a0, 0xbfc00001                     | 43
        mips    | lbu $a0, 0xbfc00001                     | 43
        ls232   | move $a0, $a2; srl $a0, $a0, 24         | 131
        """)
    void aKernelFindsItsParametersItsRamDiskAndItsFirmware(String board, String load, int word) throws IOException {
        Path file = Files.write(folder.resolve("file"), new byte[] {42, 43});

        Child.Result result = run(
                board, "24Kf", "--semihosting", "--ram", "32M", "--initrd", file, "--rom", file, kernel(load + EXIT));

        assertThat(result.err()).contains("exited with status " + word + "\n");
    }

    @Test
    void aSegmentGoesToTheLowBitsOfItsPhysicalAddress() throws IOException {
        Path kernel = kernel("lw $a0, 0x80300000" + EXIT + ".data 0x80200000; .word 77");
        ByteBuffer elf = ByteBuffer.wrap(Files.readAllBytes(kernel)).order(ByteOrder.LITTLE_ENDIAN);
        Files.write(
                kernel,
                elf.putInt(PHYSICAL_ADDRESS_OF_SECOND_SEGMENT, 0xc0300000).array());

        assertThat(run("malta", "24Kc", "--semihosting", kernel).err()).contains("exited with status 77");
    }

    @Test
    void maltasFirmwareIsSwappedAndRunsOverTheRevisionWord() throws IOException {
        String source = ".text 0xbfc00000;" + "addiu $a0, $a0, 0x7fff;".repeat(5)
                + "lw $t0, 0xbe000000; subu $a0, $a0, $t0" + EXIT;
        Segment code =
                Assembler.assemble("rom.s", source, Isa.MIPS32, true).segments().get(0);
        ByteBuffer swapped = ByteBuffer.allocate(2 * Sizes.MIB);
        swapped.asIntBuffer().put(code.code());

        assertThat(run(
                                "malta",
                                "24Kc",
                                "--semihosting",
                                "--rom",
                                Files.write(folder.resolve("swapped"), swapped.array()))
                        .err())
                .contains("exited with status " + (4 * 0x7fff - code.code()[0]))
                .doesNotContain("reverse");
        assertThat(run("malta", "24Kc", "--rom", Files.write(folder.resolve("plain"), code.bytes()))
                        .err())
                .contains("--reverse-bytes=4");
    }

    @Test
    void moreRamThanPentadHasIsTaken() throws IOException {
        assertThat(run("malta", "24Kc", "--semihosting", "--ram", "2G", kernel("move $a0, $a3" + EXIT))
                        .err())
                .contains("the guest gets 256 MiB", "exited with status " + 256 * Sizes.MIB);
    }

    @Test
    void aKernelForAnFpgaKeepsItsOwnProcessor() throws IOException {
        Path kernel = kernel("lui $t1, 0xbfd0; lw $t0, 0x3fc($t1); mfc0 $t0, $9; mfc0 $a0, $12" + EXIT);

        assertThat(Pentad.run("run", "--likely-board", "mipssim", "--qemu-cpu", "24Kf", kernel)
                        .expectExit(0)
                        .err())
                .contains("board thinpad", "it would not run on QEMU");
    }

    @Test
    void plogPrintsOneNumberAndAnAssertionEndsTheRun() throws IOException {
        Path kernel = kernel("""
            la $a0, format; li $a1, -5; li $t9, 13; sdbbp 1
            la $a0, claim; la $a1, file; li $a2, 3; li $t9, 14; sdbbp 1
            .data 0x80200000; format: .asciiz "%d and %d"; claim: .asciiz "x > 1"; file: .asciiz "f.c"
            """);

        Child.Result result = run("malta", "24Kc", "--semihosting", kernel);

        assertThat(result.out()).isEqualTo("-5 and %d");
        assertThat(result.err()).contains("assertion 'x > 1' has failed, at f.c:3", "status 134");
    }

    @Test
    void aRestoredGuestHasItsModelAndItsCommandLine() throws IOException {
        Path kernel = kernel(
                "li $t0, 999; l: bnez $t0, l; addiu $t0, $t0, -1; li $t9, 9; sdbbp 1; mfc0 $a0, $15; addu $a0, $a0, $v0"
                        + EXIT);
        Path saved = folder.resolve("saved");
        Pentad.run(
                        "run",
                        "--board",
                        "mipssim",
                        "--qemu-cpu",
                        "4Kc",
                        "--semihosting",
                        "--append",
                        "a b",
                        "--max-cycles",
                        "500",
                        "--save",
                        saved,
                        kernel)
                .expectExit(3);

        assertThat(Pentad.run("run", "--restore", saved).err()).contains("exited with status " + (0x18000 + 3));
    }

    @Test
    void busErrorsInAHotLoopTakeAsLongWithShortcutsAsWithout() throws IOException {
        Path kernel = kernel(
                "mtc0 $0, $12; li $s0, 3000; lui $t1, 0xaf00; l: lw $t0, 0($t1); addiu $s0, $s0, -1; bnez $s0, l; nop; mfc0 $a0, $9"
                        + EXIT + SKIPS);

        String quick = run("mipssim", "24Kc", "--semihosting", kernel).err();

        assertThat(quick)
                .contains("exited with status")
                .isEqualTo(run("mipssim", "24Kc", "--semihosting", "--every-cycle", kernel)
                        .err());
    }

    @Test
    void whatQemuRefusesOrPentadLacksIsBadUsage() throws IOException {
        assertThat(run("malta", "P5600", kernel("nop")).expectExit(2).err())
                .contains("no processor 'P5600'", "4Kc, 4Km");
        assertThat(run("rv32", "4Kc", kernel("nop")).expectExit(2).err()).contains("--qemu-cpu", "rv32");
        assertThat(run("malta", "4Kc", kernel("nop; .data 0x80003000; .word 1"))
                        .expectExit(2)
                        .err())
                .contains("its arguments go to 0x80002000");
        assertThat(run("mipssim", "4Kc", kernel("nop; .data 0xa0100000; .word 1"))
                        .expectExit(2)
                        .err())
                .contains("two of its segments go to the physical address 0x00100000");
    }

    @Test
    void aBoardFileNamesAModel() throws IOException {
        Path file = Files.writeString(folder.resolve("a.toml"), "extends = 'malta'\n[cpu]\nmodel = '34kf'\n");

        assertThat(Pentad.run("boards", file, "--format", "toml").expectExit(0).out())
                .contains("model = \"34Kf\"", "tlb = 64");
        assertThat(Pentad.run("run", "--board", file, kernel("mfc0 $a0, $15" + EXIT))
                        .err())
                .contains("exited with status " + 0x19500);
    }

    @ParameterizedTest
    @CsvSource({
        "ucore-thumips/qemu/ucore-kernel-initrd, mipssim, 24Kf, ls, hlinks",
        "teams/z4yx-for-ls232-soc_up, ls232, LS232, ls, hlinks",
        "xinu/compile/xinu.boot, mips, 24Kf, ps, prnull"
    })
    void aHealthyKernelRunsACommandWithNoRemark(
            String kernel, String board, String model, String command, String answer) {
        Child.Result result = Pentad.pipe(
                command + "\n",
                "run",
                "--likely-board",
                board,
                "--qemu-cpu",
                model,
                "--ram",
                "128M",
                "--until",
                answer,
                "--max-cycles",
                "2G",
                Needs.guest(kernel));

        assertThat(result.expectExit(0).err()).isEqualTo("pentad: board " + board + "\n");
    }
}

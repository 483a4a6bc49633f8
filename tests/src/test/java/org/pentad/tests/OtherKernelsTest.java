package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentad.emu.machine.Outcome;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Script;
import org.pentad.run.setup.Setup;

/** Other teams' ucore, and the kernels for Malta. */
class OtherKernelsTest {
    @ParameterizedTest
    @CsvSource({
        "teams/z4yx-for-ls232-soc_up, ls232, hlinks",
        "teams/z4yx-for-NSCSCC, nscscc-soc, hlinks",
        "teams/z4yx-for-DE2i, guessed, no such file",
        "teams/Harry-Chen-nontrivial-mips-nscscc, nscscc-soc, hlinks",
        "teams/Harry-Chen-trivial_mips, guessed, hlinks",
        "armcpu/archive/ucore-kernel-initrd, armcpu, hlinks"
    })
    void aTeamsUcoreRunsATypedCommandWithNoOption(String kernel, String board, String answer) {
        Child.Result result = Pentad.pipe("ls\n", "boot", Needs.guest(kernel), "--until", answer, "--max-cycles", "2G");
        assertThat(result.expectExit(0).err()).startsWith("pentad: board " + board + "\n");
    }

    @Test
    void aKernelForTheFpgaBootsFromQemusCommandLine() {
        Pentad.pipe(
                        "ls\n",
                        "boot",
                        "--likely-board",
                        "mipssim",
                        Needs.guest("ucore-thumips/fpga/ucore-kernel-initrd"),
                        "--until",
                        "hlinks",
                        "--max-cycles",
                        "2G")
                .expectExit(0);
    }

    @Test
    void theShellOfMosRunsAPipeAndHalts() {
        Child.Result result = Pentad.pipe(
                "ls.b\necho.b through | cat.b\nhalt.b\n",
                "boot",
                Needs.guest("BUAA-OS-2024/mos"),
                "--disk",
                Needs.guest("BUAA-OS-2024/fs.img"),
                "--ram",
                "64M",
                "--max-cycles",
                "2G");
        assertThat(result.expectExit(0).out()).contains("Memory size: 65536 KiB", "motd", "\nthrough", "halt mos!");
    }

    @Test
    void xinusShellRunsACommand() {
        Child.Result result = Pentad.pipe(
                "ps\n", "boot", Needs.guest("xinu/compile/xinu.boot"), "--until", "curr ", "--max-cycles", "1G");

        assertThat(result.expectExit(0).out()).contains("xsh$ ps", "prnull", "SHELL0");
        assertThat(result.err()).isEqualTo("pentad: board mips\n");
    }

    @Test
    void theShellOfXv6RunsAPipe() {
        Child.Result result = Pentad.pipe(
                "echo one two | wc\n",
                "boot",
                Needs.guest("xv6-mips/kernelmemfs"),
                "--board",
                "mips",
                "--ram",
                "256M",
                "--until",
                "1 2 8",
                "--max-cycles",
                "4G");
        assertThat(result.expectExit(0).out()).contains("init: starting sh");
        assertThat(result.err()).isEqualTo("pentad: board mips\n");
    }

    @Test
    void uBootStartsFromTheRomAndListsThePciBus() {
        Child.Result result = Pentad.pipe(
                " \npci\nreset\n",
                "boot",
                "--rom",
                Needs.guest("debian/u-boot-swap.bin"),
                "--board",
                "malta",
                "--qemu-cpu",
                "24Kf",
                "--ram",
                "256M",
                "--max-cycles",
                "4G");
        assertThat(result.expectExit(0).out()).contains("MIPS Malta CoreLV", "Mass storage controller");
        assertThat(result.err()).containsOnlyOnce("flash takes no commands").doesNotContain("the guest uses");
    }

    @Test
    void linuxReachesBusyBoxAndRunsACommand() {
        Child.Result result = Pentad.pipe(
                "uname -a\n",
                "boot",
                Needs.guest("debian/vmlinuz"),
                "--initrd",
                Needs.guest("debian/initrd.gz"),
                "--append",
                "console=ttyS0 rdinit=/bin/sh",
                "--until",
                "mips GNU/Linux",
                "--max-cycles",
                "20G");
        assertThat(result.expectExit(0).err()).isEqualTo("pentad: board malta, 256 MiB of RAM\n");
    }

    /** A boot has billions of instructions, so {@code -Dpentad.lockstep=CYCLES} says how far to go. */
    @Test
    void linuxAgreesWithTheSingleCycleCore() {
        long cycles = Long.getLong("pentad.lockstep", 0);
        assumeTrue(cycles > 0, "this needs -Dpentad.lockstep=CYCLES");
        Setup setup = Setup.empty()
                .withProgramFrom(Needs.guest("debian/vmlinuz"))
                .withInitrd(Needs.guest("debian/initrd.gz"))
                .withAppend("console=ttyS0 rdinit=/bin/sh");
        Outcome outcome =
                new Lockstep(setup.plan()).finish(new Goals("built-in shell", List.of(), Script.EMPTY, cycles));
        assertThat(outcome.status()).isIn(Outcome.EndReason.SATISFIED, Outcome.EndReason.OUT_OF_CYCLES);
    }
}

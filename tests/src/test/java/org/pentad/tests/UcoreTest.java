package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real builds of ucore, with no option that a student would have to know. */
class UcoreTest {
    static final String DISK = "ThuMips32/ucore/lab8_decaf/disk0";
    static final List<String> PROGRAMS = List.of("hello", "forktest", "matrix");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | thinpad-2015 | ++ setup timer interrupts      | 128 ticks
            2 | thinpad-2015 | check_boot_pgdir() succeeded!  | 128 ticks
            3 | malta        | check_swap() succeeded!        | 128 ticks
            4 | thinpad-2015 | To U: "en.., Bye, Bye. :)"     | process exit!!.
            5 | malta        | init check memory pass.        | initproc exit.
            6 | malta        | sched class: RR_scheduler      | initproc exit.
            7 | malta        | No.4 philosopher_condvar quit  | init check memory pass.
            """)
    void lab(int number, String board, String first, String last) {
        Path kernel = Needs.guest("ThuMips32/ucore/lab" + number + "/kernel");
        for (String core : List.of("pipeline", "single-cycle")) {
            Child.Result result = Pentad.run("boot", kernel, "--core", core, "--until", last, "--max-cycles", "400M")
                    .expectExit(0);
            assertThat(result.out()).contains(first).endsWith(last);
            assertThat(result.err()).isEqualTo("pentad: board " + board + "\n");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--hazards=bypass-id", "--hazards=branch-ex", "--hazards=no-forwarding", "--core=multi-cycle"})
    void lab5OnTheOtherDesigns(String design) {
        Path kernel = Needs.guest("ThuMips32/ucore/lab5/kernel");
        assertThat(Pentad.run("boot", kernel, design, "--until", "initproc exit.", "--max-cycles", "100M")
                        .expectExit(0)
                        .out())
                .contains("exit pass.");
    }

    @ParameterizedTest
    @CsvSource({
        "ThuMips32/ucore/lab8/kernel, pipeline, 'disk at 0xbe300000, 32-bit'",
        "ThuMips32/ucore/lab8/kernel, single-cycle, 'disk at 0xbe300000, 32-bit'",
        "Cache-CPU/bin/kernel, pipeline, 'disk at 0xbe200000, 16-bit'",
        "Cache-CPU/bin/kernel, single-cycle, 'disk at 0xbe200000, 16-bit'"
    })
    void lab8(String name, String core, String choice, @TempDir Path folder) throws IOException {
        Path kernel = Needs.guest(name);
        Path disk = Needs.guest(DISK);
        Child.Result piped = Pentad.pipe(
                String.join("\n", PROGRAMS) + "\n",
                "boot",
                kernel,
                "--disk",
                disk,
                "--core",
                core,
                "--until",
                "matrix pass.",
                "--max-cycles",
                "5G");
        assertThat(piped.expectExit(0).out()).contains("hello pass.", "forktest pass.");
        assertThat(piped.err()).contains(choice);

        String dialogue = PROGRAMS.stream()
                .map(program -> "expect $ \nsend %s\nexpect %s pass.\n".formatted(program, program))
                .collect(Collectors.joining());
        Path script = Files.writeString(folder.resolve("script"), "fail panic\n" + dialogue);
        assertThat(Pentad.run("boot", kernel, "--disk", disk, "--core", core, "--script", script, "--max-cycles", "5G")
                        .expectExit(0)
                        .out())
                .endsWith("matrix pass.");
    }

    @ParameterizedTest
    @CsvSource({"qemu, mipssim", "fpga, thinpad"})
    void theLineThatIsTaughtToday(String flavour, String board) {
        Path kernel = Needs.guest("ucore-thumips/" + flavour + "/ucore-kernel-initrd");
        Child.Result result =
                Pentad.pipe("ls\nforktest\n", "boot", kernel, "--until", "forktest pass.", "--max-cycles", "1G");
        assertThat(result.expectExit(0).out()).contains("lsdir: step 4");
        assertThat(result.err()).startsWith("pentad: board " + board + "\n");
    }

    @Test
    void fromResetThroughTheRom() {
        Path rom = Needs.guest("ThuMips32/ucore/bios/bios.bin");
        Path kernel = Needs.guest("ThuMips32/ucore/lab4/kernel");
        assertThat(Pentad.run(
                                "boot",
                                "--rom",
                                rom,
                                "--flash",
                                kernel,
                                "--until",
                                "process exit!!.",
                                "--max-cycles",
                                "50M")
                        .expectExit(0)
                        .out())
                .contains("Bye, Bye");
    }
}

package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.api.Builder;
import org.pentad.api.Emulator;
import org.pentad.api.Result;

/** Real kernels panic on purpose, kill faulting programs and write to strings among their code. None of it is news. */
class NoFalseAlarmTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 5, 6})
    void theMonitorRunsOn(int lab) {
        Emulator kernel = Emulator.builder()
                .program(Needs.guest("ThuMips32/ucore/lab" + lab + "/kernel"))
                .build();
        assertQuiet(kernel, kernel.runUntil("never printed", 100_000_000));
        assertThat(kernel.console()).endsWith("K> ");
    }

    @ParameterizedTest
    @CsvSource({
        "ThuMips32/ucore/lab8/kernel, true",
        "ucore-thumips/qemu/ucore-kernel-initrd, false",
        "ucore-thumips/fpga/ucore-kernel-initrd, false"
    })
    void aUserProgramMayFault(String name, boolean needsDisk) {
        Builder builder = Emulator.builder().program(Needs.guest(name));
        Emulator kernel = (needsDisk ? builder.disk(Needs.guest(UcoreTest.DISK)) : builder).build();
        kernel.type("faultread\rfaultreadkernel\rforktest\r");
        assertThat(kernel.runUntil("forktest pass.", 500_000_000).status()).isEqualTo(Result.Status.TEXT_SEEN);
        assertQuiet(kernel, kernel.runUntil("never printed", 20_000_000));
    }

    private static void assertQuiet(Emulator kernel, Result result) {
        assertThat(result.status()).as(result.message()).isEqualTo(Result.Status.OUT_OF_CYCLES);
        assertThat(result.message())
                .containsPattern("was (idle|waiting for input) here|> +(process|initproc) exit")
                .doesNotContain("earlier", "fault that", "hint");
        assertThat(kernel.notices()).noneMatch(notice -> notice.contains("fault"));
    }
}

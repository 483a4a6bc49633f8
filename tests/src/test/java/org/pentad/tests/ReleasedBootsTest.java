package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pentad.api.Builder;
import org.pentad.api.Emulator;
import org.pentad.api.Result;

/** The cycles that each lab took to boot in release 1.0.0. */
class ReleasedBootsTest {
    private static final long LIMIT = 400_000_000;

    @ParameterizedTest
    @CsvSource({"1, 630222", "2, 710794", "3, 1042184", "4, 318182", "5, 1823085", "6, 1400650", "7, 1529906"})
    void aBundledLab(int number, long cycles) {
        Emulator lab = Emulator.builder().bundledLab(number).build();
        assertThat(lab.run(LIMIT).status()).isEqualTo(Result.Status.HALTED);
        assertThat(lab.cycles()).isEqualTo(cycles);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | 128 ticks               | 33424932
            2 | 128 ticks               | 33425606
            3 | 128 ticks               | 270971603
            4 | process exit!!.         | 2654933
            5 | initproc exit.          | 4545829
            6 | initproc exit.          | 4621048
            7 | init check memory pass. | 235330207
            8 | user sh is running!!!   | 15309345
            """)
    void realUcore(int number, String last, long cycles) {
        Builder builder = Emulator.builder().program(Needs.guest("ThuMips32/ucore/lab" + number + "/kernel"));
        Emulator lab = (number == 8 ? builder.disk(Needs.guest(UcoreTest.DISK)) : builder).build();
        assertThat(lab.runUntil(last, LIMIT).status()).isEqualTo(Result.Status.TEXT_SEEN);
        assertThat(lab.cycles()).isEqualTo(cycles);
    }
}

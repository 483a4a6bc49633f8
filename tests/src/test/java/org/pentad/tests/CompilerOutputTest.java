package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompilerOutputTest {
    private static final String SOURCE = """
            int table[40], divisor = 7;
            static const char *names[] = {"one", "t\\two"};
            int pick(int x) {
                switch (x % 6) {
                    case 0: return 65536;
                    case 1: return x / divisor;
                    case 2: return names[x & 1][1];
                    case 3: return 0x12345678 % divisor;
                    case 4: return table[x - 1] << (x & 3);
                    default: return -70000;
                }
            }
            int main(void) {
                unsigned sum = 0;
                for (int i = 0; i < 40; i++) sum = (sum >> 3 | sum << 29) + (table[i] = pick(i));
                register int a0 asm("$4") = sum, v0 asm("$2") = 36;
                asm volatile("syscall" : : "r"(a0), "r"(v0));
                return 0;
            }
            """;

    @ParameterizedTest
    @ValueSource(strings = {"-O0", "-O2", "-Os"})
    void gccsAssemblyRunsOnBoardMars(String level, @TempDir Path folder) throws IOException {
        Path assembly = folder.resolve("a.s");
        Child.run(
                        Needs.program("mipsel-linux-gnu-gcc"),
                        level,
                        "-g",
                        "-fno-pic",
                        "-mno-abicalls",
                        "-G0",
                        "-S",
                        "-o",
                        assembly,
                        Files.writeString(folder.resolve("a.c"), SOURCE))
                .expectExit(0);
        int sum = 0;
        int last = 0;
        for (int i = 0; i < 40; i++) {
            last = new int[] {65536, i / 7, i % 2 == 0 ? 'n' : '\t', 0x12345678 % 7, last << (i & 3), -70000}[i % 6];
            sum = Integer.rotateRight(sum, 3) + last;
        }
        assertThat(Pentad.run("run", assembly, "--board", "mars", "--delay-slot")
                        .expectExit(0)
                        .out())
                .isEqualTo(Integer.toUnsignedString(sum));
    }
}

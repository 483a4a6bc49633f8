package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IneffectiveOptionTest {
    @ParameterizedTest
    @ValueSource(strings = {"run", "compare"})
    void itGetsOneRemark(String command) {
        Path program = Pentad.ROOT.resolve("examples/one-hazard/loop.asm");

        assertThat(Pentad.run(command, program, "--hazards", "classic", "--branch-to-next", "free")
                        .expectExit(0)
                        .err())
                .containsOnlyOnce("--branch-to-next has no effect");
    }
}

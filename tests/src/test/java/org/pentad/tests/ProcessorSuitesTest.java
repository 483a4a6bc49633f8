package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Script;
import org.pentad.run.session.Session;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;
import org.pentad.util.Names;
import org.pentad.verify.diff.Diff;
import org.pentad.verify.diff.WriteLog;

/** The public test suites of NSCSCC and RISC-V. */
class ProcessorSuitesTest {
    static final List<String> CORES =
            List.of("single-cycle", "multi-cycle", "classic", "bypass-id", "branch-ex", "no-forwarding");

    private static final String FUNCTION_TEST = "CO-lab-material-CQU/test/func_test_v0.03/soft/func_full/obj/main.bin";
    private static final String GOLDEN_TRACE =
            "CO-lab-material-CQU/test/func_test_v0.03/cpu132_gettrace/golden_trace.txt";
    private static final String BENCHMARKS =
            "CO-lab-material-CQU/test/perf_test_v0.01/soft/perf_func/obj/allbench/inst_data.bin";
    private static final Goals LIMIT = new Goals(null, List.of(), Script.EMPTY, 100_000_000);

    @Test
    void theFunctionTestPassesOnTheCommandLine() {
        assertThat(Pentad.run("run", Needs.guest(FUNCTION_TEST), "--board", "nscscc")
                        .expectExit(0)
                        .err())
                .contains("89 of 89 test points passed");
    }

    @ParameterizedTest
    @FieldSource("CORES")
    void theFunctionTestPassesAndWritesTheGoldenTrace(String core) {
        try (WriteLog log = WriteLog.open(Needs.guest(GOLDEN_TRACE), null)) {
            Plan plan = Diff.plan(setup(Needs.guest(FUNCTION_TEST), core), log);
            assertThat(Diff.compare(plan, log, new Diff.Rules(false, false)).report())
                    .isEqualTo("match: 93763 writes\n");
            assertThat(finish(plan.build()))
                    .isEqualTo(new Outcome(Outcome.EndReason.HALTED, "89 of 89 test points passed"));
        }
    }

    @ParameterizedTest
    @FieldSource("CORES")
    void theTenPerformanceProgramsPass(String core) {
        Setup setup = setup(Needs.guest(BENCHMARKS), core).withBoard(Boards.NSCSCC);
        for (int number = 1; number <= 10; number++) {
            setup = setup.withSwitches(0xff ^ number);
            Machine machine = setup.plan().build();
            ByteArrayOutputStream console = new ByteArrayOutputStream();
            machine.addTerminal(console::write);
            assertThat(finish(machine).status()).as("benchmark " + number).isEqualTo(Outcome.EndReason.HALTED);
            assertThat(console.toString(UTF_8)).contains("PASS!").doesNotContain("ERROR");
        }
    }

    @ParameterizedTest
    @FieldSource("CORES")
    void theRiscVTestsPass(String core) throws IOException {
        try (Stream<Path> files = Files.list(Needs.guest("sedna/src/test/data/riscv-tests"))) {
            assertThat(files.filter(file -> file.getFileName().toString().matches("rv32(ui|um|mi)-p-\\w+")))
                    .hasSize(56)
                    .allSatisfy(test -> assertThat(
                                    finish(setup(test, core).plan().build()).message())
                            .isEqualTo("the test passed"));
        }
    }

    private static Setup setup(Path program, String core) {
        Setup setup = Setup.empty().withProgramFrom(program);
        if (core.endsWith("-cycle")) {
            setup = setup.withCore(Names.parse(CoreKind.class, core));
        } else {
            setup = setup.withDesign(Names.parse(Preset.class, core).design());
        }
        return setup;
    }

    private static Outcome finish(Machine machine) {
        try (Session session = new Session(machine, LIMIT)) {
            return session.finish();
        }
    }
}

package org.pentad.verify.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pentad.verify.diff.Bench.TIMING;
import static org.pentad.verify.diff.Bench.VALUES;
import static org.pentad.verify.diff.Bench.compare;
import static org.pentad.verify.diff.Bench.plan;
import static org.pentad.verify.diff.Bench.withoutTimes;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;
import org.pentad.util.BadInputException;

class DiffTest {
    private static final String SOURCE = "ori $1, $0, 0xab; sw $1, 4($0); lw $2, 4($0); addu $10, $2, $1";
    private static final Plan PLAN = plan(SOURCE);
    private static final String LOG = """
            38@00003000: $ 1 <= 000000ab
            38@00003004: *00000004 <= 000000ab
            46@00003008: $ 2 <= 000000ab
            54@0000300c: $10 <= 00000156
            """;
    private static final String LAST_LINE = "54@0000300c: $10 <= 00000156\n";
    private static final String STORE_FIRST = LOG.replaceFirst("(.*\n)(.*\n)", "$2$1");

    static Stream<String> spellings() {
        return Stream.of(
                LOG,
                STORE_FIRST,
                LOG.replaceAll("(?m)^(?=.)", "#               "),
                LOG.replace("\n", "\r\n"),
                LOG.replace("\n", "\r"),
                LOG.replace("\n", " \n\n"),
                LOG.strip(),
                LOG.replace("ab", "AB").replace("300c", "300C"),
                LOG.replace("$ ", "$0"),
                LOG.replace(" ", ""),
                LOG.replace(' ', '\u00a0'),
                LOG.replace("000000ab", "ab").replace("@0000", "@"),
                LOG.replace("<= ", "<= 0x"),
                LOG.replace("@", ".000 ns @"),
                LOG.replace("46@", "42@00003004: $ 0 <= xxxxxxxx\n46@"),
                LOG + "58@0000301",
                "name: a\0\0b\n" + LOG + "\0\0\032",
                LOG + "58@00003010: $ 3 <",
                "ISim> run all\nWARNING: always @(posedge clk) a <= b\n" + "=".repeat(100_000) + "\n" + LOG
                        + "1 of 2 tests\n@00003010: HI <= 00000000\n$finish called at time : 90 ns\n");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void aLogMatchesHoweverItIsSpelled(String log) {
        assertThat(compare(PLAN, log, TIMING))
                .isEqualTo(new Diff.Result("match: 4 writes, each in its cycle, at a clock period of 4\n", null));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "GB18030"})
    void aLogMatchesInAnyEncoding(String charset) {
        byte[] bytes = ("\ufeff仿真开始\r\n" + LOG).getBytes(Charset.forName(charset));
        assertThat(compare(PLAN, new ByteArrayInputStream(bytes), VALUES).report())
                .isEqualTo("match: 4 writes\n");
    }

    @Test
    void withoutTimesOnlyAStoreMayOvertake() {
        assertThat(compare(PLAN, withoutTimes(STORE_FIRST), VALUES).matches()).isTrue();
        String loadLast = LOG.replaceFirst("(46.*\n)(.*\n)", "$2$1");
        assertThat(compare(PLAN, withoutTimes(loadLast), VALUES).matches()).isFalse();
        assertThat(compare(PLAN, STORE_FIRST.replaceFirst("38", "34"), VALUES).matches())
                .isFalse();
    }

    @Test
    void withoutTimesAStrayStoreIsReportedWhereItStands() {
        String log = "@00003040: *00000000 <= 00000001\n" + withoutTimes(LOG);
        assertThat(compare(PLAN, log, VALUES).report())
                .startsWith("cpu.log:1: the first difference, after 0 matching writes");
    }

    @Test
    void theReportShowsBothLinesTheSourceAndThePipeline() {
        assertThat(compare(PLAN, "run\n" + withoutTimes(LOG).replace("00000156", "000000ab"), VALUES)
                        .report())
                .isEqualTo("""
                        cpu.log:5: the first difference, after 3 matching writes
                          expected  @0000300c: $10 <= 00000156   in cycle 9
                          actual    @0000300c: $10 <= 000000ab
                          from      addu $10, $2, $1   $2 = 000000ab   $1 = 000000ab
                          source    test.asm:4: addu $10, $2, $1

                        In flight in cycle 7:
                          W  00003008  lw $2, 4($0)                 line 3
                          M  (bubble)
                          E  0000300c  addu $10, $2, $1             line 4
                          D  00003010  nop
                          F  00003014  nop

                        Likely cause: the addu at 0x300c took $2 as 0x0. That is the value $2 had before the lw at 0x3008: \
                        a missing stall, or a missing forward from W to E for rs.
                        """);
    }

    @Test
    void offThePipelineTheReportShowsTheLastInstructions() {
        Setup setup = Bench.setup(SOURCE).withCore(CoreKind.SINGLE_CYCLE);
        assertThat(compare(setup.plan(), LOG.replace("00000156", "00000157"), VALUES)
                        .report())
                .contains("The last instructions:\n  00003000  ori $1, $0, 0xab");
    }

    @Test
    void aLogThatStopsEarlyDiffersUnlessThatIsAllowed() {
        String log = LOG.replace(LAST_LINE, "");
        Diff.Result verdict = compare(PLAN, log, VALUES);
        assertThat(verdict.matches()).isFalse();
        assertThat(verdict.report()).startsWith("cpu.log: the log stops early, after 3 matching writes");
        assertThat(compare(PLAN, log, new Diff.Rules(false, true)))
                .isEqualTo(new Diff.Result("match: 3 writes\nThe program goes on after the end of the log.\n", null));
    }

    @Test
    void aLogThatRunsOnDiffers() {
        Diff.Result verdict = compare(PLAN, LOG + "99@00003000: $ 1 <= 000000ab\n", VALUES);
        assertThat(verdict.matches()).isFalse();
        assertThat(verdict.report())
                .contains("cpu.log:5: the log runs on", "ran past its last instruction", "a branch to itself");
    }

    @Test
    void aProgramThatNeverEndsIsFollowedOnlyAsFarAsTheLog() {
        String log = "@00003000: $ 1 <= 00000001\n";
        assertThat(compare(plan("loop: addiu $1, $1, 1; j loop; nop"), log, VALUES)
                        .report())
                .contains("stops early");
        assertThat(compare(plan("ori $1, $0, 1; loop: div $1, $1; j loop; nop"), log, VALUES)
                        .report())
                .isEqualTo("match: 1 write\nThe program's run ends there: it writes nothing for 20000000 cycles.\n");
    }

    @Test
    void anEndlessLogIsReadOnlyAsFarAsTheDifference() {
        byte[] line = "@00003000: $ 1 <= 000000ab\n".getBytes(UTF_8);
        InputStream endless = new InputStream() {
            private long position;

            @Override
            public int read() {
                return line[(int) (position++ % line.length)];
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                into[offset] = (byte) read();
                return 1;
            }
        };
        assertThat(compare(PLAN, endless, VALUES).report()).contains("cpu.log:2:", "wrote twice");
    }

    @Test
    void aDifferenceIsExplainedFarIntoARun() {
        Plan plan = plan("ori $2, $0, 4000; loop: addiu $1, $1, 1; bne $1, $2, loop; nop; lui $3, 1; ori $4, $3, 2");
        assertThat(Bench.cause(plan, Bench.log(plan).replace("00010002", "00000002"), VALUES))
                .contains("before the lui at 0x3010: a missing forward from M to E for rs");
    }

    @Test
    void storesToDevicesMayBeLoggedOrNot() {
        Plan plan = plan("ori $1, $0, 5; sw $1, 0x7f04($0); lw $2, 0x7f04($0); .ktext 0x4180; eret");
        String log = "@00003000: $ 1 <= 00000005\n%s@00003008: $ 2 <= 00000005\n";
        assertThat(compare(plan, log.formatted(""), VALUES).matches()).isTrue();
        assertThat(compare(plan, log.formatted("@00003004: *00007f04 <= 00000005\n"), VALUES)
                        .matches())
                .isTrue();
    }

    @Test
    void theGoldenFormatHasNoStoresAndFlagsWhatToSkip() {
        String log = "1 00003000 01 000000ab\n0 00003004 07 12345678\n1 00003008 02 000000ab\n1 0000300c 0a 00000156\n";
        assertThat(compare(PLAN, log, VALUES).report()).isEqualTo("match: 3 writes\n");
        assertThat(compare(PLAN, log.replace(" 0a ", " 0b "), VALUES).report())
                .contains("cpu.log:4:", "expected  1 0000300c 0a 00000156");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ISim P.20131013\nFinished circuit initialization process.\n",
                "38@00003000: $ 0 <= 00000001\n"
            })
    void aLogWithNoWritesIsAnError(String log) {
        assertThatThrownBy(() -> compare(PLAN, log, VALUES))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no write lines");
    }

    @Test
    void aWriteLineInAnotherShapeIsAnError() {
        assertThatThrownBy(() -> compare(PLAN, LOG.replace("$ 2 <=", "$v0 ="), VALUES))
                .hasMessageContaining("cpu.log:3: this starts like a write");
    }

    @Test
    void timingNeedsTimes() {
        assertThatThrownBy(() -> compare(PLAN, withoutTimes(LOG), TIMING))
                .hasMessageContaining("--timing needs the time");
        assertThatThrownBy(() -> compare(PLAN, LOG.replace("46@", "@"), TIMING))
                .hasMessageContaining("cpu.log:3: --timing");
        assertThatThrownBy(() -> compare(PLAN, LOG.replaceAll("\\d+@", "0@"), TIMING))
                .hasMessageContaining("clock period");
    }

    @Test
    void registersMayBeWrittenOnTheOtherEdgeOfTheClock() {
        String log =
                LOG.replace("38@00003000", "36@00003000").replace("46@", "44@").replace("54@", "52@");
        assertThat(compare(PLAN, log, TIMING).matches()).isTrue();
        assertThat(compare(PLAN, log.replace("52@", "56@"), TIMING).report()).contains("a write is 1 cycle late");
    }

    @Test
    void thePeriodIsFoundThoughNoTwoWritesAreNeighbours() {
        Plan plan = plan("ori $1, $0, 1; nop; ori $2, $0, 2; nop; ori $3, $0, 3");
        String log = "12.5@00003000: $1 <= 1\n17.5@00003008: $2 <= 2\n22.5@00003010: $3 <= 3\n";
        assertThat(compare(plan, log, TIMING).report()).endsWith("at a clock period of 2.5\n");
    }

    @Test
    void aNulInAWriteIsNamedAndNotBlamedOnTheCpu() {
        assertThatThrownBy(() -> compare(PLAN, LOG.replace("00000156", "00000\000156"), TIMING))
                .hasMessageContaining("cpu.log:4:26: expected text, found a NUL");
        assertThatThrownBy(() -> compare(PLAN, LOG.replace("3008", "30\00008"), TIMING))
                .hasMessageContaining("cpu.log:3:");
    }
}

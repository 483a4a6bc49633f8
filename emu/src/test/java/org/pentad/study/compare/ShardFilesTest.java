package org.pentad.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.run.session.Goals;
import org.pentad.util.BadInputException;

class ShardFilesTest {
    private static final String ONE_ROW = ShardFiles.write(Sweeps.run("loop", "dcache=1K"));

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "shard", ".json"), text);
    }

    private Path shard(Sweep sweep, int number, int count) throws IOException {
        return file(ShardFiles.write(Sweeps.run(sweep, new Shard(number, count))));
    }

    private static String write(SweepFormat format, SweepResult result) {
        return format.write(result).replaceAll("\"host_seconds\":[0-9.]+", "");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 14})
    void mergedShardsEqualTheWhole(int count) throws IOException {
        Sweep sweep = Sweeps.of(
                "loop fails", "hazards=Classic,branch-ex,unprotected", "prediction=not-taken,gshare", "wait-states=1");
        List<Path> files = new ArrayList<>();
        for (int number = count; number >= 1; number--) {
            files.add(shard(sweep, number, count));
        }
        files.add(files.get(count - 1));
        SweepResult merged = ShardFiles.merge(files);
        SweepResult whole = Sweeps.run(sweep, Shard.WHOLE);

        assertThat(merged.exitCode()).isEqualTo(1);
        for (SweepFormat format : SweepFormat.values()) {
            assertThat(write(format, merged)).isEqualTo(write(format, whole));
        }
    }

    @Test
    void readsBackEveryMetric() throws IOException {
        String text = ShardFiles.write(Sweeps.withEveryMetric());

        assertThat(ShardFiles.write(ShardFiles.merge(List.of(file(text))))).isEqualTo(text);
    }

    @Test
    void mergesAShardThatIsOlderThanAMetric() throws IOException {
        SweepResult merged = ShardFiles.merge(List.of(file(ONE_ROW.replace("\"branches\":10,", ""))));

        assertThat(ONE_ROW).contains("\"branches\"");
        assertThat(SweepFormat.JSON.write(merged)).doesNotContain("\"branches\"");
    }

    @Test
    void aShardHasEveryNthRowAndNoMean() {
        SweepResult second = Sweeps.run(Sweeps.of("chain nops"), Shard.parse(" 2/5"));

        assertThat(second.byNumber.keySet()).containsExactly(1, 6, 11);
        assertThat(second.rows)
                .extracting(ResultRow::design)
                .containsExactly("multi-cycle", "unprotected", "branch-ex");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/4", "5/4", "1", "1/2/3", "1/100000"})
    void refusesTheName(String text) {
        assertThatThrownBy(() -> Shard.parse(text)).hasMessageContaining("is no shard");
    }

    @Test
    void namesTheShardsThatAreMissing() throws IOException {
        Sweep sweep = Sweeps.of("a b c d");
        List<Path> two = List.of(shard(sweep, 1, 3), shard(sweep, 3, 3));
        List<Path> one = List.of(shard(sweep, 2, 50));

        assertThatThrownBy(() -> ShardFiles.merge(two)).hasMessage("shard 2/3 is missing");
        assertThatThrownBy(() -> ShardFiles.merge(one))
                .hasMessageStartingWith("shards 1/50, 3/50, ")
                .hasMessageEndingWith("21/50 and 7 more are missing");
    }

    @Test
    void refusesAShardOfOtherOptions() throws IOException {
        Sweep sweep = Sweeps.of("chain", "issue-width=1,2");
        Fingerprints asked = new Fingerprints();
        asked.add("the option --latch-delay", "1");
        SweepResult other = Sweeps.runner(sweep, Goals.NONE, "").run(new Shard(2, 2), asked, now -> {}, message -> {});
        List<Path> files = List.of(shard(sweep, 1, 2), file(ShardFiles.write(other)));

        assertThatThrownBy(() -> ShardFiles.merge(files))
                .hasMessageEndingWith("are not shards of one sweep: they differ in the option --latch-delay");
    }

    /** Some tools write every number so when they copy JSON. */
    @Test
    void aWholeNumberMayHaveAPoint() throws IOException {
        String pointed = ONE_ROW.replace("\"instructions\":51,", "\"instructions\":51.0,");
        assertThat(pointed).isNotEqualTo(ONE_ROW);
        assertThat(write(SweepFormat.CSV, ShardFiles.merge(List.of(file(pointed)))))
                .isEqualTo(write(SweepFormat.CSV, ShardFiles.merge(List.of(file(ONE_ROW)))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "cycles"              | "cycels"               | its 'cycles' is missing
            "instructions":51     | "instructions":"51"    | its 'instructions' has a value of the wrong type
            "instructions":51     | "instructions":null    | its 'instructions' has a value of the wrong type
            "instructions":51     | "instructions":5.1     | its 'instructions' is not a whole number
            "instructions":51     | "instructions":1e999   | its 'instructions' is out of range
            "speedup_time"        | "speed_up"             | its 'speedup_time' is missing
            "load_use":0,         | ``                     | its 'load_use' is missing
            "sleep":0             | "sleep":0,"slept":1    | its 'slept' is unknown
            "data_cache"          | "data_cahce"           | its 'data_cahce' is unknown
            "misses"              | "missed"               | its 'misses' is missing
            "core"                | "kind"                 | its 'core' is missing
            "dcache":"1K"         | "dcache":1             | its 'dcache' has a value of the wrong type
            "same"                | "equal"                | 'equal' is not one of
            "same"                | "not-run"              | has a value in a row that was not run
            "row":0               | "row":1                | its 'row' is out of range
            "rows":1              | "rows":10001           | its 'rows' is out of range
            ["dcache"]            | []                     | its 'keys' is empty
            "sweep"               | "place"                | its records do not say where they belong
            "instructions":51     | "instructions":-51     | its 'instructions' is out of range
            "instructions":51     | "instructions":1e-400  | its 'instructions' is out of range
            "instructions":51     | "instructions":5       | its 'cpi' does not fit its cycles
            "sleep":0             | "sleep":1              | its 'stalls' do not add up to its cycles
            "clock_ps":200        | "clock_ps":0           | its 'time_ns' does not fit its cycles
            "same"                | "mean"                 | is a mean
            "exit_code":0         | "exit_code":70         | its 'exit_code' is none that a run ends with
            ["dcache"]            | [null]                 | its 'keys' has a value of the wrong type
            "hot_functions":[     | "hot_functions":[1e400,| its 'hot_functions' is out of range
            "sweep":{"version":2  | "sweep":{"version":3   | was written by a newer pentad
            """)
    void refusesADamagedRecord(String right, String wrong, String reason) throws IOException {
        List<Path> damaged = List.of(file(ONE_ROW.replace(right, wrong)));

        assertThatThrownBy(() -> ShardFiles.merge(damaged))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(damaged.get(0).toString())
                .hasMessageContaining(reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''    | it is empty
            {}    | it is no list of records
            [{    | it is not JSON, or is cut short
            [] [] | it goes on after its end
            [1]   | its records do not say where they belong
            []    | these shards are all empty
            """)
    void refusesAFileThatIsNoShard(String text, String reason) throws IOException {
        List<Path> files = List.of(file(text));

        assertThatThrownBy(() -> ShardFiles.merge(files)).hasMessageContaining(reason);
    }

    /** Whatever becomes of a value, the shard is either refused, or can be written in every format with numbers that make sense. */
    @Test
    void noDamageGetsFurtherThanARefusal() throws IOException {
        String whole = ShardFiles.write(
                Sweeps.run("loop nops", "dcache=1K,none", "prediction=not-taken,two-bit", "hazards=branch-ex"));
        List<MatchResult> tokens = Pattern.compile("\"[^\"]*\"|[\\d.]+|\\[[^\\[\\]]*]|\\{[^{}]*}")
                .matcher(whole)
                .results()
                .toList();
        List<MatchResult> values = Pattern.compile("(?<=:)(\"[^\"]*\"|[\\d.]+|\\[[^\\[\\]]*]|\\{[^{}]*})")
                .matcher(whole)
                .results()
                .toList();
        List<String> absurd = List.of(
                "null",
                "true",
                "0",
                "-1",
                "1",
                "0.5",
                "1e400",
                "1e-400",
                "1e-320",
                "0e999999999",
                "1e99999999999",
                "9223372036854775000",
                "9".repeat(2000),
                "\"\"",
                "\"%s\"",
                "\"cycles\"",
                "\"not-run\"",
                "\"differs\"",
                "\"\\ud800\"",
                "[]",
                "{}",
                "[null]",
                "[".repeat(997) + "]".repeat(997),
                "1,\"cycles\":1");
        Random random = new Random(1);
        Path file = file("");
        int refused = 0;
        int rounds = Integer.getInteger("pentad.fuzz", 150);
        for (int round = 0; round < rounds; round++) {
            List<MatchResult> places = random.nextInt(4) == 0 ? tokens : values;
            MatchResult place = places.get(random.nextInt(places.size()));
            String value = absurd.get(random.nextInt(absurd.size()));
            Files.writeString(file, whole.substring(0, place.start()) + value + whole.substring(place.end()));
            try {
                SweepResult merged = ShardFiles.merge(List.of(file));
                for (SweepFormat format : SweepFormat.values()) {
                    assertThat(format.write(merged))
                            .as("%s for %s", value, place.group())
                            .doesNotContain("NaN", "Infinity");
                }
            } catch (BadInputException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(rounds / 2, rounds - 1);
    }

    @Test
    void twoResultsForOneRowAreRefused() throws IOException {
        List<Path> files = List.of(
                file(ONE_ROW), file(ONE_ROW.replace("\"fill\":4", "\"fill\":3").replace("\"sleep\":0", "\"sleep\":1")));

        assertThatThrownBy(() -> ShardFiles.merge(files))
                .hasMessageEndingWith("both have row 0, with different results");
    }
}

package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    private static final Path SORT = Pentad.ROOT.resolve("examples/sort.asm");
    private static final Path LOOP = Pentad.ROOT.resolve("examples/one-hazard/loop.asm");

    @TempDir
    Path folder;

    private static Child.Result sweep(Object... more) {
        Object[] common = {
            "compare",
            SORT,
            LOOP,
            "--vary",
            "dcache.size=64,1K",
            "--vary",
            "prediction=not-taken,gshare",
            "--vary",
            "hazards=classic,branch-ex"
        };
        return Pentad.run(Stream.concat(Stream.of(common), Stream.of(more)).toArray())
                .expectExit(0);
    }

    @Test
    void aRowEqualsTheSingleRun() {
        List<String> rows = sweep("--format", "json").out().lines().toList();
        String single = Pentad.run(
                        "run",
                        SORT,
                        "--dcache",
                        "64",
                        "--prediction",
                        "gshare",
                        "--hazards",
                        "branch-ex",
                        "--stats=json")
                .lastErrorLine();
        assertThat(withoutHostTime(rows.get(4)))
                .contains(withoutHostTime(single).replaceAll("^\\{|,\"end\":.*", ""))
                .endsWith("\"dcache.size\":\"64\",\"prediction\":\"gshare\"},");
        assertThat(rows.get(3)).contains("\"result\":\"not-run\"", "nothing to predict");
        assertThat(rows).hasSize(2 + 3 * 8);
        assertThat(number(rows.get(17), "cycles"))
                .isCloseTo(
                        Math.sqrt(number(rows.get(1), "cycles") * number(rows.get(9), "cycles")), Offset.offset(0.001));
    }

    @Test
    void mergedShardsEqualTheWhole() throws IOException {
        Path shards = Files.createDirectory(folder.resolve("shards"));
        sweep("--shard", "1/3", "-o", shards.resolve("1.json"));
        assertThat(Pentad.run("merge", shards).expectExit(2).err()).contains("shards 2/3, 3/3 are missing");
        sweep("--shard", "3/3", "-o", shards.resolve("3.json"));
        // As PowerShell's > saves it.
        Files.writeString(
                shards.resolve("2.json"), sweep("--shard", "2/3").out().replace("\n", "\r\n"), StandardCharsets.UTF_16);
        for (String format : List.of("csv", "html")) {
            assertThat(Pentad.run("merge", shards, "--format", format)
                            .expectExit(0)
                            .out())
                    .isEqualTo(sweep("--format", format).out());
        }

        Path other = folder.resolve("other.json");
        sweep("--shard", "2/3", "--divide-cycles", "3", "-o", other);
        assertThat(Pentad.run("merge", shards, other).expectExit(2).err()).contains("not shards of one sweep");
        assertThat(Pentad.run("merge", SORT).expectExit(2).err()).contains("is no shard");
    }

    @Test
    void aShardOfVersion1StillMerges() {
        assertThat(Pentad.run("merge", Pentad.resource("shard-v1.json"))
                        .expectExit(0)
                        .out())
                .containsPattern("two-bit +308 ");
    }

    @Test
    void theHeatMapIsDarkerWhereTheCpiIsHigher() throws IOException {
        Path page = folder.resolve("page.html");
        Pentad.run("compare", SORT, "--vary", "dcache.size=32,1K", "--vary", "dcache.ways=1,4", "-o", page)
                .expectExit(0);
        String seen = Browser.evaluate(page, """
                const cells = [...document.querySelectorAll('.heat tbody td')];
                const blue = cell => +getComputedStyle(cell).backgroundColor.match(/\\d+/g)[2];
                return [cells.length, cells[1].textContent, +cells[0].textContent > +cells[2].textContent,
                    blue(cells[0]) < blue(cells[2]), performance.getEntriesByType('resource').length].join();
                """);
        assertThat(seen).isEqualTo("4,not-run,true,true,0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            predicton=two-bit | the nearest is 'prediction'
            prediction=gshar  | gshare
            dcache.way=1,2    | ways=
            dcache.ways=3,5   | no combination makes sense
            dcache.ways       | as in dcache.ways=1,2,4
            """)
    void refusesABadKeyBeforeAnyRun(String axis, String reason) {
        assertThat(Pentad.run("compare", LOOP, "--vary", axis).expectExit(2).err())
                .contains(reason);
    }

    private static String withoutHostTime(String json) {
        return json.replaceAll("\"host_seconds\":[0-9.]+,", "");
    }

    private static double number(String json, String key) {
        return Double.parseDouble(json.replaceFirst(".*?\"" + key + "\":([0-9.]+).*", "$1"));
    }
}

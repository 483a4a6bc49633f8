package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
    private static final Path CHAIN = Pentad.ROOT.resolve("examples/one-hazard/forwarding.asm");
    private static final String ONLY_UNPROTECTED_DIFFERS = "\nresult( +same){6} +differs\n";

    @Test
    void typesPipedInputIntoEveryKernel() {
        Child.Result result = Pentad.pipe("hello\n", "compare", "lab8", "--until", "Hello", "--format", "json");

        assertThat(result.expectExit(0).out().lines().filter(line -> line.contains("\"result\":\"same\"")))
                .hasSize(6);
    }

    @Test
    void doesNotWaitForASilentPipe() {
        try (Child child = Pentad.start("compare", CHAIN, "--stage-delays", "1,2,3,4,5", "--memory-ports", "1")) {
            assertThat(child.awaitOut("first stale read")).containsPattern("clock period +15 ps +5 ps");
            child.finish().expectExit(0);
        }
    }

    @Test
    void showsProgressOnATerminalAndDoesNotReadIt() {
        String command = "'" + Pentad.LAUNCHER + "' compare '" + CHAIN + "'";
        try (Child child = new Child(Needs.program("script"), "-qec", command, "/dev/null")) {
            assertThat(child.awaitOut("first stale read")).containsPattern("(?s)of 7 designs done.*\033\\[K +single");
            child.finish().expectExit(0);
        }
    }

    @Test
    void drawsBarsToScaleAndKeepsANameText(@TempDir Path folder) throws IOException {
        Path source = Files.copy(CHAIN, folder.resolve("<script>document.title=1<&amp;\">.asm"));
        Path page = folder.resolve("page.html");
        Pentad.run("compare", source, "-o", page).expectExit(0);

        String seen = Browser.evaluate(page, """
                const width = part => part.getBoundingClientRect().width;
                const unit = width(document.querySelector('#cpi .bar'));
                const rows = [...document.querySelectorAll('#cpi .row')].map(row => row.firstChild.textContent + ' '
                    + [...row.querySelectorAll('i')].map(part => (width(part) / unit).toFixed(1)).join('+'));
                const colours = [...document.querySelectorAll('.legend i')].map(i => getComputedStyle(i).backgroundColor);
                return [
                    document.querySelector('h1').textContent,
                    ...rows,
                    new Set(colours).size + ' colours',
                    document.querySelector('.row.differs span').textContent,
                    document.scripts.length - 1 + ' scripts',
                    performance.getEntriesByType('resource').length + ' other files'].join('\\n');
                """);

        assertThat(seen.lines())
                .containsExactly(
                        source.toString(),
                        "single-cycle 1.0",
                        "multi-cycle 1.0+3.0",
                        "classic 1.0+1.0",
                        "bypass-id 1.0+1.0",
                        "branch-ex 1.0+1.0",
                        "no-forwarding 1.0+1.0+1.5",
                        "unprotected 1.0+1.0",
                        "3 colours",
                        "2.000 (result differs)",
                        "0 scripts",
                        "0 other files");
    }

    @Test
    void comparesRealUcore() {
        Child.Result result =
                Pentad.run("compare", Needs.guest("ThuMips32/ucore/lab5/kernel"), "--until", "initproc exit.");

        assertThat(result.expectExit(0).out()).containsPattern(ONLY_UNPROTECTED_DIFFERS);
    }

    @Test
    void comparesARiscVTest() {
        Child.Result result = Pentad.run("compare", Needs.guest("sedna/src/test/data/riscv-tests/rv32um-p-mul"));

        assertThat(result.expectExit(0).out()).containsPattern(ONLY_UNPROTECTED_DIFFERS);
    }
}

package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the built-in debugger prints of C, held against the real gdb. */
class CValuesTest {
    private static final List<String> QUESTIONS = List.of(
            "info args",
            "info locals",
            "print all",
            "print zeros",
            "print last",
            "print *all.node.next",
            "print all.grid[1][2]",
            "print all.forty",
            "print all.signed_five * 2",
            "print all.wider / 3",
            "print all.halves[1]",
            "print all.colour",
            "print all.function",
            "print all.text",
            "print &all.node",
            "print sizeof(struct everything)",
            "print all.colour == BLUE",
            "print *zeros@3",
            "print ((struct node *)&all.node)->next->key");

    @TempDir
    Path folder;

    private Path build(String options) {
        Path elf = folder.resolve("types.elf");
        List<Object> line = new ArrayList<>(List.of(
                Needs.program("mipsel-linux-gnu-gcc"),
                "-w",
                "-march=mips32r2",
                "-msoft-float",
                "-mno-abicalls",
                "-fno-pic",
                "-G0",
                "-ffreestanding",
                "-nostdlib",
                "-static",
                "-no-pie",
                "-Wl,-N,-Ttext-segment=0x80010000,--build-id=none",
                Pentad.resource("types.c"),
                "-o",
                elf));
        line.addAll(List.of(options.split(" ", -1)));
        Child.run(line.toArray()).expectExit(0);
        return elf;
    }

    private static String ours(Path elf, List<String> commands) {
        Child.Result result = Pentad.pipe(String.join("\n", commands), "debug", elf, "--board", "mipssim");
        assertThat(result.expectExit(0).err()).matches("pentad: board mipssim\n(pentad: halted.*\n)?");
        return result.out();
    }

    /** The right sides of all answers, without what is only notation. */
    private static List<String> values(String output) {
        return output.lines()
                .filter(line -> line.matches("[^ #=\\d].* = .*") && !line.matches("(Breakpoint|It returns) .*"))
                .map(line -> line.substring(line.indexOf(" = ") + 3)
                        .replace("<optimized out>", "?")
                        .replace("<optimised out>", "?")
                        .replaceAll("^\\([^()]*(\\(\\*\\)\\([^()]*\\))?\\) (?=0x)|^(-?\\d+) \\(0x.*", "$2")
                        .replaceAll("0x0+(?=\\p{XDigit})", "0x")
                        .replaceAll("\\+(0x)?\\p{XDigit}+>", ">")
                        .replaceAll(" '(\\\\[^']+|[^'])'|\\\\000", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-O0 -gdwarf-2 -gstrict-dwarf", "-O0 -gdwarf-5", "-O2 -gdwarf-2", "-O2 -gdwarf-5"})
    void everyValueEqualsGdbs(String options) {
        Path elf = build(options);
        List<String> commands = new ArrayList<>(List.of("break *mark", "continue", "continue", "up"));
        commands.addAll(QUESTIONS);
        commands.addAll(List.of("down", "finish", "stepi", "info args", "info locals"));
        List<String> mine = values(ours(elf, commands));

        List<String> gdbs;
        try (Child pentad = Pentad.start("run", elf, "--board", "mipssim", "--gdb", 0)) {
            commands.add("kill");
            commands.add(0, "set print entry-values no");
            gdbs = values(GdbTest.gdb(pentad, "-readnow " + elf, commands.toArray(String[]::new)));
        }
        assertThat(mine).hasSameSizeAs(gdbs).hasSizeGreaterThan(35);
        for (int i = 0; i < mine.size(); i++) {
            assertThat(mine.get(i)).isIn(gdbs.get(i), options.contains("O2") ? "?" : gdbs.get(i));
        }
        assertThat(mine).filteredOn("?"::equals).hasSizeLessThan(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-O0 -gdwarf-2 -gstrict-dwarf", "-O0 -gdwarf-5", "-O0 -gstabs"})
    void argumentsAreRightFromAFunctionsFirstInstructionOn(String options) {
        String out = ours(
                build(options),
                List.of(
                        "break work if letter == 'q' && whole->colour == BLUE",
                        "continue",
                        "info args",
                        "stepi 5",
                        "print wide",
                        "break mark",
                        "continue",
                        "up",
                        "info locals",
                        "print all",
                        "ptype struct node"));
        assertThat(out)
                .containsSubsequence(
                        "Breakpoint 1\n",
                        "count = 3\nwide = 30064771073\nletter = 113 'q'\nby_value = {key = 9, next = 0x0}\nwhole = 0x",
                        "wide = 30064771073",
                        "#1 ",
                        "in work (count=3, wide=30064771073",
                        "total_before = 9",
                        "squares = {1, 4, 0}",
                        "wider = 18000000000000000000",
                        "colour = BLUE, three = 5, signed_five = -9, forty = 1094624909430, name = \"name\"",
                        "<add>",
                        "single = 1.5, twice = -2.25}",
                        "type = struct node {\n    int key;\n    struct node *next;\n}");
    }

    @Test
    void watchesKnowBitFieldsAndTheEndOfAFrame() {
        String out = ours(
                build("-O0 -g"),
                List.of(
                        "until mark",
                        "watch all.signed_five",
                        "watch all.three",
                        "continue",
                        "set all.signed_five = -1",
                        "print all.signed_five + all.three",
                        "delete",
                        "watch total",
                        "continue 2",
                        "continue"));
        assertThat(out)
                .containsSubsequence(
                        "Watchpoint 2: ", "After that, all.three = 0", "all.three = -1 (", "After that, total = ")
                .doesNotContain("Watchpoint 1: ")
                .containsOnlyOnce("Watchpoint 3: ");
    }
}

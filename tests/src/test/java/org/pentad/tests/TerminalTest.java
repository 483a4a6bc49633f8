package org.pentad.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
    /** Says whether the terminal's settings are as before, and with what code pentad has exited. */
    static String checked(String arguments) {
        return "a=$(stty -g); '%s' %s; c=$?; [ \"$a\" = \"$(stty -g)\" ] && echo restored-$c"
                .formatted(Pentad.LAUNCHER, arguments);
    }

    @Test
    void keysGoToTheGuestAndCtrlAXQuits(@TempDir Path folder) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("boot lab8"));
            terminal.await("Type help");
            terminal.enter("spin");
            terminal.await("$ spin");
            terminal.press("C-c", "e", "x", "BSpace");
            terminal.enter("cho one two");
            terminal.await("\none two");
            terminal.press("C-a", "x");
            terminal.await("restored-0");
        }
    }

    @Test
    void theTerminalIsRestoredAfterASignal(@TempDir Path folder) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("boot lab8 --stats"));
            terminal.await("Type help");
            terminal.foreground().destroy();
            assertThat(terminal.await("restored-143")).contains("CPI");
        }
    }

    @Test
    void aSignalAtTheDebuggersPromptSavesAGuestThatGoesOnWaiting(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("read.asm"), "li $v0, 5\nsyscall\nmove $a0, $v0\nli $v0, 1\nsyscall\n");
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("debug read.asm --save snapshot"));
            terminal.await("(pentad)");
            terminal.enter("continue");
            terminal.await("input>");
            terminal.foreground().destroy();
            assertThat(terminal.await("restored-143")).contains("saved cycle").doesNotContain("a bug");
        }
        assertThat(Pentad.pipe("42\n", "run", "--restore", folder.resolve("snapshot"))
                        .expectExit(0)
                        .out())
                .isEqualTo("42");
    }

    @Test
    void realUcoreRunsWhatIsTyped(@TempDir Path folder) {
        Path kernel = Needs.guest("ThuMips32/ucore/lab8/kernel");
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("boot " + kernel + " --disk " + Needs.guest(UcoreTest.DISK)));
            terminal.await("user sh is running!!!");
            for (String program : UcoreTest.PROGRAMS) {
                terminal.enter(program);
                terminal.await(program + " pass.");
            }
            terminal.press("C-a", "x");
            terminal.await("restored-0");
        }
    }

    @Test
    void aPasteOfAHundredLinesArrivesWhole(@TempDir Path folder) {
        assertThat(paste(folder, "boot lab8", "echo word%03d\n").lines())
                .filteredOn(line -> line.matches("word\\d+"))
                .hasSize(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"qemu", "fpga"})
    void andSoItDoesOnRealUcore(String flavour, @TempDir Path folder) {
        String screen = paste(
                folder,
                "boot " + Needs.guest("ucore-thumips/" + flavour + "/ucore-kernel-initrd"),
                "nothing-%03d-and-a-longer-line-than-usual\n");
        assertThat(screen.lines())
                .filteredOn(line -> line.matches("\\$ nothing-\\d+-and-a-longer-line-than-usual"))
                .hasSize(100);
    }

    private static String paste(Path folder, String arguments, String line) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked(arguments));
            terminal.await("\n$ ");
            terminal.paste(
                    IntStream.range(0, 100).mapToObj(line::formatted).collect(Collectors.joining()) + "the-end\n");
            return terminal.await("$ the-end");
        }
    }

    @Test
    void aCourseProgramHasLineEditingAndTheDebuggerWhileItReads(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("twice.asm"),
                "li $v0, 11\nli $a0, '>'\nsyscall\nli $v0, 5\nsyscall\naddu $a0, $v0, $v0\nli $v0, 1\nsyscall\n");
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(checked("run twice.asm"));
            terminal.await("\n>");
            terminal.press("C-a", "c");
            assertThat(terminal.await("(pentad)")).contains("twice.asm:5");
            terminal.enter("detach");
            terminal.await("detach\n");
            terminal.press("2", "9", "BSpace", "1", "Enter");
            assertThat(terminal.await("restored-0")).contains("21\n42");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"stty rows 0 cols 0", "export PENTAD_JAVA_OPTS=-Djline.tmpdir=/dev/null"})
    void anOddTerminalOrNoNativeLibraryChangesNothing(String oddity, @TempDir Path folder) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(oddity + "; " + checked("boot lab8"));
            terminal.await("Type help");
            terminal.enter("echo once");
            terminal.await("\nonce");
            terminal.press("C-a", "c");
            terminal.await("(pentad)");
            terminal.enter("print 6 * 7");
            terminal.await("= 42");
            terminal.enter("quit");
            assertThat(terminal.await("restored-0"))
                    .containsOnlyOnce("echo once")
                    .contains("(pentad) print 6 * 7")
                    .doesNotContain("Exception", "WARNING");
        }
    }
}

package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DebugCommandTest {
    private static final String PROMPT = "(pentad)";
    private static final Path SORT = Pentad.ROOT.resolve("examples/sort.asm");

    /** Both have ended well, with the same output and the same counts. */
    static void assertSameRun(Child.Result disturbed, Child.Result undisturbed) {
        assertThat(disturbed.expectExit(0).out())
                .isEqualTo(undisturbed.expectExit(0).out());
        assertThat(counts(disturbed)).isEqualTo(counts(undisturbed));
    }

    private static String counts(Child.Result result) {
        assertThat(result.lastErrorLine()).contains("\"cycles\"");
        return result.lastErrorLine().replaceAll("\"(host_\\w+|\\w+_per_second)\":[^,}]+", "");
    }

    @Test
    void goingBackRepeatsNeitherOutputNorTraceNorCounts(@TempDir Path folder) throws IOException {
        Path traces = folder.resolve("debug.trace");
        Path expected = folder.resolve("run.trace");
        String commands = "break shift if $t2 < 0\nc\nfinish\nbogus\ndelete\nc\nlast-write list\nrc\nc\n";
        Child.Result debugged =
                Pentad.pipe(commands, "debug", SORT, "--trace", "timed-writes", "--trace-file", traces, "--stats=json");
        Child.Result plain =
                Pentad.run("run", SORT, "--trace", "timed-writes", "--trace-file", expected, "--stats=json");

        assertThat(debugged.expectExit(0).out())
                .containsSubsequence(
                        "Breakpoint 1\n", "in shift at", "exited with status 0", "to 0xffffffa3", "history starts")
                .containsOnlyOnce(plain.out());
        assertThat(debugged.err()).contains("there is no command 'bogus'");
        assertThat(counts(debugged)).isEqualTo(counts(plain));
        assertThat(traces).isNotEmptyFile().hasSameTextualContentAs(expected);
    }

    @Test
    void aPipeIsAnsweredLineByLine() {
        Path symbols = Pentad.ROOT.resolve("kernel-images/images/disk/spin");
        try (Child pentad = Pentad.start("debug", "lab8", "--symbols", symbols)) {
            pentad.send("send spin\ntbreak spin.c:4\ncontinue\n");
            pentad.awaitOut("in main at user/programs/spin.c:4, after cycle");
            pentad.send("until 0x4\n");
            pentad.awaitOut("Ctrl-C");
            pentad.awaitOut("The guest waits for input");
            pentad.finish().expectExit(0);
        }
    }

    @Test
    void sigintInterruptsAPipedCommand(@TempDir Path folder) throws IOException {
        // The loop changes a register, since a guest that only waits would be stopped without the signal.
        // The number is in hex, so that the debugger's listing of that line is not taken for the guest's output.
        Path program = Files.writeString(folder.resolve("count.asm"), """
                      li $a0, 0x425d4
                      li $v0, 1
                      syscall
                loop: addiu $t0, $t0, 1
                      j loop
                      nop
                """);
        // A build that was started in the background hands down an ignored SIGINT, and sh cannot undo that.
        String withSigint = "$SIG{INT} = 'DEFAULT'; exec @ARGV";
        try (Child pentad = new Child(Needs.program("perl"), "-e", withSigint, Pentad.LAUNCHER, "debug", program)) {
            pentad.send("continue\n");
            pentad.awaitOut("271828");
            pentad.signal("INT");
            pentad.awaitOut("Interrupted.");
            pentad.finish().expectExit(0);
        }
    }

    @Test
    void theExitCodeIsThatOfTheRunWhereverTheUserQuits(@TempDir Path folder) throws IOException {
        Path commands = Files.writeString(folder.resolve("commands"), "# Saved by Notepad\r\nc\r\n\r\nrsi\r\n", UTF_16);
        ProcessBuilder debug = new ProcessBuilder(Pentad.LAUNCHER, "debug", "lab1", "--max-cycles", "1000");
        try (Child pentad = new Child(debug.redirectInput(commands.toFile()))) {
            Child.Result result = pentad.finish().expectExit(3);
            assertThat(result.out()).containsSubsequence("limit of 1000 cycles", "after cycle 999", "after cycle 99");
            assertThat(result.err()).doesNotContain("no command");
        }
    }

    @Test
    void theSourceOfABundledLabIsThereInAnyFolder() {
        assertThat(Pentad.pipe("list process_fork", "debug", "lab5")
                        .expectExit(0)
                        .out())
                .contains("int process_fork(const struct trap_frame *frame) {");
    }

    @Test
    void ctrlACOpensTheDebuggerInARun(@TempDir Path folder) {
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(TerminalTest.checked("boot lab8"));
            terminal.await("Type help");
            terminal.press("C-a", "c");
            terminal.await(PROMPT);
            terminal.press("j", "u", "n", "k", "C-c");
            terminal.press("b", "Space", "t", "e", "r", "m", "i", "n", "a", "l", "_", "i", "Tab", "Enter");
            terminal.await("in terminal_init");
            terminal.enter("reverse-continue");
            terminal.await("Breakpoint 1\n");
            terminal.enter("print 6 * 7 + $zero");
            terminal.await("= 42");
            terminal.press("Up", "Space", "+", "1", "Enter");
            terminal.await("= 43");

            terminal.enter("send echo running");
            terminal.enter("continue");
            terminal.await("\nrunning");
            terminal.press("C-c");
            terminal.await("Interrupted.");
            terminal.enter("send echo detached");
            terminal.enter("detach");
            terminal.await("\ndetached");
            terminal.enter("exit");
            assertThat(terminal.await("restored-0")).containsOnlyOnce("Type help");
        }
    }

    @Test
    void aCourseProgramAsksForItsInputOnTheTerminal(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("twice.asm"), "li $v0, 5\nsyscall\naddu $a0, $v0, $v0\nli $v0, 1\nsyscall\n");
        try (Tmux terminal = new Tmux(folder)) {
            terminal.enter(TerminalTest.checked("debug twice.asm"));
            terminal.await(PROMPT);
            terminal.enter("step");
            terminal.await("twice.asm:2");
            terminal.press("Enter");
            terminal.await("input>");
            terminal.enter("2100");
            terminal.await("twice.asm:3");
            terminal.enter("continue");
            terminal.await("4200\nhalted");
            terminal.press("C-d");
            terminal.await("restored-0");
        }
    }
}

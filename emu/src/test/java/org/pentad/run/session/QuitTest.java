package org.pentad.run.session;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreDesign;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.core.design.DesignChoices;
import org.pentad.emu.core.design.DesignKey;
import org.pentad.emu.core.design.Preset;
import org.pentad.emu.machine.Kernels;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.run.diagnosis.Diagnosis;
import org.pentad.run.diagnosis.TestGuests;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Programs;
import org.pentad.run.snapshot.SnapshotFile;
import org.pentad.util.FileGuard;

/** A machine that is saved when the user quits goes on as if nothing had happened. */
class QuitTest {
    /** A pipe that the test writes to, and that tells when the guest waits for it. */
    private static final class Pipe extends Console {
        private final StringBuilder printed;
        private Runnable whenEmpty = () -> {};

        Pipe(StringBuilder printed) {
            this.printed = printed;
            startReading(() -> new CountDownLatch(1).await());
        }

        void write(String text, boolean ends) {
            try {
                receiveAll(new ByteArrayInputStream(text.getBytes(UTF_8)));
                if (ends) {
                    receive(END);
                }
            } catch (IOException | InterruptedException e) {
                throw new AssertionError(e);
            }
        }

        @Override
        protected boolean isInteractive() {
            return false;
        }

        @Override
        protected void print(int value) {
            printed.append((char) value);
        }

        /** Each wait for input starts with this, and each slice ends with it. */
        @Override
        protected void flush() {
            if (StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getMethodName().equals("runUntil")))) {
                whenEmpty.run();
            }
        }

        @Override
        public void say(String message) {}
    }

    private record End(String printed, Outcome outcome, long cycles, long instructions) {}

    private static final String PRINT_STRING = "la $a0, text; li $v0, 4; syscall; ";
    private static final String PRINT_NUMBER = "move $a0, $v0; li $v0, 1; syscall; ";

    private static End finish(Machine machine, StringBuilder printed, String input) {
        Pipe pipe = new Pipe(printed);
        pipe.write(input, true);
        Outcome outcome = runner(machine, pipe).finish();
        return new End(
                printed.toString(),
                outcome,
                machine.core.cycles(),
                machine.core.counters().instructions());
    }

    private static Runner runner(Machine machine, Pipe pipe) {
        return new Runner(new Session(machine, new Goals("!", List.of(), Script.EMPTY, 100_000_000)), pipe, null);
    }

    private Machine savedAndRestored(Machine machine) throws IOException {
        return SnapshotFile.restore(
                Files.write(folder.resolve("saved"), SnapshotFile.encode(machine)), FileGuard.unconfined());
    }

    @TempDir
    Path folder;

    /** Quits after each byte of the input in turn, and twice in a row. */
    private void goesOnUnbroken(Plan plan, String input, String output) throws IOException {
        End unbroken = finish(Diagnosis.watch(plan.build()), new StringBuilder(), input);
        assertThat(unbroken.printed).isEqualTo(output);
        for (int cut = 0; cut < input.length(); cut++) {
            StringBuilder printed = new StringBuilder();
            Machine machine = Diagnosis.watch(plan.build());
            for (String part : List.of(input.substring(0, cut), "")) {
                Pipe pipe = new Pipe(printed);
                pipe.write(part, false);
                pipe.whenEmpty = () -> pipe.ask(Console.Request.QUIT);
                assertThat(runner(machine, pipe).finish()).isEqualTo(Outcome.QUIT);
                machine = savedAndRestored(machine);
            }
            assertThat(finish(machine, printed, input.substring(cut)))
                    .as("after %d bytes", cut)
                    .isEqualTo(unbroken);
        }
    }

    private static Plan assembled(String name, CoreKind core, String source) {
        Board board = Boards.named(name);
        return TestGuests.plan(board, core, Programs.assemble("test.asm", source, board, null));
    }

    private static Plan mars(CoreKind core, String calls) {
        return assembled(
                "mars",
                core,
                ".data; text: .asciiz \"?\"; .space 16; .text; " + PRINT_STRING + calls
                        + "li $a0, '!'; li $v0, 11; syscall");
    }

    @ParameterizedTest
    @EnumSource
    void eachReadOfMars(CoreKind core) throws IOException {
        String calls = "li $v0, 5; syscall; " + PRINT_NUMBER + "li $v0, 12; syscall; " + PRINT_NUMBER
                + "la $a0, text; li $a1, 9; li $v0, 8; syscall; " + PRINT_STRING
                + "li $a0, 0; la $a1, text; li $a2, 9; li $v0, 14; syscall; " + PRINT_STRING;

        goesOnUnbroken(mars(core, calls), "42\r\nA\nb\nc\n", "?4265b\nc\n!");
    }

    @Test
    void aReadOfRarsUnderDualIssueWithACache() throws IOException {
        Plan plan = assembled(
                "rars", CoreKind.PIPELINE, "li a7, 5; li t0, 1; ecall; li a7, 1; ecall; li a0, 33; li a7, 11; ecall");
        CoreDesign design = DesignChoices.NONE
                .with(DesignKey.ISSUE_WIDTH, "2")
                .with(DesignKey.ICACHE, "64,line=8")
                .design(Preset.BRANCH_EX, false);

        goesOnUnbroken(plan.withCore(CoreKind.PIPELINE, design), "-7\n", "-7!");
    }

    @Test
    void aReadLateInALongRun() throws IOException {
        goesOnUnbroken(
                mars(
                        CoreKind.PIPELINE,
                        "li $8, 6000000; busy: addiu $8, $8, -1; bnez $8, busy; nop; li $v0, 12; syscall; "
                                + PRINT_NUMBER),
                "A",
                "?65!");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wait; b again; nop",
                "b again; nop",
                "mtc0 $0, $12; lbu $8, 0x3fd($9); andi $8, $8, 1; beqz $8, again; addiu $10, $10, 1; mtc0 $11, $12; b again; nop"
            })
    void aKernelThatWaitsOnAPipe(String loop) throws IOException {
        String source = "lui $9, 0xbfd0; li $8, 1; sb $8, 0x3f9($9); li $11, 0x1001; mtc0 $11, $12; again: " + loop
                + "; .text 0x80000180; lbu $k0, 0x3f8($9); sb $k0, 0x3f8($9); eret";

        goesOnUnbroken(Kernels.setup(source).withBoard(Boards.named("mipssim")).plan(), "ls!", "ls!");
    }

    @Test
    void inputThatHasComeIsSaved() throws IOException {
        Machine machine = Diagnosis.watch(
                mars(CoreKind.PIPELINE, "li $v0, 5; syscall; " + PRINT_NUMBER).build());
        Pipe pipe = new Pipe(new StringBuilder());
        pipe.write("42\n", false);
        pipe.ask(Console.Request.QUIT);
        runner(machine, pipe).finish();

        assertThat(finish(savedAndRestored(machine), new StringBuilder(), "").printed)
                .isEqualTo("?42!");
    }

    @Test
    void aPipeThatEndsWithTheSignalIsNoEndOfInput() throws IOException {
        Machine machine = Diagnosis.watch(
                mars(CoreKind.PIPELINE, "li $v0, 5; syscall; " + PRINT_NUMBER).build());
        Pipe pipe = new Pipe(new StringBuilder());
        // The first wait is in vain.
        pipe.whenEmpty = () -> pipe.whenEmpty = () -> {
            pipe.write("4", true);
            CompletableFuture.delayedExecutor(1, TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> pipe.ask(Console.Request.QUIT));
        };

        assertThat(runner(machine, pipe).finish()).isEqualTo(Outcome.QUIT);
        assertThat(finish(savedAndRestored(machine), new StringBuilder(), "2\n").printed)
                .isEqualTo("42!");
    }

    @Test
    void whatADebuggerHasChangedStays() throws IOException {
        Machine machine = Diagnosis.watch(mars(CoreKind.PIPELINE, "li $v0, 12; syscall; move $v0, $s0; " + PRINT_NUMBER)
                .build());
        Pipe pipe = new Pipe(new StringBuilder());
        pipe.whenEmpty = () -> pipe.ask(Console.Request.QUIT);
        Runner runner = runner(machine, pipe);
        machine.cpu.registers.set(16, 42);

        assertThat(runner.slice(1000)).contains(Outcome.QUIT);
        assertThat(finish(savedAndRestored(machine), new StringBuilder(), "x").printed)
                .isEqualTo("42!");
    }
}

package org.pentad.emu.machine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.run.session.Goals;
import org.pentad.run.session.Script;
import org.pentad.run.session.Session;

/** Input reaches guests that are hard to catch listening. Each of them echoes it. */
class ListeningTest {
    private static final String PORT_ON =
            "lui $s0, 0xbfd0; li $8, 1; sb $8, 0x3f9($s0); li $s1, 0x1001; li $s2, 0x1000; ";
    private static final String ECHO = "lbu $k0, 0x3f8($s0); sb $k0, 0x3f8($s0); ";
    private static final String HANDLER = ".text 0x80000180; " + ECHO + "eret";
    private static final String WORK =
            "li $8, 700; work: addiu $8, $8, -1; bnez $8, work; sw $8, 0x4000($s3); addiu $s4, $s4, 1; ";
    private static final String SCHEDULER = "again: mtc0 $s1, $12; nop; mtc0 $s2, $12; " + WORK + "b again; nop; ";

    /** Sleeps through the silence that a busy guest needs, which takes the host no time. */
    private static final String AFTER_SILENCE = """
            li $8, 101000000; mtc0 $8, $11; li $8, 0x8001; mtc0 $8, $12; wait
            .text 0x80000180
            mfc0 $k0, $13; andi $k0, $k0, 0x8000; bnez $k0, woken; nop
            """ + ECHO + "eret; woken: mtc0 $0, $11; mtc0 $0, $12; ";

    private static Machine machine(String board, CoreKind core, String source) {
        return Kernels.setup("lui $s3, 0x8000; " + source)
                .withBoard(Boards.named(board))
                .withCore(core)
                .plan()
                .build();
    }

    /** Returns the cycle at which the last byte was echoed. */
    private static long echo(Machine machine, String text, long maxCycles) {
        machine.input.send(text.getBytes(UTF_8));
        Goals goals = new Goals(text, List.of(), Script.EMPTY, maxCycles);
        assertThat(new Session(machine, goals).finish().status()).isEqualTo(Outcome.EndReason.SATISFIED);
        return machine.clock.now;
    }

    @Test
    void aSchedulerThatHasInterruptsOnOnlyBrieflyGetsALineAfterTheDocumentedSilence() {
        Machine machine = machine("mipssim", CoreKind.PIPELINE, PORT_ON + SCHEDULER + HANDLER);

        assertThat(echo(machine, "ls\n", 110_000_000)).isGreaterThan(100_000_000);
    }

    @ParameterizedTest
    @EnumSource
    void itComesAtTheSameCycleWithoutShortcutsAndAcrossSnapshots(CoreKind core) {
        String source = AFTER_SILENCE + PORT_ON + SCHEDULER;
        long cycle = echo(machine("mipssim", core, source), "ls", 220_000_000);

        Machine slow = machine("mipssim", core, source);
        slow.core.loop.setShortcuts(false);
        assertThat(echo(slow, "ls", cycle + 10)).isEqualTo(cycle);

        Machine broken = machine("mipssim", core, source);
        broken.input.send("ls".getBytes(UTF_8));
        Snapshot start = broken.snapshot();
        while (!broken.core.isSleeping() || broken.clock.nextEvent() > broken.clock.now + 1) {
            broken.runUntil(broken.core.isSleeping() ? broken.clock.nextEvent() - 1 : broken.clock.now + 1);
        }
        StringBuilder printed = Kernels.console(broken);
        for (int step = 1; broken.clock.now < cycle; step += step / 4 + 1) {
            assertThat(printed.length()).isLessThan(2);
            broken.runUntil(Math.min(cycle, broken.clock.now + step));
            Snapshot here = broken.snapshot();
            broken.restore(start);
            broken.restore(here);
        }
        assertThat(printed).hasToString("ls");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // An idle loop that stores, and turns interrupts off in either way.
                "again: mtc0 $s1, $12; mtc0 $s2, $12; sw $s1, 0x4000($s3); sw $0, 0x4000($s3); nop; b again; nop; "
                        + HANDLER,
                "again: nop; sw $s1, 0x4000($s3); mtc0 $s1, $12; mtc0 $0, $12; sw $0, 0x4000($s3); b again; nop; "
                        + HANDLER,
                // It polls Cause, or the port's IIR.
                "mtc0 $s2, $12; again: mfc0 $8, $13; andi $8, $8, 0x1000; beqz $8, again; nop; " + ECHO
                        + "b again; nop",
                "again: lbu $8, 0x3fa($s0); andi $8, $8, 1; bnez $8, again; nop; " + ECHO + "b again; nop"
            })
    void anIdleGuestGetsItAtOnce(String loop) {
        assertThat(echo(machine("mipssim", CoreKind.PIPELINE, PORT_ON + loop), "ls\n", 1_000_000))
                .isLessThan(10_000);
    }

    @Test
    void aGuestThatPollsRarelyGetsIt() {
        String poller =
                "again: li $8, 300000; work: addiu $8, $8, -1; bnez $8, work; nop; lbu $8, 0x3fd($s0); andi $8, $8, 1; beqz $8, again; nop; ";
        Machine machine = machine(
                "mipssim", CoreKind.PIPELINE, AFTER_SILENCE + "lui $s0, 0xbfd0; " + poller + ECHO + "b again; nop");

        assertThat(echo(machine, "ls\n", 220_000_000)).isGreaterThan(100_000_000);
    }

    @Test
    void aPortBehindAn8259GetsIt() {
        // The port is IRQ 4, and the 8259 needs no EOI.
        String setup = """
                lui $s0, 0xb800; li $8, 0x13; sb $8, 0x20($s0); sb $0, 0x21($s0); li $8, 3; sb $8, 0x21($s0); li $8, 0xef; sb $8, 0x21($s0)
                li $8, 1; sb $8, 0x3f9($s0); li $s1, 0x401; li $s2, 0x400
                """;
        String handler = ".text 0x80000180; li $k0, 0x0c; sb $k0, 0x20($s0); lbu $k0, 0x20($s0); " + ECHO + "eret";

        assertThat(echo(machine("malta", CoreKind.SINGLE_CYCLE, setup + SCHEDULER + handler), "ls\n", 110_000_000))
                .isGreaterThan(100_000_000);
    }

    @Test
    void aGuestThatNeverListensIsGivenNothing() {
        Machine machine = machine(
                "mipssim",
                CoreKind.SINGLE_CYCLE,
                AFTER_SILENCE + PORT_ON + "mtc0 $s2, $12; again: " + WORK + "b again; nop");
        machine.input.send("ls".getBytes(UTF_8));
        machine.runUntil(210_000_000);

        assertThat(machine.cpu.registers.get(20)).isGreaterThan(1000);
        assertThat(machine.untypedBytes()).isEqualTo(2);
    }
}

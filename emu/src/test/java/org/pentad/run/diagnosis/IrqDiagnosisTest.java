package org.pentad.run.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pentad.run.diagnosis.IrqGuests.ACKNOWLEDGE;
import static org.pentad.run.diagnosis.IrqGuests.EOI;
import static org.pentad.run.diagnosis.IrqGuests.HANDLER;
import static org.pentad.run.diagnosis.IrqGuests.IDLE;
import static org.pentad.run.diagnosis.IrqGuests.LEVEL_TRIGGERED_PORT;
import static org.pentad.run.diagnosis.IrqGuests.MAIN;
import static org.pentad.run.diagnosis.IrqGuests.READ_REGISTER_C;
import static org.pentad.run.diagnosis.IrqGuests.SECOND_EOI;
import static org.pentad.run.diagnosis.IrqGuests.SENT_INTERRUPTS;
import static org.pentad.run.diagnosis.IrqGuests.START_CLOCK;
import static org.pentad.run.diagnosis.IrqGuests.START_TIMER;
import static org.pentad.run.diagnosis.IrqGuests.out;
import static org.pentad.run.diagnosis.IrqGuests.status;
import static org.pentad.run.diagnosis.IrqGuests.unmask;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.core.design.CoreKind;
import org.pentad.emu.cpu.CpuModel;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.Outcome;
import org.pentad.emu.machine.Outcome.EndReason;
import org.pentad.program.Program;
import org.pentad.run.diagnosis.StuckGuestsTest.Case;
import org.pentad.run.session.Session;

/** Interrupts that come through the 8259s: too often, never, or as they should. */
class IrqDiagnosisTest {
    private static final String ENABLE = status(0x401);
    private static final String SERVE = HANDLER + ACKNOWLEDGE + EOI + "eret";

    /** {@link StuckGuestsTest} runs these, on each core and in slices. */
    static final List<Case> STORMS = List.of(
            new Case(
                    "malta",
                    MAIN + unmask(1) + START_TIMER + ENABLE + IDLE + HANDLER + EOI + "eret",
                    "IRQ 0 (8254 interval timer) is never acknowledged",
                    "must first acknowledge the 8259"),
            new Case(
                    "malta",
                    MAIN + unmask(0x104) + START_CLOCK + ENABLE + IDLE + HANDLER + READ_REGISTER_C + SECOND_EOI + EOI
                            + "eret",
                    "IRQ 8 (real-time clock) is never acknowledged",
                    "the second 8259 has kept its request"),
            new Case(
                    "malta",
                    MAIN + unmask(0x10) + LEVEL_TRIGGERED_PORT + SENT_INTERRUPTS + ENABLE + IDLE + SERVE,
                    "IRQ 4 (16550 serial port) is never acknowledged",
                    "is level-triggered",
                    "reads IIR"),
            new Case(
                    "malta",
                    MAIN + unmask(1) + START_TIMER + "li $t1, 2000; mtc0 $t1, $11;" + status(0x8001) + IDLE + SERVE,
                    "IP2 was pending already",
                    "the timer interrupt (IP7) is never acknowledged",
                    "must unmask IP2 (0x400 in Status)"));

    private static Machine onQemu(String source) {
        Board malta = Boards.named("malta");
        Board board = Boards.inQemu(malta.withCpu(malta.cpu().withModel(CpuModel.named("24Kf"))));
        Program program =
                TestGuests.assembled("malta", CoreKind.PIPELINE, source).media().program();
        return Diagnosis.watch(
                TestGuests.plan(board, CoreKind.PIPELINE, program).build());
    }

    private static Outcome finish(Machine machine) {
        return new Session(machine, TestGuests.within(20_000_000)).finish();
    }

    static final List<Case> HALTS = List.of(
            halt(
                    unmask(1) + START_TIMER + ENABLE + IDLE + HANDLER + ACKNOWLEDGE + "eret",
                    "IRQ 0 (8254 interval timer) is still in service in the first 8259, which holds back it and all less urgent IRQs",
                    "hint: the handler must send the 8259 an EOI"),
            halt(START_TIMER + ENABLE + IDLE, "the first 8259 masks IRQ 0 (8254 interval timer)"),
            halt(
                    unmask(0x100) + START_CLOCK + ENABLE + IDLE,
                    "IRQ 8 (real-time clock) comes through IRQ 2, the cascade, which the first 8259 masks"),
            halt(
                    unmask(0x104) + START_CLOCK + ENABLE + IDLE + HANDLER + ACKNOWLEDGE + READ_REGISTER_C + EOI
                            + "eret",
                    "IRQ 8 (real-time clock) is still in service in the second 8259, which holds back it and all less urgent IRQs",
                    "hint: for an IRQ of the second 8259, the handler must send an EOI to both 8259s"),
            halt(
                    unmask(0x104) + START_CLOCK + ENABLE + IDLE + HANDLER + ACKNOWLEDGE + SECOND_EOI + EOI + "eret",
                    "IRQ 8 (real-time clock) is edge-triggered and its line has stayed high, so it cannot come again",
                    "hint: the handler must read the clock's register C"),
            halt(
                    unmask(1) + START_TIMER + status(0x801) + IDLE,
                    "IRQ 0 (8254 interval timer) comes on IP2, which Status.IM masks"),
            halt(status(0x8000) + IDLE, "interrupts are masked (Status.IE is 0)"),
            halt(status(0x8000) + "end: b end; nop", "interrupts are masked (Status.IE is 0)"),
            halt(status(1) + IDLE, "interrupts are masked (Status.IM is 0)"),
            // The 8254 ticks unasked, whether it is masked or not.
            halt(ENABLE + IDLE, "Status.IM lets only IP2 through"),
            halt(unmask(1) + status(0x801) + IDLE, "Status.IM lets only IP3 through"),
            // A transmitter's next byte would make a new edge, so nobody is blamed.
            halt(
                    unmask(0x10) + SENT_INTERRUPTS + ENABLE + IDLE + SERVE,
                    "IRQ 4 (16550 serial port) is edge-triggered and its line has stayed high, so it cannot come again"),
            // This one has had all its input.
            halt(unmask(0x10) + out(0x3f9, 1) + ENABLE + IDLE),
            // These have ended on purpose.
            halt(unmask(1) + START_TIMER + status(0) + IDLE),
            halt(unmask(1) + START_TIMER + ENABLE + IDLE + HANDLER + ACKNOWLEDGE + "end: b end; nop"));

    private static Case halt(String source, String... lines) {
        return new Case("malta", MAIN + source, lines);
    }

    static Stream<Arguments> halts() {
        return HALTS.stream().map(guest -> Arguments.of(guest.source(), guest.words()));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("halts")
    void aHaltSaysWhatKeepsInterruptsOutAndNothingElse(String source, List<String> lines) {
        Machine machine = onQemu(source);
        machine.input.end();
        Outcome outcome = finish(machine);

        assertThat(outcome.status()).as(outcome.message()).isEqualTo(EndReason.HALTED);
        assertThat(outcome.message().lines().skip(1).map(String::strip)).containsExactlyElementsOf(lines);
    }

    @Test
    void onlyAKernelThatHasNotStartedThe8254IsToldThatItTicksFromPowerOn() {
        String storm = unmask(1) + ENABLE + IDLE + HANDLER + EOI + "eret";

        assertThat(finish(onQemu(MAIN + storm)).message()).contains("is never acknowledged", "comes from power-on");
        assertThat(finish(onQemu(MAIN + START_TIMER + storm)).message())
                .contains("is never acknowledged")
                .doesNotContain("power-on");
    }

    @Test
    void aStormOfTheTimerDoesNotMentionAn8254ThatNobodyHasStarted() {
        String source = MAIN + unmask(1) + "li $t1, 9500000; mtc0 $t1, $11;" + status(0x8001) + IDLE + HANDLER + "eret";
        Machine machine = onQemu(source);

        assertThat(finish(machine).message())
                .contains("(IP7) is never acknowledged")
                .doesNotContain("IP2");
        assertThat(CpuText.interrupts(machine)).endsWith("pending: IP2 IP7");
    }

    static Stream<String> busyHandlers() {
        String countDown = "addiu $s0, $s0, -1; bnez $s0, back; nop; mtc0 $zero, $12; back: eret";
        String start = "li $s0, 3000;" + ENABLE + "end: b end; nop;" + HANDLER + ACKNOWLEDGE;
        return Stream.of(
                // The 8254 is faster than its handler.
                MAIN + unmask(1) + out(0x43, 0x34) + out(0x40, 2, 0) + start
                        + "li $k1, 200; slow: bnez $k1, slow; addiu $k1, $k1, -1;" + EOI + countDown,
                // Each interrupt of a level-triggered transmitter sends one byte.
                MAIN
                        + unmask(0x10)
                        + LEVEL_TRIGGERED_PORT
                        + SENT_INTERRUPTS
                        + start
                        + out(0x3f8, '.')
                        + EOI
                        + countDown);
    }

    @ParameterizedTest
    @MethodSource("busyHandlers")
    void anInterruptThatIsServedMayComeAgainAtOnce(String source) {
        Machine machine = onQemu(source);

        assertThat(finish(machine).status()).isEqualTo(EndReason.HALTED);
        assertThat(machine.traps.count()).isEqualTo(3000);
    }
}

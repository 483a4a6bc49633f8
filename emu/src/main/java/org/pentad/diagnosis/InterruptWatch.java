package org.pentad.diagnosis;

import org.pentad.board.Part;
import org.pentad.board.Region;
import org.pentad.cpu.Cp0;
import org.pentad.cpu.Trap;
import org.pentad.devices.CountTimer;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.machine.Machine;
import org.pentad.machine.TrapRecord;

/** Finds an interrupt that is taken again and again because nothing ever lowers its line. */
final class InterruptWatch implements Stateful {
    static final int REPEATS = 1000;

    /** A handler that lets its own interrupt in again eats the stack, so there is less time. */
    private static final int NESTED_REPEATS = 32;

    private static final int SUSPICIOUS = 8;
    private static final int SOFTWARE_LINES = Cp0.CAUSE_SOFTWARE_LINES >>> Cp0.LINES_SHIFT;

    private final Diagnosis diagnosis;
    private final Machine machine;
    private final TrapRecord first = new TrapRecord();
    private int transmitterLines;

    /** The lines that were taken at {@link #first}, and have been high ever since. */
    private int held;

    private int repeats;

    InterruptWatch(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        machine = diagnosis.machine;
        for (Region region : machine.board().regions()) {
            transmitterLines |= region.part() == Part.UART_16550 && region.line() >= 0 ? 1 << region.line() : 0;
        }
    }

    void lookAtLines() {
        held &= machine.cpu.lines.raised;
    }

    void accessedDevice(boolean store) {
        lookAtLines();
        // A byte is sent at once, so the line that asks for the next is high again before anyone sees it fall.
        if (store && !machine.hardware.cable.hasByte()) {
            held &= ~transmitterLines;
        }
    }

    void trapped(TrapRecord trap, boolean resumed) {
        if (trap.trap != Trap.INTERRUPT) {
            return;
        }
        int taken = trap.lines & (machine.cpu.readControl(Cp0.STATUS) >>> Cp0.LINES_SHIFT);
        long depth = machine.traps.sinceReturn();
        held &= taken;
        if (held == 0) {
            first.copyFrom(trap);
            held = taken;
            repeats = 0;
        } else if (resumed || depth > 1) {
            boolean nests = depth > NESTED_REPEATS;
            if (++repeats % (nests ? NESTED_REPEATS : REPEATS) == 0) {
                diagnosis.declare(report -> write(report, nests));
            }
        }
    }

    private void write(DiagnosisReport report, boolean nests) {
        report.once("interrupt");
        report.headline(
                nests
                        ? "the handler enables interrupts before it has acknowledged %s, and is interrupted for ever"
                                .formatted(source())
                        : source() + " is never acknowledged, so the interrupted code never gets on");
        report.fault("first interrupt", first);
        report.section("since then it has been taken %d times, and its line has never fallen".formatted(repeats));
        HandlerTrace.of(machine).describe(report);
        report.hint(advice() + (nests ? ", before it clears EXL with Status.IE set" : ""));
    }

    /** Says so if an interrupt has begun to repeat, though not yet for long enough. */
    void mention(DiagnosisReport report) {
        if (held != 0 && repeats >= SUSPICIOUS && report.once("interrupt")) {
            report.section("earlier, %s was taken %d times in a row without being acknowledged, from cycle %d on"
                    .formatted(source(), repeats + 1, first.cycle));
            report.hint(advice());
        }
    }

    private int line() {
        return Integer.numberOfTrailingZeros(held);
    }

    private Part part() {
        return machine.board().regions().stream()
                .filter(region -> region.line() == line())
                .map(Region::part)
                .findFirst()
                .orElse(Part.RAM);
    }

    private String source() {
        String name = part().isMemory() ? "interrupt" : part().words.replace(" interrupt", "") + " interrupt";
        if ((held & SOFTWARE_LINES) != 0) {
            name = "software interrupt";
        } else if (line() == CountTimer.LINE) {
            name = "timer interrupt";
        }
        return "the %s (IP%d)".formatted(name, line());
    }

    private String advice() {
        if ((held & SOFTWARE_LINES) != 0) {
            return "the handler must clear the bit in Cause";
        }
        if (line() == CountTimer.LINE) {
            return "the handler must write Compare, which is what lowers the timer's line";
        }
        return switch (part()) {
            case SIMPLE_SERIAL -> "the handler must read the data register, which is what lowers the line";
            case UART_16550 ->
                "the handler must read the byte that has come, or turn off in IER what it does not serve";
            case COURSE_TIMER -> "in mode 0 the handler must enable the timer again, or clear bit 3 of its CTRL";
            case INTERRUPT_GENERATOR -> "the handler must store to 0x7f20, unless --course-year 2021 is meant";
            default -> "the handler must make the device lower its line, or mask it in Status.IM";
        };
    }

    @Override
    public void transfer(State state) {
        first.transfer(state);
        held = state.of(held);
        repeats = state.of(repeats);
    }
}

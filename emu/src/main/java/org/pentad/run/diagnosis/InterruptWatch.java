package org.pentad.run.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pentad.devices.Device;
import org.pentad.devices.InterruptGenerator;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.Pic8259;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.emu.board.Part;
import org.pentad.emu.cpu.Trap;
import org.pentad.emu.machine.Machine;
import org.pentad.emu.machine.TrapRecord;

/** Finds an interrupt that is taken again and again because nothing ever lowers its line. */
final class InterruptWatch implements Stateful {
    static final int REPEATS = 1000;

    /** A handler that lets its own interrupt in again uses up the stack, so there is less time. */
    private static final int NESTED_REPEATS = 32;

    private static final int SUSPICIOUS = 8;

    private static final int IRQ_LINES = -1 << InterruptLines.FIRST_IRQ;

    private final Diagnosis diagnosis;
    private final Machine machine;
    private final TrapRecord first = new TrapRecord();
    private int transmitterLines;

    /** The inputs of the 8259s whose devices lower them with time. */
    private int pulsedIrqs;

    /** The devices on the inputs of the 8259s, of which a store may ask the next interrupt. */
    private final List<Part> irqTransmitters = new ArrayList<>();

    /**
     * The lines that were taken at {@link #first}, and have been high ever since. At most one is an input of an 8259, which
     * counts as high while it is requested: the 8259's own line falls at each acknowledge, even if the device's does not.
     */
    private int held;

    private int repeats;

    InterruptWatch(Diagnosis diagnosis) {
        this.diagnosis = diagnosis;
        machine = diagnosis.machine;
        for (Part part : machine.board().parts()) {
            if (part.line() >= InterruptLines.FIRST_IRQ) {
                pulsedIrqs |= device(part).lowersLineByItself() ? 1 << part.line() : 0;
                if (device(part).mayInterruptAgainAtOnce() && part.type() != Pic8259.TYPE) {
                    irqTransmitters.add(part);
                }
            } else if (part.line() != InterruptLines.NOT_CONNECTED
                    && device(part).mayInterruptAgainAtOnce()) {
                transmitterLines |= 1 << part.line();
            }
        }
    }

    void lookAtLines() {
        InterruptLines lines = machine.cpu.lines;
        held &= holdsIrq() && lines.isRequested(irqLine()) ? lines.raised | IRQ_LINES : lines.raised;
    }

    void accessedDevice(boolean store, int physical) {
        lookAtLines();
        // A byte is sent at once, so the line that asks for the next is high again before anyone sees it fall.
        if (store && !machine.hardware.cable.hasByte()) {
            held &= ~transmitterLines;
        }
        if (store && holdsIrq()) {
            for (Part part : irqTransmitters) {
                held &= part.contains(physical) ? ~(1 << part.line()) : -1;
            }
        }
    }

    void trapped(TrapRecord trap, boolean resumed) {
        if (trap.trap != Trap.INTERRUPT) {
            return;
        }
        int taken = withIrq(trap.lines & machine.cpu.unmaskedLines());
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

    /** Adds the IRQ that the 8259s offer on these lines, unless its request will end with time. */
    private int withIrq(int taken) {
        InterruptLines lines = machine.cpu.lines;
        int line = lines.offeredIrq(taken);
        boolean passes = line == InterruptLines.NOT_CONNECTED
                || ((pulsedIrqs & (1 << line)) != 0 && lines.isLevelTriggered(line));
        return passes ? taken : taken | 1 << line;
    }

    private void write(DiagnosisReport report, boolean nests) {
        report.once(DiagnosisReport.Topic.INTERRUPT);
        report.headline(
                nests
                        ? "the handler enables interrupts before it has acknowledged %s, and is interrupted for ever"
                                .formatted(source())
                        : source() + " is never acknowledged, so the interrupted code makes no progress");
        report.fault("first interrupt", first);
        report.section("since then it has been taken %d times, and %s"
                .formatted(
                        repeats,
                        irq().filter(irq -> !irq.state().levelTriggered())
                                .map(irq -> irq.controller() + " has kept its request")
                                .orElse("its line has never fallen")));
        HandlerTrace.of(machine).describe(report);
        report.hint(advice() + (nests ? ", before it clears EXL with Status.IE set" : ""));
        irq().filter(irq -> irq.device().interruptsUnasked())
                .ifPresent(irq ->
                        report.hint("%s comes from power-on; a kernel that does not want it must mask it in the 8259"
                                .formatted(irq.name())));
        mentionMasked(report);
    }

    /** A kernel that has unmasked the wrong line gets an interrupt that it has never thought of. */
    private void mentionMasked(DiagnosisReport report) {
        int masked = first.lines & ~machine.cpu.unmaskedLines();
        for (Irq irq : Irq.all(machine)) {
            int line = irq.processorLine(machine) & masked;
            if (line != 0 && irq.isExpected() && !irq.state().masked()) {
                String name = CpuText.lines(line);
                report.section(
                        "%s was pending already at the first interrupt, but Status.IM masks it; %s comes on that line"
                                .formatted(name, irq.name()));
                report.hint("if the kernel waits for IRQ %d, it must unmask %s (0x%x in Status)"
                        .formatted(irq.number(), name, line << Byte.SIZE));
            }
        }
    }

    /** Says so if an interrupt has begun to repeat, though not yet for long enough. */
    void mention(DiagnosisReport report) {
        if (held != 0 && repeats >= SUSPICIOUS && report.once(DiagnosisReport.Topic.INTERRUPT)) {
            report.section("earlier, %s was taken %d times in a row without being acknowledged, from cycle %d on"
                    .formatted(source(), repeats + 1, first.cycle));
            report.hint(advice());
        }
    }

    private int line() {
        return Integer.numberOfTrailingZeros(held);
    }

    private boolean holdsIrq() {
        return (held & IRQ_LINES) != 0;
    }

    private int irqLine() {
        return Integer.numberOfTrailingZeros(held & IRQ_LINES);
    }

    private Optional<Irq> irq() {
        return holdsIrq() ? Irq.onLine(machine, irqLine()) : Optional.empty();
    }

    private Optional<Part> part() {
        return machine.board().parts().stream()
                .filter(part -> part.line() == line())
                .findFirst();
    }

    private Device device(Part part) {
        return Irq.deviceOf(machine, part);
    }

    private String source() {
        return irq().map(Irq::name).orElseGet(() -> "the %s (IP%d)".formatted(sourceName(), line()));
    }

    private String sourceName() {
        if ((held & InterruptLines.SOFTWARE) != 0) {
            return "software interrupt";
        }
        if (isTimer()) {
            return "timer interrupt";
        }
        // The generator is itself named as an interrupt.
        return part().map(Part::type)
                .map(type -> type.description() + (type == InterruptGenerator.TYPE ? "" : " interrupt"))
                .orElse("interrupt");
    }

    private boolean isTimer() {
        return machine.board().cpu().timer() != null
                && line() == machine.board().cpu().timerLine();
    }

    private static String advice(Irq irq) {
        return irq.state().levelTriggered()
                ? "IRQ %d is level-triggered, so an EOI is not enough: %s"
                        .formatted(irq.number(), irq.device().acknowledgement())
                : "an EOI does not take a request away: the handler must first acknowledge the 8259, by its poll command or, on Malta, by reading the GT-64120's register 0xc34";
    }

    private String advice() {
        if (irq().isPresent()) {
            return advice(irq().get());
        }
        if ((held & InterruptLines.SOFTWARE) != 0) {
            return "the handler must clear the bit in Cause";
        }
        if (isTimer()) {
            return "the handler must write Compare, which is what lowers the timer's line";
        }
        return part().map(part -> device(part).acknowledgement()).orElse("the handler must mask the line in Status.IM");
    }

    @Override
    public void transfer(State state) {
        state.section("first", first);
        held = state.of(held);
        repeats = state.of(repeats);
    }
}

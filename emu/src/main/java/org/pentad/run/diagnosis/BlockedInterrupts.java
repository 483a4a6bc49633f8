package org.pentad.run.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pentad.devices.Pic8259;
import org.pentad.emu.core.Counter;
import org.pentad.emu.core.HaltReason;
import org.pentad.emu.cpu.Cpu;
import org.pentad.emu.machine.Machine;

/**
 * Says what keeps interrupts from a guest that waits. A guest may mask what it likes, and may halt on purpose, so a mask
 * is told as a fact. Only what a handler has left undone gets a hint.
 */
final class BlockedInterrupts {
    /** It has a hint if a handler has left something undone. */
    private record Obstacle(String fact, Optional<String> hint) {
        Obstacle(String fact) {
            this(fact, Optional.empty());
        }

        Obstacle(String fact, String hint) {
            this(fact, Optional.of(hint));
        }
    }

    private final Machine machine;
    private final Cpu cpu;
    private final List<Obstacle> obstacles = new ArrayList<>();

    BlockedInterrupts(Machine machine) {
        this.machine = machine;
        cpu = machine.cpu;
        if (cpu.enabledLines() != 0) {
            Irq.all(machine).forEach(irq -> obstacle(irq).ifPresent(obstacles::add));
        }
    }

    /** For a guest that has halted, and whose report would else say nothing of interrupts. */
    void explainHalt(DiagnosisReport report) {
        writeAll(report);
        boolean onlyLacksInput = (machine.hardware.cable.linesRaisedByInput() & cpu.enabledLines()) != 0;
        if (!obstacles.isEmpty() || onlyLacksInput || !machine.board().cpu().isQemus()) {
            return;
        }
        if (cpu.enabledLines() != 0) {
            report.section("Status.IM lets only %s through".formatted(CpuText.lines(cpu.enabledLines())));
        } else if (mayHaveMeantToEnable()) {
            report.section(CpuText.masking(cpu));
        }
    }

    /** A kernel that has had interrupts, and now spins with them off, has ended. So has one that never began to enable any. */
    private boolean mayHaveMeantToEnable() {
        boolean waits = machine.core.haltReason() == HaltReason.SLEEPS;
        return (cpu.allowsInterrupts() || cpu.unmaskedLines() != 0)
                && (waits || machine.core.counters().count(Counter.INTERRUPTS) == 0);
    }

    /** For a guest to which no interrupt can come. */
    void writeAll(DiagnosisReport report) {
        obstacles.forEach(obstacle -> write(report, obstacle));
    }

    boolean anyLeftUndone() {
        return obstacles.stream().anyMatch(obstacle -> obstacle.hint.isPresent());
    }

    /** For an idle guest that other interrupts may still wake. */
    void writeLeftUndone(DiagnosisReport report) {
        obstacles.stream().filter(obstacle -> obstacle.hint.isPresent()).forEach(obstacle -> write(report, obstacle));
    }

    private static void write(DiagnosisReport report, Obstacle obstacle) {
        report.section(obstacle.fact);
        obstacle.hint.ifPresent(report::hint);
    }

    private Optional<Obstacle> obstacle(Irq irq) {
        int line = irq.processorLine(machine);
        boolean heard = (line & cpu.enabledLines()) != 0;
        // A mask does not stop an IRQ in service from holding back the others.
        if (heard && irq.state().awaitsEoi()) {
            return Optional.of(inService(irq));
        }
        if (irq.state().masked()) {
            return ifExpected(irq, "%s masks %s".formatted(irq.controller(), irq.name()))
                    .filter(obstacle -> heard);
        }
        Optional<Irq> cascade =
                irq.cascade(machine).filter(input -> input.state().masked());
        if (cascade.isPresent()) {
            return ifExpected(
                    irq,
                    "%s comes through IRQ %d, the cascade, which the first 8259 masks"
                            .formatted(irq.name(), cascade.get().number()));
        }
        if (!heard) {
            return ifExpected(irq, "%s comes on %s, which Status.IM masks".formatted(irq.name(), CpuText.lines(line)))
                    .filter(obstacle -> line != 0);
        }
        return irq.isLeftHigh() ? Optional.of(leftHigh(irq)) : Optional.empty();
    }

    private static Optional<Obstacle> ifExpected(Irq irq, String fact) {
        return irq.isExpected() ? Optional.of(new Obstacle(fact)) : Optional.empty();
    }

    private Obstacle inService(Irq irq) {
        boolean cascaded = irq.cascade(machine).isPresent() || irq.device() instanceof Pic8259;
        return new Obstacle(
                "%s is still in service in %s, which holds back it and all less urgent IRQs"
                        .formatted(irq.name(), irq.controller()),
                cascaded
                        ? "for an IRQ of the second 8259, the handler must send an EOI to both 8259s"
                        : "the handler must send the 8259 an EOI");
    }

    private Obstacle leftHigh(Irq irq) {
        String fact = irq.name() + " is edge-triggered and its line has stayed high, so it cannot come again";
        boolean inputWaits =
                irq.part().name().equals(machine.board().consoleName()) && machine.hardware.cable.hasByte();
        // A drive's next command, or a port's next byte to send, makes a new edge anyway.
        boolean losesInterrupts =
                inputWaits || irq.state().canRise() || !irq.device().mayInterruptAgainAtOnce();
        return losesInterrupts ? new Obstacle(fact, irq.device().acknowledgement()) : new Obstacle(fact);
    }
}

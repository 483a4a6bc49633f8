package org.pentad.run.diagnosis;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.pentad.devices.Device;
import org.pentad.devices.InterruptLines;
import org.pentad.devices.IrqState;
import org.pentad.devices.Pic8259;
import org.pentad.emu.board.Part;
import org.pentad.emu.machine.Machine;

/** A device whose interrupt goes through an 8259, and the state of that input now. */
record Irq(Part part, Device device, IrqState state) {
    /** In the order of their numbers. The second 8259 is one of them. */
    static List<Irq> all(Machine machine) {
        return machine.board().parts().stream()
                .sorted(Comparator.comparingInt(Part::line))
                .flatMap(part ->
                        machine
                                .cpu
                                .lines
                                .irqState(part.line())
                                .map(state -> new Irq(part, deviceOf(machine, part), state))
                                .stream())
                .toList();
    }

    static Optional<Irq> onLine(Machine machine, int line) {
        return all(machine).stream().filter(irq -> irq.part.line() == line).findFirst();
    }

    static Device deviceOf(Machine machine, Part part) {
        return Objects.requireNonNull(machine.hardware.bus.portAt(part.base())).device();
    }

    int number() {
        return part.line() - InterruptLines.FIRST_IRQ;
    }

    /** Such as {@code IRQ 8 (real-time clock)}. */
    String name() {
        return "IRQ %d (%s)".formatted(number(), part.type().description());
    }

    String controller() {
        return number() < Pic8259.INPUTS ? "the first 8259" : "the second 8259";
    }

    /** The input of the first 8259 that it passes, if it is one of the second. */
    Optional<Irq> cascade(Machine machine) {
        return onLine(machine, state.output());
    }

    /** The bit of the processor's line at which it ends, or 0. */
    int processorLine(Machine machine) {
        int line = cascade(machine).orElse(this).state.output();
        return line == InterruptLines.NOT_CONNECTED || line >= InterruptLines.FIRST_IRQ ? 0 : 1 << line;
    }

    /** Whether the guest has set the device up to interrupt, and that has happened or may yet. */
    boolean isExpected() {
        return (state.requested() || state.canRise()) && !device.interruptsUnasked() && !(device instanceof Pic8259);
    }

    /** Whether the 8259 has handed its edge over, and the device still waits to be served. */
    boolean isLeftHigh() {
        return state.high() && !state.requested() && !device.lowersLineByItself() && !(device instanceof Pic8259);
    }
}

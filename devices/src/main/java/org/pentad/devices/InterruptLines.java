package org.pentad.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The wires from devices to the processor. Line n is MIPS's Cause.IPn; 0 and 1 are the software interrupts. The lines
 * from {@link #FIRST_IRQ} on are the inputs of the 8259s. A line is high while any device drives it.
 */
public final class InterruptLines implements Stateful {
    public static final int NOT_CONNECTED = -1;
    public static final int FIRST_IRQ = 8;
    public static final int IRQS = 16;

    /** A bit for each line that only software raises. */
    public static final int SOFTWARE = 0b11;

    /** A bit for each of the processor's lines that is high. */
    public int raised;

    private final List<Line> lines = new ArrayList<>();
    private final @Nullable Pic8259[] controllers = new Pic8259[IRQS / Pic8259.INPUTS];

    private final List<Runnable> latchWatchers = new ArrayList<>();

    /** One device's connection to a line. */
    public final class Line {
        private final int number;
        private final BooleanSupplier canRise;
        private boolean high;

        private Line(int number, BooleanSupplier canRise) {
            this.number = number;
            this.canRise = canRise;
        }

        public void set(boolean level) {
            high = level;
            boolean any = level || isDriven(number);
            Pic8259 controller = controllerOf(number - FIRST_IRQ);
            if (controller != null) {
                controller.setInput(number % Pic8259.INPUTS, any);
            } else {
                raised = any ? raised | bit() : raised & ~bit();
            }
        }

        public boolean isHigh() {
            return high && number != NOT_CONNECTED;
        }

        /** Whether an 8259 holds an earlier edge of it, so that another one would change nothing. */
        boolean isLatched() {
            Pic8259 controller = controllerOf(number - FIRST_IRQ);
            return controller != null && controller.hasLatched(number % Pic8259.INPUTS);
        }

        /** The bit of the processor's line that it would raise now, or 0. */
        public int bit() {
            Pic8259 controller = controllerOf(number - FIRST_IRQ);
            if (controller != null) {
                return controller.isMasked(number % Pic8259.INPUTS) ? 0 : controller.output.bit();
            }
            return number == NOT_CONNECTED || number >= FIRST_IRQ ? 0 : 1 << number;
        }
    }

    /** {@code canRise} tells whether the device may yet raise the line if the guest leaves it alone. */
    public Line connect(int number, BooleanSupplier canRise) {
        Line line = new Line(number, canRise);
        lines.add(line);
        return line;
    }

    void attach(int firstIrq, Pic8259 controller) {
        controllers[firstIrq / Pic8259.INPUTS] = controller;
    }

    /** Calls this whenever {@link Line#isLatched} may have become false. */
    void watchLatches(Runnable watcher) {
        latchWatchers.add(watcher);
    }

    void latchesChanged() {
        latchWatchers.forEach(Runnable::run);
    }

    @Nullable
    Pic8259 controllerOf(int irq) {
        return irq < 0 ? null : controllers[irq / Pic8259.INPUTS];
    }

    /** The interrupt-acknowledge cycle of the 8259s. Returns the vector. */
    int acknowledge() {
        Pic8259 master = controllers[0];
        if (master == null) {
            return 0;
        }
        int input = master.acknowledge();
        Pic8259 slave = controllers[1];
        return slave != null && slave.output.number == FIRST_IRQ + input
                ? slave.vector(slave.acknowledge())
                : master.vector(input);
    }

    /** The line of the IRQ that the 8259s offer on one of these lines of the processor, or {@link #NOT_CONNECTED}. */
    public int offeredIrq(int processorLines) {
        int offered = NOT_CONNECTED;
        for (int i = 0; i < controllers.length; i++) {
            Pic8259 controller = controllers[i];
            int input = controller == null ? Pic8259.NONE : controller.pending();
            if (controller != null && input != Pic8259.NONE) {
                int output = controller.output.number;
                if (output >= FIRST_IRQ ? output == offered : (controller.output.bit() & processorLines) != 0) {
                    offered = FIRST_IRQ + i * Pic8259.INPUTS + input;
                }
            }
        }
        return offered;
    }

    /** Whether an 8259 has a request of this line. */
    public boolean isRequested(int line) {
        Pic8259 controller = controllerOf(line - FIRST_IRQ);
        return controller != null && controller.isRequested(line % Pic8259.INPUTS);
    }

    public boolean isLevelTriggered(int line) {
        Pic8259 controller = controllerOf(line - FIRST_IRQ);
        return controller != null && controller.isLevelTriggered(line % Pic8259.INPUTS);
    }

    /** Empty unless the line is an input of an 8259. */
    public Optional<IrqState> irqState(int line) {
        int input = line % Pic8259.INPUTS;
        return Optional.ofNullable(controllerOf(line - FIRST_IRQ))
                .map(controller -> new IrqState(
                        isDriven(line),
                        lines.stream().anyMatch(each -> each.number == line && each.canRise.getAsBoolean()),
                        controller.isLevelTriggered(input),
                        controller.isRequested(input),
                        controller.isMasked(input),
                        controller.awaitsEoi(input),
                        controller.output.number));
    }

    private boolean isDriven(int number) {
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).high && lines.get(i).number == number) {
                return true;
            }
        }
        return false;
    }

    /** Whether any of these lines of the processor is high, or may yet rise. */
    public boolean canRise(int mask) {
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if ((line.bit() & mask) != 0 && line.canRise.getAsBoolean()) {
                return true;
            }
        }
        return (raised & mask) != 0;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void transfer(State state) {
        raised = state.of(raised);
        long[] levels = new long[lines.size()];
        List<String> names = new ArrayList<>();
        for (Line line : lines) {
            levels[names.size()] = (state.version() < 2 ? (raised & line.bit()) != 0 : line.high) ? 1 : 0;
            String name = String.valueOf(line.number);
            while (names.contains(name)) {
                name = name.concat("'");
            }
            names.add(name);
        }
        if (state.version() >= 2) {
            state.ofCounts(names, levels);
        }
        for (int i = 0; i < levels.length; i++) {
            lines.get(i).high = levels[i] != 0;
        }
    }
}

package org.pentad.devices;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The wires from devices to the processor. Line n is MIPS's Cause.IPn; 0 and 1 are the software interrupts. */
public final class InterruptLines implements Stateful {
    public static final int NOT_CONNECTED = -1;

    /** A bit for each line that is high. */
    public int raised;

    private final List<InterruptLine> lines = new ArrayList<>();

    public final class InterruptLine {
        private final int bit;
        private final BooleanSupplier canRise;

        private InterruptLine(int bit, BooleanSupplier canRise) {
            this.bit = bit;
            this.canRise = canRise;
        }

        public void set(boolean high) {
            raised = high ? raised | bit : raised & ~bit;
        }

        public boolean isHigh() {
            return (raised & bit) != 0;
        }

        public int bit() {
            return bit;
        }
    }

    /** {@code canRise} tells whether the device may yet raise the line if the guest leaves it alone. */
    public InterruptLine connect(int number, BooleanSupplier canRise) {
        InterruptLine line = new InterruptLine(number == NOT_CONNECTED ? 0 : 1 << number, canRise);
        lines.add(line);
        return line;
    }

    /** Whether any of these lines is high, or may yet rise. */
    public boolean canRise(int mask) {
        for (int i = 0; i < lines.size(); i++) {
            InterruptLine line = lines.get(i);
            if ((line.bit & mask) != 0 && line.canRise.getAsBoolean()) {
                return true;
            }
        }
        return (raised & mask) != 0;
    }

    @Override
    public void transfer(State state) {
        raised = state.of(raised);
    }
}

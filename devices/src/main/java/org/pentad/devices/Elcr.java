package org.pentad.devices;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The PC's edge/level control registers, one for each 8259 (PIIX4 data sheet, "ELCR1" and "ELCR2"). A 1 makes an IRQ level-triggered. */
public final class Elcr extends ByteRegisters {
    public static final DeviceType TYPE =
            new DeviceType("elcr", "edge/level control registers", 2, List.of(), Elcr::new);

    /** IRQs 0, 1, 2, 8 and 13 are always edge-triggered. */
    private static final int[] WRITABLE = {0xf8, 0xde};

    private final InterruptLines lines;

    Elcr(Wiring wiring) {
        super(1, WideAccess.SAME_PORT);
        lines = wiring.lines();
    }

    private @Nullable Pic8259 controller(int register) {
        return register < WRITABLE.length ? lines.controllerOf(register * Pic8259.INPUTS) : null;
    }

    @Override
    int peekRegister(int register) {
        Pic8259 controller = controller(register);
        return controller == null ? NOTHING_THERE : controller.elcr();
    }

    @Override
    void writeRegister(int register, int value) {
        Pic8259 controller = controller(register);
        if (controller != null) {
            controller.setElcr(value & WRITABLE[register]);
        }
    }

    @Override
    boolean isSteadyRegister(int register) {
        return true;
    }

    @Override
    public String describe() {
        return "level-triggered IRQs 0x%02x%02x".formatted(peekRegister(1), peekRegister(0));
    }

    @Override
    public void transfer(State state) {
        // The 8259s have the state.
    }
}

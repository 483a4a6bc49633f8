package org.pentad.emu.machine;

import org.jspecify.annotations.Nullable;
import org.pentad.devices.Gt64120;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Boards;
import org.pentad.emu.board.Part;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.Kseg;

/**
 * Notices firmware for which it matters that pentad's GT-64120 is always where the boot loader leaves it. After a reset,
 * QEMU's lies elsewhere, and so do the PC's ports, until the firmware moves them.
 */
final class ResetWindows {
    private static final int CONTROLLER_AT_RESET = 0x14000000;
    private static final int PORTS_AT_RESET = 0x10000000;
    private static final int WINDOW_BITS = 0x7fff;
    private static final int WINDOW_SHIFT = 21;

    private final Machine machine;
    private final Gt64120 device;
    private final Part controller;
    private final Part ports;
    private int qemusController = CONTROLLER_AT_RESET;
    private int qemusPorts = PORTS_AT_RESET;
    private boolean told;

    private ResetWindows(Machine machine, Gt64120 device, Part controller, Part ports) {
        this.machine = machine;
        this.device = device;
        this.controller = controller;
        this.ports = ports;
    }

    /** Null unless the machine stands in for QEMU's Malta, and runs firmware in place of the boot loader. */
    static @Nullable ResetWindows of(Machine machine) {
        Board board = machine.board();
        Gt64120 device = machine.hardware.bus.find(Gt64120.class).orElse(null);
        Part ports = board.part(Boards.ISA_BUS).orElse(null);
        boolean isFirmware = machine.media.rom() != null || machine.program().entry() == Kseg.RESET_VECTOR;
        return device != null && ports != null && board.cpu().isQemus() && isFirmware
                ? new ResetWindows(machine, device, board.find(Gt64120.TYPE).orElseThrow(), ports)
                : null;
    }

    void accessed(Slot slot, int physical, boolean store) {
        if (told || device.wasRestored()) {
            return;
        }
        int register = physical - qemusController;
        if (!store || Integer.compareUnsigned(register, controller.size()) >= 0 || register == Gt64120.CONFIG_DATA) {
            compare("the GT-64120", controller, qemusController, slot.pc, physical);
            compare("the PC's ports", ports, qemusPorts, slot.pc, physical);
        } else if (register == Gt64120.OWN_WINDOW) {
            qemusController = (slot.wordAfter & WINDOW_BITS) << WINDOW_SHIFT;
        } else if (register == Gt64120.PORTS_WINDOW) {
            qemusPorts = (slot.wordAfter & WINDOW_BITS) << WINDOW_SHIFT;
        }
    }

    private void compare(String name, Part part, int qemusBase, int pc, int physical) {
        boolean here = part.contains(physical);
        boolean onQemu = part.contains(physical - qemusBase + part.base());
        if (here != onQemu) {
            told = true;
            String outcome = here
                    ? "works only in pentad: QEMU has %s at 0x%08x now, and firmware must first set the GT-64120's windows"
                            .formatted(name, qemusBase)
                    : "works only on QEMU: pentad always has %s at 0x%08x, as after the boot loader"
                            .formatted(name, part.base());
            machine.notice("the access to physical address 0x%08x at %s %s"
                    .formatted(physical, machine.debugInfo().describe(pc), outcome));
        }
    }
}

package org.pentad.run.diagnosis;

import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.Cp0;
import org.pentad.emu.machine.Machine;

/** QEMU starts a kernel with Status.ERL set, except on Malta. This tells of what goes wrong when a kernel never clears it. */
final class Cp0ErlWatch {
    private static final String ADVICE = "ERL (0x4) is set after a reset; clear it along with BEV";

    private final Machine machine;

    /** These are not saved, since they lead only to a notice. */
    private boolean seenBefore;

    private boolean told;

    Cp0ErlWatch(Machine machine) {
        this.machine = machine;
    }

    /** A kernel may pass through this state while it starts, so one look at a busy one proves nothing. */
    void checkUp(boolean waits) {
        int status = machine.cpu.readControl(Cp0.STATUS);
        int bits = Cp0.STATUS_IE | Cp0.STATUS_ERL;
        boolean inVain = (status & bits) == bits && (status & Cp0.LINES) != 0;
        if (inVain && (waits || seenBefore)) {
            tell("the kernel has enabled interrupts, but none can come while Status.ERL is 1");
        }
        seenBefore = inVain;
    }

    void returned(Slot eret) {
        if (eret.target == 0 && machine.cpu.epc() != 0) {
            tell("the eret at %s goes to ErrorEPC, which is 0, and not to EPC, since Status.ERL was 1"
                    .formatted(machine.debugInfo().describe(eret.pc)));
        }
    }

    private void tell(String text) {
        if (!told && !machine.core.hooks.isReplaying()) {
            told = true;
            machine.notice(text + ". " + ADVICE);
        }
    }
}

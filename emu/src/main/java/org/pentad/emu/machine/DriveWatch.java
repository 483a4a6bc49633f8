package org.pentad.emu.machine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.devices.AtaChannel;
import org.pentad.devices.Bus;
import org.pentad.devices.Device;
import org.pentad.devices.Gt64120;
import org.pentad.devices.Ide;
import org.pentad.devices.IdeControl;
import org.pentad.devices.Pic8259;
import org.pentad.emu.core.CoreEvents;
import org.pentad.emu.core.SeesReplays;
import org.pentad.emu.core.Slot;
import org.pentad.emu.cpu.Trap;
import org.pentad.isa.InstructionKind;

/**
 * Follows how the guest waits for its IDE drives. It tells the channels of the ways that they cannot see, and notices a
 * guest that waits for a drive that is not there.
 */
final class DriveWatch implements CoreEvents, SeesReplays {
    /** More than one lap of a loop has, so that the loop looks at no clock. */
    private static final int POLLS_IN_A_ROW = 16;

    /** Longer than any driver's timeout: ATA gives a drive 31 seconds to get ready. */
    private static final int PATIENT_SECONDS = 40;

    private final Machine machine;
    private final List<AtaChannel> channels = new ArrayList<>();
    private int polls;
    private int pollsInARow;
    private long firstPoll;
    private boolean told;

    private DriveWatch(Machine machine) {
        this.machine = machine;
    }

    static void attachIfNeeded(Machine machine) {
        DriveWatch watch = new DriveWatch(machine);
        for (Bus.Port port : machine.hardware.bus.ports()) {
            if (port.device() instanceof AtaChannel channel) {
                watch.channels.add(channel);
            }
        }
        if (!watch.channels.isEmpty()) {
            machine.core.hooks.addListener(watch);
        }
    }

    @Override
    public void trapped(Slot victim, int handler) {
        if (victim.trap == Trap.INTERRUPT) {
            noteWait();
        }
    }

    private void noteWait() {
        for (int i = 0; i < channels.size(); i++) {
            channels.get(i).noteWait();
        }
    }

    @Override
    public void accessedDevice(Slot slot, int physical) {
        Bus.Port port = machine.hardware.bus.portAt(physical);
        if (port == null) {
            return;
        }
        Device device = port.device();
        int offset = physical - port.base();
        boolean load = slot.instruction.kind != InstructionKind.STORE;
        if (load
                && (device instanceof Pic8259
                        || (device instanceof Gt64120 && offset == Gt64120.INTERRUPT_ACKNOWLEDGE))) {
            // It polls for the interrupt.
            noteWait();
        }
        AtaChannel channel = channelWithStatusAt(device, offset);
        if (load && channel != null && !channel.hasDrive()) {
            polledAbsentDrive(channel.selectedDrive(), slot.pc);
        } else {
            pollsInARow = 0;
            polls = device instanceof AtaChannel || channel != null ? 0 : polls;
        }
    }

    private static @Nullable AtaChannel channelWithStatusAt(Device device, int offset) {
        if (device instanceof IdeControl control) {
            return control.channelBehind(offset);
        }
        return device instanceof AtaChannel channel && offset == Ide.STATUS ? channel : null;
    }

    private void polledAbsentDrive(int drive, int pc) {
        if (told || machine.core.hooks.isReplaying()) {
            return;
        }
        long now = machine.clock.now;
        firstPoll = polls++ == 0 ? now : firstPoll;
        // A loop that counts its polls, or the ticks of a timer, may yet give up.
        boolean endless =
                ++pollsInARow >= POLLS_IN_A_ROW && machine.idleSkipper.isIdle() && !machine.cpu.interruptCanCome();
        boolean overdue =
                polls >= POLLS_IN_A_ROW && (now - firstPoll) / machine.board().clockHz() >= PATIENT_SECONDS;
        if (endless || overdue) {
            told = true;
            String flag =
                    machine.board().cpu().isQemus() ? "QEMU's flag -drive file=PATH,format=raw,index=" : "--disk PATH@";
            machine.notice("the guest keeps polling IDE drive %d (at %s), which is not there; %s%d gives it an image"
                    .formatted(drive, machine.debugInfo().describe(pc), flag, drive));
        }
    }
}

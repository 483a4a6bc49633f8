package org.pentad.machine;

import org.pentad.core.shortcut.IdleSkipper;
import org.pentad.devices.Clock;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/**
 * Types the {@link InputLog} into the serial port. Kernels drop what comes before they listen, or too fast, so each
 * byte waits until the last was taken and the guest waits again.
 */
final class InputFeeder implements Stateful {
    /** So many looks at an empty port, with nothing printed, are a guest that waits, whatever else it does. */
    private static final int WAITING_POLLS = 1000;

    /** A guest that listens, but is never idle, gets a line once it has been silent for this long. */
    private static final long SILENCE_BEFORE_LINE = 100_000_000;

    private static final long SILENCE_WITHIN_LINE = 100_000;

    /** By now a guest that has never waited for input will not start to. */
    private static final long BOOT_CYCLES = 30_000_000;

    private final InputLog log;
    private final Hardware hardware;
    private final IdleSkipper idleSkipper;
    private int position;
    private boolean guestWaits;
    private boolean guestHasWaited;
    private boolean withinLine;
    private long silentSince;

    InputFeeder(InputLog log, Hardware hardware, IdleSkipper idleSkipper) {
        this.log = log;
        this.hardware = hardware;
        this.idleSkipper = idleSkipper;
    }

    /** The guest has just been found busy or idle. Only such moments count, so that stopping a run never changes it. */
    void look() {
        int polls = hardware.cable.emptyPolls();
        boolean listens = polls > 0 || hardware.inputWouldInterrupt();
        guestWaits = listens && idleSkipper.isIdle();
        guestHasWaited |= guestWaits || polls >= WAITING_POLLS;
        long now = hardware.clock.now;
        // A byte that is due in this very cycle may have been sent after this look, which a replay must not notice.
        if (hasByteReady() && log.dueAt(position) < now) {
            boolean urgent = log.isUrgent(position) && (guestHasWaited || now > BOOT_CYCLES);
            boolean silent = listens && now - silentSince > (withinLine ? SILENCE_WITHIN_LINE : SILENCE_BEFORE_LINE);
            if (urgent || silent || polls >= WAITING_POLLS) {
                type();
            }
        }
    }

    void typeIfAwaited() {
        if (guestWaits && hasByteReady()) {
            type();
        }
    }

    /** The guest is no longer idle. How often it polled meanwhile depends on whether that time was skipped. */
    void stopWaiting() {
        guestWaits = false;
        hardware.cable.forgetPolls();
    }

    void guestPrinted() {
        silentSince = hardware.clock.now;
    }

    /** The next cycle at which a byte that was sent becomes due. */
    long nextArrival() {
        long due = log.dueAt(position);
        return due > hardware.clock.now ? due : Clock.NEVER;
    }

    boolean mayTypeMore() {
        return !log.hasEndedAt(position);
    }

    int untyped() {
        return log.size() - position;
    }

    byte[] untypedBytes() {
        byte[] bytes = new byte[untyped()];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) log.value(position + i);
        }
        return bytes;
    }

    /** For a machine whose log starts afresh. */
    void rewind() {
        position = 0;
    }

    boolean isGuestWaiting() {
        return (guestWaits || hardware.cable.emptyPolls() >= WAITING_POLLS) && !hardware.cable.hasByte();
    }

    /** The next byte, past the serial port, or -1 at the end of input. No guest time passes while it is awaited. */
    int read() {
        return log.await(position) ? log.value(position++) : -1;
    }

    private boolean hasByteReady() {
        return log.dueAt(position) <= hardware.clock.now && !hardware.cable.hasByte();
    }

    private void type() {
        int value = log.value(position++);
        withinLine = value != '\r' && value != '\n';
        silentSince = hardware.clock.now;
        guestWaits = false;
        hardware.cable.type(value);
        idleSkipper.expectIdle();
    }

    @Override
    public void transfer(State state) {
        position = state.of(position);
        guestWaits = state.of(guestWaits);
        guestHasWaited = state.of(guestHasWaited);
        withinLine = state.of(withinLine);
        silentSince = state.of(silentSince);
    }
}

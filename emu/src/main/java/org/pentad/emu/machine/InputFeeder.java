package org.pentad.emu.machine;

import org.pentad.devices.Clock;
import org.pentad.devices.State;
import org.pentad.devices.Stateful;
import org.pentad.emu.core.shortcut.IdleSkipper;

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

    /** From the read of one byte to the next that a busy guest gets, as on a serial line. ucore loses one that comes sooner. */
    private static final long BYTE_CYCLES = 16_000;

    /** Some thirty looks. If none has found the guest listening, it may do so too briefly to be found that way. */
    private static final long UNSEEN_CYCLES = 32_000_000;

    private static final int NONE = -1;

    private final InputLog log;
    private final Hardware hardware;
    private final IdleSkipper idleSkipper;
    private final ListeningWatch watch;
    private int position;
    private boolean guestWaits;
    private boolean guestHasWaited;
    private boolean withinLine;
    private long silentSince;
    private long takenAt;

    /** When a look last found the guest listening, or the watch last started. */
    private long checkedAt;

    /** Whether the watch has found the guest listening where looks do not. */
    private boolean listensUnseen;

    /** The user has quit while a look waited for the pipe. It is finished when the machine goes on. */
    private boolean lookIsUnfinished;

    /** The last byte typed, until the guest prints anything. */
    private int unechoed = NONE;

    private boolean echoing;

    InputFeeder(InputLog log, Hardware hardware, IdleSkipper idleSkipper) {
        this.log = log;
        this.hardware = hardware;
        this.idleSkipper = idleSkipper;
        watch = new ListeningWatch(hardware, idleSkipper);
        hardware.cable.onTaken(() -> takenAt = hardware.clock.now);
    }

    /** The guest has just been found busy or idle. Only such moments count, so that stopping a run never changes it. */
    void look() {
        // A byte that is due in this very cycle may have been sent after this look, which a replay must not notice.
        look(hardware.clock.now - 1);
    }

    private void look(long dueBy) {
        int polls = hardware.cable.emptyPolls();
        boolean listens = listens();
        guestWaits = listens && idleSkipper.isIdle();
        guestHasWaited |= guestWaits || polls >= WAITING_POLLS;
        long now = hardware.clock.now;
        boolean silent = now - silentSince > (withinLine ? SILENCE_WITHIN_LINE : SILENCE_BEFORE_LINE);
        boolean urgent = log.isUrgent(position) && (guestHasWaited || now > BOOT_CYCLES);
        boolean wanted = polls >= WAITING_POLLS || ((urgent || (listens && silent)) && now - takenAt >= BYTE_CYCLES);
        if (wanted && hasByteDueBy(dueBy)) {
            type();
        } else if (!listens && mayListen() && isWorthWatching(silent, dueBy)) {
            checkedAt = now;
            watch.start();
        }
        lookIsUnfinished = log.isWaitBroken();
    }

    private boolean listens() {
        boolean seen = hardware.cable.emptyPolls() > 0 || hardware.inputWouldInterrupt();
        checkedAt = seen ? hardware.clock.now : checkedAt;
        listensUnseen |= !seen && watch.hasFound();
        watch.forget();
        return seen || (listensUnseen && mayListen());
    }

    /** Either the port or the processor is ready for the interrupt. */
    private boolean mayListen() {
        return hardware.cable.linesRaisedByInput() != 0 || hardware.cpu.enabledLines() != 0;
    }

    /** An idle guest is looked at again only after an event. Watching a busy one is slow, and so is done only for a byte that is overdue. */
    private boolean isWorthWatching(boolean silent, long dueBy) {
        Clock clock = hardware.clock;
        boolean overdue = silent && clock.now - checkedAt > UNSEEN_CYCLES;
        return idleSkipper.isIdle()
                ? !hardware.core.isSleeping() && (overdue || clock.nextEvent() - clock.now > SILENCE_BEFORE_LINE)
                : overdue && hasByteDueBy(dueBy);
    }

    void typeIfAwaited() {
        long now = hardware.clock.now;
        if (lookIsUnfinished || (watch.hasFound() && idleSkipper.isIdle())) {
            look(now);
        }
        watch.attachWhileNeeded();
        if (guestWaits && hasByteDueBy(now)) {
            type();
        }
    }

    /** The guest is no longer idle. How often it polled meanwhile depends on whether that time was skipped. */
    void stopWaiting() {
        guestWaits = false;
        hardware.cable.forgetPolls();
    }

    void guestPrinted(int value) {
        silentSince = hardware.clock.now;
        echoing = value == unechoed;
        unechoed = NONE;
    }

    boolean isEchoing() {
        return echoing;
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

    boolean awaitsInput() {
        return (guestWaits || hardware.cable.emptyPolls() >= WAITING_POLLS)
                && !hardware.cable.hasByte()
                && !log.has(position);
    }

    /** The next byte, past the serial port, or -1 at the end of input. No guest time passes while it is awaited. */
    int read() {
        return log.await(position) ? log.value(position++) : -1;
    }

    private boolean hasByteDueBy(long cycle) {
        return !hardware.cable.hasByte() && log.has(position) && log.dueAt(position) <= cycle;
    }

    private void type() {
        int value = log.value(position++);
        withinLine = value != '\r' && value != '\n';
        silentSince = hardware.clock.now;
        guestWaits = false;
        unechoed = value;
        hardware.cable.type(value);
        idleSkipper.expectIdle();
    }

    @Override
    public int version() {
        return 3;
    }

    @Override
    public void transfer(State state) {
        position = state.of(position);
        guestWaits = state.of(guestWaits);
        guestHasWaited = state.of(guestHasWaited);
        withinLine = state.of(withinLine);
        silentSince = state.of(silentSince);
        if (state.version() >= 2) {
            takenAt = state.of(takenAt);
            unechoed = state.of(unechoed);
        }
        if (state.version() >= 3) {
            checkedAt = state.of(checkedAt);
            listensUnseen = state.of(listensUnseen);
            lookIsUnfinished = state.of(lookIsUnfinished);
            state.section("watch", watch);
        } else {
            checkedAt = hardware.clock.now;
        }
    }
}

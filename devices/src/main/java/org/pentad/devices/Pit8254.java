package org.pentad.devices;

import java.util.List;

/**
 * Intel's 8254 interval timer at the PC's rate (its data sheet, "Programming the 8254"). Counter 0 drives the interrupt
 * line. QEMU's does so from power-on. The plainer one is quiet until it gets a count, and after mode 0 with a count of
 * 0, with which PC kernels switch it off; so a kernel that does not want it never hears of it.
 */
public final class Pit8254 extends ByteRegisters {
    public static final DeviceType TYPE =
            new DeviceType("8254", "8254 interval timer", 4, List.of(Setting.LIKE_QEMU), Pit8254::new);

    private static final int HZ = 1_193_182;
    private static final int COUNTERS = 3;
    private static final int CONTROL = 3;
    private static final int SELECT_SHIFT = 6;
    private static final int READ_BACK = 3;
    private static final int ACCESS_BITS = 0x30;
    private static final int WITHOUT_COUNT = 0x20;
    private static final int WITHOUT_STATUS = 0x10;

    private final boolean likeQemu;
    private final PitCounter[] counters = new PitCounter[COUNTERS];
    private final InterruptLines.Line interrupt;
    private final Clock.Event change;

    /** While the 8259 holds an edge, the next ones change nothing, and so get no events. */
    private boolean waitsForAcknowledge;

    Pit8254(Wiring wiring) {
        super(1, WideAccess.EACH_PORT.ifLikeQemu(wiring));
        // A tick that is shorter than a cycle could hide a pulse.
        Crystal crystal = new Crystal(Math.min(HZ, wiring.clockHz()), wiring.clockHz());
        for (int i = 0; i < COUNTERS; i++) {
            counters[i] = new PitCounter(wiring.clock(), crystal);
        }
        change = wiring.clock().newEvent(this::driveLine);
        interrupt = wiring.interrupt(change::isBooked);
        wiring.lines().watchLatches(this::resume);
        likeQemu = wiring.flag(Setting.LIKE_QEMU);
        if (likeQemu) {
            change.at(counters[0].nextChange());
        }
    }

    private void driveLine() {
        boolean off = !likeQemu && counters[0].isSwitchedOff();
        boolean high = !off && counters[0].output();
        interrupt.set(high);
        waitsForAcknowledge = high && interrupt.isLatched();
        change.at(off || waitsForAcknowledge ? Clock.NEVER : counters[0].nextChange());
    }

    private void resume() {
        if (waitsForAcknowledge && !interrupt.isLatched()) {
            waitsForAcknowledge = false;
            // The line was left high, and has no new edge if it still is.
            if (!counters[0].output()) {
                interrupt.set(false);
            }
            change.at(counters[0].nextChange());
        }
    }

    @Override
    int peekRegister(int register) {
        return register == CONTROL ? 0 : counters[register].peek();
    }

    @Override
    int readRegister(int register) {
        return register == CONTROL ? 0 : counters[register].read();
    }

    @Override
    boolean isSteadyRegister(int register) {
        return false;
    }

    @Override
    void writeRegister(int register, int value) {
        if (register == CONTROL) {
            control(value);
        } else if (counters[register].write(value) && register == 0) {
            driveLine();
        }
    }

    private void control(int word) {
        int selected = word >> SELECT_SHIFT;
        if (selected == READ_BACK) {
            readBack(word);
        } else if ((word & ACCESS_BITS) == 0) {
            counters[selected].latchCount();
        } else {
            counters[selected].setControl(word);
        }
    }

    private void readBack(int word) {
        for (int i = 0; i < COUNTERS; i++) {
            boolean meant = (word & (2 << i)) != 0;
            if (meant && (word & WITHOUT_COUNT) == 0) {
                counters[i].latchCount();
            }
            if (meant && (word & WITHOUT_STATUS) == 0) {
                counters[i].latchStatus();
            }
        }
    }

    @Override
    public boolean mayInterruptAgainAtOnce() {
        return false;
    }

    @Override
    public boolean lowersLineByItself() {
        return true;
    }

    @Override
    public boolean interruptsUnasked() {
        return !counters[0].wasLoaded();
    }

    @Override
    public String describe() {
        return "counter 0 in mode %d, with a count of %d".formatted(counters[0].mode(), counters[0].count());
    }

    @Override
    public void transfer(State state) {
        for (PitCounter counter : counters) {
            counter.transfer(state);
        }
        change.transfer(state);
        waitsForAcknowledge = state.of(waitsForAcknowledge);
    }
}

package org.pentad.devices;

import java.util.List;
import java.util.Objects;

/**
 * Intel's 8259A interrupt controller, for eight IRQs (its data sheet, "Initialization Command Words" and "Operation
 * Command Words"). To cascade a second one, a board connects its line to an IRQ of the first.
 */
public final class Pic8259 extends ByteRegisters {
    public static final int INPUTS = 8;
    public static final Setting FIRST_IRQ = Setting.oneOf("first-irq", 0L, (long) INPUTS);
    public static final DeviceType TYPE =
            new DeviceType("8259", "8259 interrupt controller", 2, List.of(FIRST_IRQ, Setting.LIKE_QEMU), Pic8259::new);

    static final int NONE = -1;

    private static final int COMMAND = 0;
    private static final int DATA = 1;

    private static final int SPURIOUS = 7;
    private static final int CASCADE = 2;

    private static final int ICW1 = 0x10;
    private static final int ICW1_WANTS_ICW4 = 0x01;
    private static final int ICW1_SINGLE = 0x02;
    private static final int ICW1_LEVEL = 0x08;
    private static final int ICW4_AUTO_EOI = 0x02;
    private static final int ICW4_FULLY_NESTED = 0x10;
    private static final int OCW2_EOI = 0x20;
    private static final int OCW2_SPECIFIC = 0x40;
    private static final int OCW2_ROTATE = 0x80;
    private static final int OCW3 = 0x08;
    private static final int OCW3_POLL = 0x04;
    private static final int OCW3_SETS_READ = 0x02;
    private static final int OCW3_READ_ISR = 0x01;
    private static final int OCW3_SETS_SPECIAL_MASK = 0x40;
    private static final int OCW3_SPECIAL_MASK = 0x20;
    private static final int POLL_FOUND = 0x80;

    private enum DataWord {
        ICW2,
        ICW3,
        ICW4,
        MASK
    }

    final InterruptLines.Line output;

    private final InterruptLines lines;
    private final boolean isMaster;
    private final boolean likeQemu;

    private DataWord next = DataWord.MASK;
    private int levels;
    private int requests;
    private int inService;
    private int mask;
    private int icw1;
    private int vectorBase;
    private int highestPriority;
    private boolean autoEoi;
    private boolean rotatesOnAutoEoi;
    private boolean specialMask;
    private boolean readsInService;
    private boolean polls;
    private boolean fullyNested;

    /** The inputs that the {@link Elcr} has made level-triggered. */
    private int elcr;

    /** QEMU's forgets the levels when it is initialised, so that an input which is still high counts as a new edge. */
    private int forgotten;

    Pic8259(Wiring wiring) {
        super(1, WideAccess.REST_TO_SECOND_PORT.ifLikeQemu(wiring));
        // It never raises its output by itself. The devices on its inputs say whether they can.
        output = wiring.interrupt(() -> false);
        lines = wiring.lines();
        isMaster = wiring.number(FIRST_IRQ) == 0;
        likeQemu = wiring.flag(Setting.LIKE_QEMU);
        lines.attach(wiring.number(FIRST_IRQ), this);
    }

    void setInput(int input, boolean high) {
        int bit = 1 << input;
        requests |= high ? bit & (~levels | forgotten) : 0;
        forgotten &= ~bit;
        levels = high ? levels | bit : levels & ~bit;
        update();
    }

    boolean isMasked(int input) {
        return (mask & (1 << input)) != 0;
    }

    boolean isRequested(int input) {
        return (requests & (1 << input)) != 0;
    }

    boolean awaitsEoi(int input) {
        return (blocking() & (1 << input)) != 0;
    }

    boolean isLevelTriggered(int input) {
        return (levelTriggered() & (1 << input)) != 0;
    }

    /** Whether it holds an edge of this input, so that further ones change nothing. */
    boolean hasLatched(int input) {
        return (requests & ~levelTriggered() & (1 << input)) != 0;
    }

    int elcr() {
        return elcr;
    }

    void setElcr(int inputs) {
        elcr = inputs;
        update();
        lines.latchesChanged();
    }

    /** QEMU's ignores the bit of ICW1, as the PC's chip sets do. */
    private int levelTriggered() {
        return (icw1 & ICW1_LEVEL) != 0 && !likeQemu ? 0xff : elcr;
    }

    /** Puts the most urgent request in service, and returns its input. */
    int acknowledge() {
        int input = pending();
        if (input == NONE) {
            return SPURIOUS;
        }
        requests &= ~(1 << input);
        if (!autoEoi) {
            inService |= 1 << input;
        } else if (rotatesOnAutoEoi) {
            highestPriority = (input + 1) % INPUTS;
        }
        update();
        lines.latchesChanged();
        return input;
    }

    int vector(int input) {
        return vectorBase | input;
    }

    private int mostUrgent(int bits) {
        for (int rank = 0; rank < INPUTS && bits != 0; rank++) {
            int input = (highestPriority + rank) % INPUTS;
            if ((bits & (1 << input)) != 0) {
                return input;
            }
        }
        return NONE;
    }

    /** The inputs in service that hold back themselves and all less urgent ones. */
    private int blocking() {
        int blocking = specialMask ? inService & ~mask : inService;
        return fullyNested && isMaster ? blocking & ~(1 << CASCADE) : blocking;
    }

    /** The input that an acknowledge would get, or {@link #NONE}. */
    int pending() {
        int blocking = blocking();
        int input = mostUrgent((requests & ~mask) | blocking);
        return input == NONE || (blocking & (1 << input)) != 0 ? NONE : input;
    }

    private void update() {
        requests = Memory.merge(requests, levels, levelTriggered());
        output.set(pending() != NONE);
    }

    @Override
    int peekRegister(int register) {
        if (polls) {
            return pending() == NONE ? 0 : POLL_FOUND | pending();
        }
        return register == DATA ? mask : register != COMMAND ? 0 : readsInService ? inService : requests;
    }

    @Override
    int readRegister(int register) {
        int value = peekRegister(register);
        if (polls) {
            polls = false;
            acknowledge();
        }
        return value;
    }

    @Override
    boolean isSteadyRegister(int register) {
        return !polls;
    }

    @Override
    void writeRegister(int register, int value) {
        if (register == DATA) {
            writeData(value);
        } else if ((value & ICW1) != 0) {
            initialise(value);
        } else if ((value & OCW3) != 0) {
            polls |= (value & OCW3_POLL) != 0;
            readsInService = (value & OCW3_SETS_READ) != 0 ? (value & OCW3_READ_ISR) != 0 : readsInService;
            if ((value & OCW3_SETS_SPECIAL_MASK) == 0) {
                return;
            }
            specialMask = (value & OCW3_SPECIAL_MASK) != 0;
        } else {
            endOrRotate(value);
        }
        update();
    }

    private void initialise(int value) {
        icw1 = value;
        next = DataWord.ICW2;
        requests = 0;
        inService = 0;
        mask = 0;
        highestPriority = 0;
        autoEoi = false;
        rotatesOnAutoEoi = false;
        specialMask = false;
        readsInService = false;
        polls = false;
        fullyNested = false;
        forgotten = likeQemu ? 0xff : 0;
        lines.latchesChanged();
    }

    private void writeData(int value) {
        switch (next) {
            case ICW2 -> vectorBase = value & -INPUTS;
            case ICW4 -> {
                autoEoi = (value & ICW4_AUTO_EOI) != 0;
                fullyNested = likeQemu && (value & ICW4_FULLY_NESTED) != 0;
            }
            case MASK -> mask = value;
            // The board says where the second controller is.
            case ICW3 -> {}
        }
        if (next == DataWord.ICW2 && (icw1 & ICW1_SINGLE) == 0) {
            next = DataWord.ICW3;
        } else {
            boolean fourthIsDue = (next == DataWord.ICW2 || next == DataWord.ICW3) && (icw1 & ICW1_WANTS_ICW4) != 0;
            next = fourthIsDue ? DataWord.ICW4 : DataWord.MASK;
        }
    }

    private void endOrRotate(int command) {
        boolean rotates = (command & OCW2_ROTATE) != 0;
        if ((command & (OCW2_EOI | OCW2_SPECIFIC)) == 0) {
            rotatesOnAutoEoi = rotates;
            return;
        }
        int input = (command & OCW2_SPECIFIC) != 0 ? command % INPUTS : mostUrgent(inService);
        if (input != NONE) {
            inService &= (command & OCW2_EOI) != 0 ? ~(1 << input) : -1;
            highestPriority = rotates ? (input + 1) % INPUTS : highestPriority;
        }
    }

    @Override
    public String acknowledgement() {
        return "the handler must acknowledge the 8259, serve the device and then send an EOI";
    }

    @Override
    public String describe() {
        return "IRR 0x%02x, ISR 0x%02x, IMR 0x%02x".formatted(requests, inService, mask);
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void transfer(State state) {
        next = state.of(next);
        levels = state.of(levels);
        requests = state.of(requests);
        inService = state.of(inService);
        mask = state.of(mask);
        icw1 = state.of(icw1);
        vectorBase = state.of(vectorBase);
        highestPriority = Objects.checkIndex(state.of(highestPriority), INPUTS);
        autoEoi = state.of(autoEoi);
        rotatesOnAutoEoi = state.of(rotatesOnAutoEoi);
        specialMask = state.of(specialMask);
        readsInService = state.of(readsInService);
        polls = state.of(polls);
        if (state.version() >= 2) {
            fullyNested = state.of(fullyNested);
            elcr = state.of(elcr);
            forgotten = state.of(forgotten);
        }
    }
}

package org.pentad.devices;

import java.util.Objects;
import java.util.function.Consumer;

/** An IDE channel as QEMU has it. Both drives hear each write to a register, and the selected one answers. */
public final class AtaChannel extends Ide {
    private static final int NO_INTERRUPTS = 0x02;
    private static final int SOFTWARE_RESET = 0x04;
    private static final int HIGH_ORDER_BYTE = 0x80;
    private static final int SECOND_DRIVE_SHIFT = 4;

    final BusyWatch busy;

    private final AtaDrive[] drives = new AtaDrive[DRIVES];
    private final Consumer<String> notices;
    private int selected;
    private int control;
    private boolean toldOfDma;

    AtaChannel(Wiring wiring) {
        super(wiring);
        notices = wiring.notices();
        busy = new BusyWatch(notices);
        for (int drive = 0; drive < DRIVES; drive++) {
            drives[drive] = new AtaDrive(this, drive);
        }
    }

    @Override
    public void load(int drive, byte[] image) {
        super.load(drive, image);
        drives[drive].setGeometry(Geometry.of(sectors[drive], read(drive, 0, 1)));
    }

    /** A drive wants attention. */
    void raise() {
        if ((control & NO_INTERRUPTS) == 0) {
            interrupt.set(true);
        }
    }

    /** The guest has learnt in some other way than by the status that the drive's work may be done. */
    public void noteWait() {
        busy.waited();
    }

    /** Whether the selected drive is there. */
    public boolean hasDrive() {
        return sectors[selected] > 0;
    }

    /** The selected drive's number on the board. */
    public int selectedDrive() {
        return firstDrive + selected;
    }

    void tellOfDma() {
        if (!toldOfDma) {
            toldOfDma = true;
            notices.accept(
                    "the guest gives an IDE drive a DMA command, and pentad has no bus-master IDE; the drive aborts it");
        }
    }

    /** The Device Control register. A reset is over at once. */
    void writeControl(int value) {
        control = value & ~SOFTWARE_RESET;
        if ((value & SOFTWARE_RESET) != 0) {
            for (AtaDrive drive : drives) {
                drive.reset();
            }
            if (hasDrive()) {
                busy.begin(BusyWatch.Work.RESET);
            }
        }
    }

    @Override
    int readHalf() {
        busy.proceed("reads data");
        return drives[selected].readHalf();
    }

    @Override
    void writeHalf(int half) {
        busy.proceed("writes data");
        drives[selected].writeHalf(half);
    }

    /** The first drive answers for the channel even if only the second is there. */
    private boolean answers() {
        return selected == 0 || hasDrive();
    }

    @Override
    int peekRegister(int register) {
        AtaDrive drive = drives[selected];
        boolean highOrder = (control & HIGH_ORDER_BYTE) != 0;
        if (sectors[0] + sectors[1] == 0 || (!answers() && (register == ERROR || register == STATUS))) {
            return 0;
        }
        return switch (register) {
            case DATA -> drive.peekHalf() & 0xff;
            case STATUS -> drive.status();
            case ERROR -> highOrder ? drive.registers.read(register, true) : drive.error();
            default -> drive.registers.read(register, highOrder);
        };
    }

    @Override
    int readRegister(int register) {
        if (register == STATUS) {
            interrupt.set(false);
            busy.waited();
        }
        return register == DATA ? readHalf() & 0xff : peekRegister(register);
    }

    @Override
    void writeRegister(int register, int value) {
        boolean transfers = drives[selected].transfers();
        if (register == STATUS) {
            busy.proceed("gives a command");
            control &= ~HIGH_ORDER_BYTE;
            interrupt.set(false);
            if (answers() && !transfers) {
                drives[selected].execute(value);
            }
        } else if (register != DATA && !transfers) {
            control &= ~HIGH_ORDER_BYTE;
            for (AtaDrive drive : drives) {
                drive.registers.write(register, value);
            }
            selected = register == DEVICE ? value >> SECOND_DRIVE_SHIFT & 1 : selected;
        }
    }

    @Override
    public String describe() {
        return "drives of %d and %d sectors; drive %d at sector %d, status 0x%02x"
                .formatted(sectors[0], sectors[1], selected, drives[selected].sector(), peekRegister(STATUS));
    }

    @Override
    public void transfer(State state) {
        if (state.restoring()) {
            busy.waited();
        }
        selected = Objects.checkIndex(state.of(selected), DRIVES);
        control = state.of(control);
        for (int drive = 0; drive < DRIVES; drive++) {
            state.section("drive" + drive, drives[drive]);
        }
    }
}

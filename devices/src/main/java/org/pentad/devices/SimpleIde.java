package org.pentad.devices;

import java.util.Objects;

/** An IDE channel with only the commands that a small kernel needs, 28-bit LBA, and no control register. */
final class SimpleIde extends Ide {

    private static final int READ = 0x20;
    private static final int WRITE = 0x30;
    private static final int WITHOUT_RETRY = 1;
    private static final int FLUSH = 0xe7;
    private static final int IDENTIFY = 0xec;
    private static final int SET_FEATURES = 0xef;

    private static final int IDLE = 0x50;
    private static final int WANTS_DATA = 0x58;
    private static final int FAILED = 0x41;
    private static final int ABORTED = 0x04;
    private static final int DEVICE_FIXED_BITS = 0xa0;
    private static final int DEVICE_LBA = 0x40;
    private static final int LBA_BITS = 0x0fffffff;
    private static final String MODEL = "pentad drive".concat(" ".repeat(28));

    private final int[] status = {IDLE, IDLE};

    /** The three LBA registers and the device register, from the lowest byte up. */
    private int address = DEVICE_FIXED_BITS << 24 | 1;

    private int count = 1;
    private int error = 1;
    private int command;

    /** The bytes of the sector that have passed the data register. */
    private int position;

    SimpleIde(Wiring wiring) {
        super(wiring);
    }

    private int drive() {
        return (address >>> 28) & 1;
    }

    private int sector() {
        return address & LBA_BITS;
    }

    /** The guest may have changed the registers in the middle of a transfer. */
    private boolean transfers() {
        return status[drive()] == WANTS_DATA && (command == IDENTIFY || sector() < sectors[drive()]);
    }

    private int wordIndex() {
        return firstWord(drive()) + (sector() * SECTOR_BYTES + position) / Integer.BYTES;
    }

    private int halfShift() {
        return (position & Short.BYTES) * Byte.SIZE;
    }

    @Override
    int readHalf() {
        if (!transfers() || command == WRITE) {
            return 0;
        }
        int half = command == IDENTIFY ? identity(position / Short.BYTES) : contents.words[wordIndex()] >>> halfShift();
        advance();
        return half & 0xffff;
    }

    @Override
    void writeHalf(int half) {
        if (transfers() && command == WRITE) {
            contents.write(wordIndex(), half << halfShift(), 0xffff << halfShift());
            advance();
        }
    }

    /** A word of the answer to IDENTIFY DEVICE. */
    private int identity(int word) {
        return switch (word) {
            // A fixed disk, with LBA.
            case 0 -> 0x0040;
            case 49 -> 0x0200;
            case 60 -> sectors[drive()];
            case 61 -> sectors[drive()] >>> Short.SIZE;
            default -> {
                int at = (word - 27) * 2;
                yield at >= 0 && at < MODEL.length() ? MODEL.charAt(at) << Byte.SIZE | MODEL.charAt(at + 1) : 0;
            }
        };
    }

    private void advance() {
        position = (position + Short.BYTES) % SECTOR_BYTES;
        if (position != 0) {
            return;
        }
        if (command == WRITE) {
            wrote(drive(), sector());
        }
        if (command != IDENTIFY) {
            address = Memory.merge(address, address + 1, LBA_BITS);
            count = (count - 1) & 0xff;
        }
        if (command == IDENTIFY || count == 0) {
            status[drive()] = IDLE;
            interrupt.set(command == WRITE);
        } else {
            offerSector(true);
        }
    }

    private void offerSector(boolean interrupts) {
        boolean there = (address >>> 24 & DEVICE_LBA) != 0 && sector() < sectors[drive()];
        answer(there ? WANTS_DATA : FAILED, interrupts || !there);
    }

    private void answer(int newStatus, boolean interrupts) {
        status[drive()] = newStatus;
        error = newStatus == FAILED ? ABORTED : 0;
        interrupt.set(interrupts);
    }

    private void start(int code) {
        position = 0;
        command = code < FLUSH ? code & ~WITHOUT_RETRY : code;
        switch (command) {
            case READ, WRITE -> offerSector(command == READ);
            case IDENTIFY -> answer(WANTS_DATA, true);
            case FLUSH -> {
                flushed(drive());
                answer(IDLE, true);
            }
            case SET_FEATURES -> answer(IDLE, true);
            default -> answer(FAILED, true);
        }
    }

    @Override
    int peekRegister(int register) {
        boolean present = sectors[drive()] > 0;
        if (sectors[0] + sectors[1] == 0) {
            return 0;
        }
        return switch (register) {
            case DATA -> 0xff;
            case ERROR -> present ? error : 0;
            case COUNT -> count;
            case STATUS -> present ? status[drive()] : 0;
            default -> address >>> addressShift(register) & 0xff;
        };
    }

    private static int addressShift(int register) {
        return (register - LBA_LOW) * Byte.SIZE;
    }

    @Override
    int readRegister(int register) {
        if (register == STATUS) {
            interrupt.set(false);
        }
        return peekRegister(register);
    }

    @Override
    void writeRegister(int register, int value) {
        switch (register) {
            case DATA, ERROR -> {}
            case COUNT -> count = value;
            case STATUS -> {
                if (sectors[drive()] > 0) {
                    start(value);
                }
            }
            default -> {
                int bits = register == DEVICE ? value | DEVICE_FIXED_BITS : value;
                address = Memory.merge(address, bits << addressShift(register), 0xff << addressShift(register));
            }
        }
    }

    @Override
    public String describe() {
        return "drives of %d and %d sectors; drive %d at sector %d, status 0x%02x"
                .formatted(sectors[0], sectors[1], drive(), sector(), peekRegister(STATUS));
    }

    @Override
    public void transfer(State state) {
        state.of(status);
        address = state.of(address);
        count = state.of(count);
        error = state.of(error);
        command = state.of(command);
        position = Objects.checkIndex(state.of(position), SECTOR_BYTES);
    }
}

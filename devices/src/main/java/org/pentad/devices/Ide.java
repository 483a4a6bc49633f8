package org.pentad.devices;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * An IDE channel with up to two drives and 28-bit LBA (ATA/ATAPI-6, "PIO data-in command protocol" and "PIO data-out
 * command protocol"). It is never busy.
 */
public final class Ide extends ByteRegisters {
    public static final int DRIVES = 2;
    public static final int SECTOR_BYTES = 512;
    public static final int MAX_DRIVE_BYTES = 128 << 20;

    /** The size of each drive; 0 where there is none. */
    public static final Setting SECTORS = Setting.list("sectors", 0, MAX_DRIVE_BYTES / SECTOR_BYTES);

    public static final DeviceType TYPE = new DeviceType("ide", "IDE channel", 8, List.of(SECTORS), Ide::new);

    private static final int DATA = 0;
    private static final int ERROR = 1;
    private static final int COUNT = 2;
    private static final int LBA_LOW = 3;
    private static final int DEVICE = 6;
    private static final int STATUS = 7;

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

    private final Memory contents;
    private final int[] sectors = new int[DRIVES];
    private final InterruptLines.Line interrupt;
    private final int[] status = {IDLE, IDLE};

    /** The three LBA registers and the device register, from the lowest byte up. */
    private int address = DEVICE_FIXED_BITS << 24 | 1;

    private int count = 1;
    private int error = 1;
    private int command;

    /** The bytes of the sector that have passed the data register. */
    private int position;

    private DriveListener listener = DriveListener.NONE;

    Ide(Wiring wiring) {
        super(1);
        List<Long> sizes = wiring.list(SECTORS);
        for (int drive = 0; drive < Math.min(DRIVES, sizes.size()); drive++) {
            sectors[drive] = sizes.get(drive).intValue();
        }
        contents = new Memory((sectors[0] + sectors[1]) * SECTOR_BYTES);
        interrupt = wiring.interrupt(() -> false);
    }

    private int firstWord(int drive) {
        return drive * sectors[0] * SECTOR_BYTES / Integer.BYTES;
    }

    /** Fills a drive that is large enough. */
    public void load(int drive, byte[] image) {
        IntBuffer words = littleEndian(Arrays.copyOf(image, sectors[drive] * SECTOR_BYTES));
        for (int index = firstWord(drive); words.hasRemaining(); index++) {
            contents.write(index, words.get(), -1);
        }
    }

    /** What a run of sectors holds now. */
    public byte[] read(int drive, int firstSector, int sectorCount) {
        byte[] bytes = new byte[sectorCount * SECTOR_BYTES];
        int first = firstWord(drive) + firstSector * SECTOR_BYTES / Integer.BYTES;
        littleEndian(bytes).put(contents.words, first, bytes.length / Integer.BYTES);
        return bytes;
    }

    public void setListener(DriveListener newListener) {
        listener = newListener;
    }

    private static IntBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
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

    private static boolean isData(int offset, int lanes) {
        return offset == DATA && (lanes & 0xffff) == 0xffff;
    }

    @Override
    public int read(int offset, int lanes) {
        if (!isData(offset, lanes)) {
            return super.read(offset, lanes);
        }
        int low = readHalf();
        return lanes == -1 ? low | readHalf() << Short.SIZE : low;
    }

    @Override
    public void write(int offset, int word, int lanes) {
        if (!isData(offset, lanes)) {
            super.write(offset, word, lanes);
            return;
        }
        writeHalf(word & 0xffff);
        if (lanes == -1) {
            writeHalf(word >>> Short.SIZE);
        }
    }

    private int wordIndex() {
        return firstWord(drive()) + (sector() * SECTOR_BYTES + position) / Integer.BYTES;
    }

    private int halfShift() {
        return (position & Short.BYTES) * Byte.SIZE;
    }

    private int readHalf() {
        if (!transfers() || command == WRITE) {
            return 0;
        }
        int half = command == IDENTIFY ? identity(position / Short.BYTES) : contents.words[wordIndex()] >>> halfShift();
        advance();
        return half & 0xffff;
    }

    private void writeHalf(int half) {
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
            listener.wrote(drive(), sector());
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
                listener.flushed(drive());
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
    boolean isSteadyRegister(int register) {
        return register != DATA && !interrupt.isHigh();
    }

    @Override
    public Optional<Memory> storage() {
        return Optional.of(contents);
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

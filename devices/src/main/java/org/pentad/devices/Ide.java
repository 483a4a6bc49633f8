package org.pentad.devices;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An IDE channel: what its two drives hold, and its eight registers (ATA/ATAPI-6, "I/O register descriptions"). It is
 * never busy.
 */
public abstract sealed class Ide extends ByteRegisters permits SimpleIde, AtaChannel {
    public static final int DRIVES = 2;
    public static final int SECTOR_BYTES = 512;
    public static final int MAX_DRIVE_BYTES = 128 << 20;

    /** The size of each drive; 0 where there is none. */
    public static final Setting SECTORS = Setting.list("sectors", 0, MAX_DRIVE_BYTES / SECTOR_BYTES);

    /** The number of its first drive among those of the board. */
    public static final Setting FIRST_DRIVE = Setting.oneOf("first-drive", 0L, (long) DRIVES);

    public static final DeviceType TYPE =
            new DeviceType("ide", "IDE channel", 8, List.of(SECTORS, FIRST_DRIVE, Setting.LIKE_QEMU), Ide::create);

    static final int SECTOR_WORDS = SECTOR_BYTES / Integer.BYTES;

    static final int DATA = 0;
    static final int ERROR = 1;
    static final int COUNT = 2;
    static final int LBA_LOW = 3;
    static final int DEVICE = 6;
    public static final int STATUS = 7;

    final Memory contents;
    final int[] sectors = new int[DRIVES];
    final InterruptLines.Line interrupt;

    final int firstDrive;

    private DriveListener listener = DriveListener.NONE;

    Ide(Wiring wiring) {
        super(1, WideAccess.EACH_PORT_OF_A_HALFWORD.ifLikeQemu(wiring));
        List<Long> sizes = wiring.list(SECTORS);
        for (int drive = 0; drive < Math.min(DRIVES, sizes.size()); drive++) {
            sectors[drive] = sizes.get(drive).intValue();
        }
        contents = new Memory((sectors[0] + sectors[1]) * SECTOR_BYTES);
        interrupt = wiring.interrupt(() -> false);
        firstDrive = wiring.number(FIRST_DRIVE);
    }

    private static Ide create(Wiring wiring) {
        return wiring.flag(Setting.LIKE_QEMU) ? new AtaChannel(wiring) : new SimpleIde(wiring);
    }

    /** The channel that has the drive of this number on its board. */
    public static Optional<Ide> channelOf(Bus bus, int number) {
        for (Bus.Port port : bus.ports()) {
            if (port.device() instanceof Ide channel && channel.firstDrive == number - number % DRIVES) {
                return Optional.of(channel);
            }
        }
        return Optional.empty();
    }

    /** Takes the next 16 bits from the data register. */
    abstract int readHalf();

    abstract void writeHalf(int half);

    final int firstWord(int drive) {
        return drive * sectors[0] * SECTOR_WORDS;
    }

    /** Fills drive 0 or 1 of this channel, which is large enough. */
    public void load(int drive, byte[] image) {
        IntBuffer words = littleEndian(Arrays.copyOf(image, sectors[drive] * SECTOR_BYTES));
        for (int index = firstWord(drive); words.hasRemaining(); index++) {
            contents.write(index, words.get(), -1);
        }
    }

    /** What a run of sectors holds now. */
    public final byte[] read(int drive, int firstSector, int sectorCount) {
        byte[] bytes = new byte[sectorCount * SECTOR_BYTES];
        littleEndian(bytes)
                .put(contents.words, firstWord(drive) + firstSector * SECTOR_WORDS, sectorCount * SECTOR_WORDS);
        return bytes;
    }

    /** All that a drive holds now; empty if there is none. */
    public final byte[] image(int drive) {
        return read(drive, 0, sectors[drive]);
    }

    private static IntBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    }

    /** The listener hears of each drive by its number on the board. */
    public final void setListener(DriveListener newListener) {
        listener = newListener;
    }

    final void wrote(int drive, int sector) {
        listener.wrote(firstDrive + drive, sector);
    }

    final void flushed(int drive) {
        listener.flushed(firstDrive + drive);
    }

    private static boolean isData(int offset, int lanes) {
        return offset == DATA && (lanes & 0xffff) == 0xffff;
    }

    @Override
    public final int read(int offset, int lanes) {
        if (!isData(offset, lanes)) {
            return super.read(offset, lanes);
        }
        int low = readHalf();
        return lanes == -1 ? low | readHalf() << Short.SIZE : low;
    }

    @Override
    public final void write(int offset, int word, int lanes) {
        if (!isData(offset, lanes)) {
            super.write(offset, word, lanes);
            return;
        }
        writeHalf(word & 0xffff);
        if (lanes == -1) {
            writeHalf(word >>> Short.SIZE);
        }
    }

    @Override
    final boolean isSteadyRegister(int register) {
        return register != DATA && !interrupt.isHigh();
    }

    @Override
    public final Optional<Memory> storage() {
        return Optional.of(contents);
    }

    @Override
    public final String acknowledgement() {
        return "the handler must read the drive's Status register, and not only Alternate Status";
    }
}

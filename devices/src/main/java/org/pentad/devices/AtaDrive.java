package org.pentad.devices;

import java.util.Objects;

/**
 * One drive of an {@link AtaChannel}, or the empty place of one (ATA/ATAPI-6, "PIO data-in command protocol" and "PIO
 * data-out command protocol"). Data pass through a buffer, a block of sectors at a time.
 */
final class AtaDrive implements Stateful {
    static final int MAX_MULTIPLE = 16;

    private static final int FAILED = 0x01;
    private static final int DATA_REQUEST = 0x08;
    private static final int SEEK_COMPLETE = 0x10;
    private static final int READY = 0x40;
    private static final int IDLE = READY | SEEK_COMPLETE;
    private static final int ABORTED = 0x04;
    private static final int DIAGNOSIS_PASSED = 0x01;
    private static final int POWER_IS_ON = 0xff;

    private static final int CACHE_ON = 0x02;
    private static final int CACHE_OFF = 0x82;
    private static final int TRANSFER_MODE = 0x03;
    private static final int KEEP_SETTINGS = 0x66;
    private static final int REVERT_SETTINGS = 0xcc;

    private enum Transfer {
        NONE,
        IDENTITY,
        READ,
        WRITE
    }

    final TaskFile registers = new TaskFile();

    private final AtaChannel channel;
    private final int number;
    private final int sectors;
    private final int[] buffer = new int[MAX_MULTIPLE * Ide.SECTOR_WORDS];

    private Geometry ownGeometry;
    private Geometry geometry;
    private boolean revertsOnReset;
    private boolean cachesWrites = true;
    private int multiple = MAX_MULTIPLE;
    private int status = IDLE;
    private int error;

    private Transfer transfer = Transfer.NONE;

    /** The sectors in a whole block of this command, and those in the buffer. */
    private int blockSectors;

    private int bufferedSectors;

    /** The halfwords of the buffer that have passed the data register. */
    private int position;

    AtaDrive(AtaChannel channel, int number) {
        this.channel = channel;
        this.number = number;
        sectors = channel.sectors[number];
        ownGeometry = Geometry.usual(sectors);
        geometry = ownGeometry;
        registers.setSignature(sectors > 0);
    }

    void setGeometry(Geometry own) {
        ownGeometry = own;
        geometry = own;
    }

    int status() {
        return transfers() ? status | DATA_REQUEST : status;
    }

    int error() {
        return error;
    }

    long sector() {
        return registers.sector(geometry);
    }

    boolean transfers() {
        return transfer != Transfer.NONE;
    }

    void reset() {
        geometry = revertsOnReset ? ownGeometry : geometry;
        revertsOnReset = false;
        multiple = MAX_MULTIPLE;
        transfer = Transfer.NONE;
        registers.clear();
        diagnose();
    }

    void execute(int code) {
        boolean extended = AtaCommand.isExtended(code);
        status = IDLE;
        error = 0;
        switch (AtaCommand.of(code)) {
            case READ -> begin(Transfer.READ, 1, extended);
            case READ_MULTIPLE -> begin(Transfer.READ, multiple, extended);
            case WRITE -> begin(Transfer.WRITE, 1, extended);
            case WRITE_MULTIPLE -> begin(Transfer.WRITE, multiple, extended);
            case IDENTIFY -> identify();
            case READ_NATIVE_MAX -> tellLastSector(extended);
            case SET_FEATURES -> end(setFeature());
            case SET_MULTIPLE -> setMultiple(registers.count());
            case DIAGNOSE -> diagnose();
            case MOVE_HEADS -> end(true);
            case VERIFY -> {
                registers.begin(extended);
                end(true);
            }
            case FLUSH -> {
                flush();
                end(true);
            }
            case SET_GEOMETRY -> {
                geometry = new Geometry(ownGeometry.cylinders(), registers.head() + 1, registers.count());
                end(sectors > 0);
            }
            case SAVE_POWER -> {
                status = READY;
                end(true);
            }
            case CHECK_POWER -> {
                registers.setCount(POWER_IS_ON);
                end(true);
            }
            case FREEZE_LOCK -> {
                registers.setCount(0);
                end(true);
            }
            case DMA -> {
                channel.tellOfDma();
                end(false);
            }
            case UNKNOWN -> end(false);
        }
    }

    private void end(boolean succeeded) {
        transfer = Transfer.NONE;
        if (!succeeded) {
            status = READY | FAILED;
            error = ABORTED;
        }
        channel.raise();
    }

    private void diagnose() {
        registers.setSignature(sectors > 0);
        status = IDLE;
        error = DIAGNOSIS_PASSED;
        channel.raise();
    }

    private void flush() {
        if (sectors > 0) {
            channel.flushed(number);
            channel.busy.begin(BusyWatch.Work.FLUSH);
        }
    }

    private void tellLastSector(boolean extended) {
        if (sectors > 0) {
            registers.begin(extended);
            registers.setSector(sectors - 1, geometry);
        }
        end(sectors > 0);
    }

    private void setMultiple(int count) {
        boolean possible = (count & 0xff) == 0 || (count <= MAX_MULTIPLE && Integer.bitCount(count) == 1);
        multiple = possible ? count & 0xff : multiple;
        end(possible);
    }

    /** Returns whether the drive has the feature. */
    private boolean setFeature() {
        if (sectors == 0) {
            return false;
        }
        switch (registers.features()) {
            case CACHE_ON -> cachesWrites = true;
            case CACHE_OFF -> {
                cachesWrites = false;
                flush();
            }
            case KEEP_SETTINGS -> revertsOnReset = false;
            case REVERT_SETTINGS -> revertsOnReset = true;
            // Above the three bits of the mode, one bit at most names its kind.
            case TRANSFER_MODE -> {
                return registers.count() < 0x80 && Integer.bitCount(registers.count() >> 3) <= 1;
            }
            // Looking ahead, saving power, noise and the like.
            case 0x05, 0x42, 0x55, 0x67, 0x69, 0x85, 0x96, 0x9a, 0xaa, 0xc2 -> {}
            default -> {
                return false;
            }
        }
        return true;
    }

    private void identify() {
        if (sectors == 0) {
            end(false);
            return;
        }
        int[] identity = AtaIdentity.of(number, sectors, ownGeometry, geometry, multiple, cachesWrites);
        System.arraycopy(identity, 0, buffer, 0, identity.length);
        open(Transfer.IDENTITY, 1);
        channel.raise();
    }

    private void begin(Transfer direction, int sectorsInBlock, boolean extended) {
        if (sectors == 0 || sectorsInBlock == 0) {
            end(false);
            return;
        }
        registers.begin(extended);
        blockSectors = sectorsInBlock;
        open(direction, nextBlockSectors());
        if (direction == Transfer.READ) {
            readBlock();
        }
    }

    private int nextBlockSectors() {
        return Math.max(1, Math.min(blockSectors, registers.count()));
    }

    private void open(Transfer kind, int sectorCount) {
        transfer = kind;
        bufferedSectors = sectorCount;
        position = 0;
    }

    private boolean blockIsOnDrive() {
        return sector() >= 0 && sector() + bufferedSectors <= sectors;
    }

    private int blockStart() {
        return channel.firstWord(number) + (int) sector() * Ide.SECTOR_WORDS;
    }

    private void passBlock() {
        registers.setSector((int) sector() + bufferedSectors, geometry);
        registers.setCount(registers.count() - bufferedSectors);
    }

    private void readBlock() {
        if (!blockIsOnDrive()) {
            end(false);
            return;
        }
        System.arraycopy(channel.contents.words, blockStart(), buffer, 0, bufferedSectors * Ide.SECTOR_WORDS);
        passBlock();
        channel.busy.begin(BusyWatch.Work.READ);
        channel.raise();
    }

    private void writeBlock() {
        if (!blockIsOnDrive()) {
            end(false);
            return;
        }
        int start = blockStart();
        for (int i = 0; i < bufferedSectors * Ide.SECTOR_WORDS; i++) {
            channel.contents.write(start + i, buffer[i], -1);
        }
        for (int i = 0; i < bufferedSectors; i++) {
            channel.wrote(number, (int) sector() + i);
        }
        if (!cachesWrites) {
            flush();
        }
        passBlock();
        channel.busy.begin(BusyWatch.Work.WRITE);
        open(registers.count() > 0 ? Transfer.WRITE : Transfer.NONE, nextBlockSectors());
        channel.raise();
    }

    private boolean offersData() {
        return transfer == Transfer.READ || transfer == Transfer.IDENTITY;
    }

    private int halfShift() {
        return position % 2 * Short.SIZE;
    }

    private int bufferedHalves() {
        return bufferedSectors * Ide.SECTOR_BYTES / Short.BYTES;
    }

    int peekHalf() {
        return offersData() ? buffer[position / 2] >>> halfShift() & 0xffff : 0;
    }

    int readHalf() {
        int half = peekHalf();
        if (offersData() && ++position == bufferedHalves()) {
            if (transfer == Transfer.READ && registers.count() > 0) {
                open(Transfer.READ, nextBlockSectors());
                readBlock();
            } else {
                transfer = Transfer.NONE;
            }
        }
        return half;
    }

    void writeHalf(int half) {
        if (transfer == Transfer.WRITE) {
            buffer[position / 2] = Memory.merge(buffer[position / 2], half << halfShift(), 0xffff << halfShift());
            if (++position == bufferedHalves()) {
                writeBlock();
            }
        }
    }

    @Override
    public void transfer(State state) {
        registers.transfer(state);
        ownGeometry = ownGeometry.transfer(state);
        geometry = geometry.transfer(state);
        revertsOnReset = state.of(revertsOnReset);
        cachesWrites = state.of(cachesWrites);
        multiple = Objects.checkIndex(state.of(multiple), MAX_MULTIPLE + 1);
        status = state.of(status);
        error = state.of(error);
        transfer = state.of(transfer);
        if (transfers()) {
            blockSectors = Objects.checkIndex(state.of(blockSectors), MAX_MULTIPLE + 1);
            bufferedSectors = Objects.checkIndex(state.of(bufferedSectors), MAX_MULTIPLE + 1);
            position = Objects.checkIndex(state.of(position), bufferedHalves());
            for (int i = 0; i < bufferedSectors * Ide.SECTOR_WORDS; i++) {
                buffer[i] = state.of(buffer[i]);
            }
        }
    }
}

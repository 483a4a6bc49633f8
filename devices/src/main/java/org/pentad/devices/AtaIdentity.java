package org.pentad.devices;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;

/** The answer to IDENTIFY DEVICE (ATA/ATAPI-6, table 27). It offers neither DMA nor SMART, since the drive has neither. */
final class AtaIdentity {
    private static final int VALID = 1 << 14;
    private static final int NOP_COMMAND = 1 << 14;
    private static final int WRITE_CACHE = 1 << 5;
    private static final int FLUSH_AND_LBA48 = 0x3400;
    private static final int CYCLE_NANOSECONDS = 120;

    private final int[] words = new int[Ide.SECTOR_WORDS];

    private AtaIdentity() {}

    /** {@code own} is the drive's geometry, and {@code current} the one that the guest has chosen. */
    static int[] of(int drive, int sectors, Geometry own, Geometry current, int multiple, boolean cachesWrites) {
        AtaIdentity identity = new AtaIdentity();
        // A fixed disk, and its geometry with the bytes of a track and of a sector.
        identity.put(
                0,
                0x0040,
                own.cylinders(),
                0,
                own.heads(),
                own.sectorsPerTrack() * Ide.SECTOR_BYTES,
                Ide.SECTOR_BYTES,
                own.sectorsPerTrack());
        identity.putText(10, 20, String.valueOf(drive));
        // Its buffer, as ATA-1 described that.
        identity.put(20, 3, 512, 4);
        identity.putText(23, 8, "1");
        identity.putText(27, 40, "pentad drive");
        // The largest block, transfers of 32 bits, LBA with IORDY, old timings, and which of the next words are valid.
        identity.put(47, 0x8000 | AtaDrive.MAX_MULTIPLE, 1, 0x0a00, 0, 0x200, 0x200, 0b111);
        int reachable = own.cylinders() * current.sectorsPerCylinder();
        identity.put(
                54, own.cylinders(), current.heads(), current.sectorsPerTrack(), reachable, reachable >>> Short.SIZE);
        identity.put(59, multiple == 0 ? 0 : 0x100 | multiple, sectors, sectors >>> Short.SIZE);
        // PIO modes 3 and 4.
        identity.put(64, 0b11, CYCLE_NANOSECONDS, CYCLE_NANOSECONDS, CYCLE_NANOSECONDS, CYCLE_NANOSECONDS);
        // The versions of ATA, the features that it has, and those that are on.
        identity.put(80, 0xf0, 0x16, NOP_COMMAND | WRITE_CACHE, VALID | FLUSH_AND_LBA48, VALID);
        identity.put(85, NOP_COMMAND | (cachesWrites ? WRITE_CACHE : 0), FLUSH_AND_LBA48, VALID);
        // A cable of 80 wires.
        identity.put(93, VALID | 0x2001);
        identity.put(100, sectors, sectors >>> Short.SIZE);
        // A physical sector is one logical one.
        identity.put(106, VALID | 0x2000);
        return identity.words;
    }

    private void put(int first, int... halves) {
        for (int i = 0; i < halves.length; i++) {
            words[(first + i) / 2] |= (halves[i] & 0xffff) << ((first + i) % 2 * Short.SIZE);
        }
    }

    /** Filled up with spaces. The first of two letters is in the high byte. */
    private void putText(int first, int length, String text) {
        ShortBuffer pairs = ByteBuffer.wrap(
                        text.concat(" ".repeat(length - text.length())).getBytes(US_ASCII))
                .asShortBuffer();
        for (int at = first; pairs.hasRemaining(); at++) {
            put(at, pairs.get());
        }
    }
}

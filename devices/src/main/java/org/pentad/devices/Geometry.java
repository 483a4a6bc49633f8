package org.pentad.devices;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** How a drive's sectors are counted by cylinder, head and sector. */
record Geometry(int cylinders, int heads, int sectorsPerTrack) {
    private static final int MAX_CYLINDERS = 16383;
    private static final int MAX_HEADS = 16;
    private static final int MAX_SECTORS = 63;

    private static final int PARTITION_TABLE = 0x1be;
    private static final int PARTITION_BYTES = 16;
    private static final int LAST_HEAD = 5;
    private static final int LAST_SECTOR = 6;
    private static final int LENGTH = 12;
    private static final int SIGNATURE_OFFSET = 0x1fe;
    private static final short SIGNATURE = (short) 0xaa55;

    static Geometry usual(int sectors) {
        return new Geometry(Math.max(2, sectors / (MAX_HEADS * MAX_SECTORS)), MAX_HEADS, MAX_SECTORS);
    }

    /** The one with which a drive was partitioned, if its first sector tells: a partition ends with a cylinder. */
    static Geometry of(int sectors, byte[] firstSector) {
        ByteBuffer table = ByteBuffer.wrap(firstSector).order(ByteOrder.LITTLE_ENDIAN);
        boolean partitioned = table.getShort(SIGNATURE_OFFSET) == SIGNATURE;
        for (int at = PARTITION_TABLE; partitioned && at < SIGNATURE_OFFSET; at += PARTITION_BYTES) {
            int heads = Byte.toUnsignedInt(table.get(at + LAST_HEAD)) + 1;
            int perTrack = table.get(at + LAST_SECTOR) & MAX_SECTORS;
            int cylinders = perTrack == 0 ? 0 : sectors / (heads * perTrack);
            if (table.getInt(at + LENGTH) != 0 && heads > 1 && cylinders >= 1 && cylinders <= MAX_CYLINDERS) {
                return heads > MAX_HEADS ? usual(sectors) : new Geometry(cylinders, heads, perTrack);
            }
        }
        return usual(sectors);
    }

    int sectorsPerCylinder() {
        return heads * sectorsPerTrack;
    }

    Geometry transfer(State state) {
        return new Geometry(state.of(cylinders), state.of(heads), state.of(sectorsPerTrack));
    }
}

package org.pentad.devices;

import java.util.Arrays;

/**
 * The registers in which an ATA drive gets a command's arguments. Each also keeps the byte that it had before, which is
 * the high-order one (ATA/ATAPI-6, "48-bit Address feature set").
 */
final class TaskFile implements Stateful {
    private static final int FEATURES = Ide.ERROR;
    private static final int ADDRESS_BYTES = 3;
    private static final int ADDRESS_BITS = ADDRESS_BYTES * Byte.SIZE;
    private static final int HEAD = 0x0f;
    private static final int LBA = 0x40;
    private static final int ALWAYS_SET = 0xa0;

    private final int[] current = new int[Ide.DEVICE + 1];
    private final int[] previous = new int[Ide.DEVICE];
    private boolean extended;

    int read(int register, boolean highOrder) {
        return (highOrder && register != Ide.DEVICE ? previous : current)[register] & 0xff;
    }

    void write(int register, int value) {
        if (register == Ide.DEVICE) {
            current[register] = value | ALWAYS_SET;
        } else {
            previous[register] = current[register] & 0xff;
            current[register] = value;
        }
    }

    void clear() {
        Arrays.fill(current, 0);
        Arrays.fill(previous, 0);
        extended = false;
    }

    /** What tells a driver, after a reset, what kind of device this is (ATA/ATAPI-6, "Signature and persistence"). */
    void setSignature(boolean present) {
        current[Ide.DEVICE] = ALWAYS_SET;
        setCount(1);
        setAddress(current, present ? 1 : 0xffff01);
    }

    int features() {
        return current[FEATURES];
    }

    int head() {
        return current[Ide.DEVICE] & HEAD;
    }

    /** During a command, the sectors that are left. */
    int count() {
        return current[Ide.COUNT];
    }

    void setCount(int count) {
        current[Ide.COUNT] = count;
    }

    /** Starts a command with an address of 28 or of 48 bits. A count of 0 stands for the largest. */
    void begin(boolean with48Bits) {
        extended = with48Bits;
        int count = extended ? previous[Ide.COUNT] << Byte.SIZE | count() : count();
        setCount(count != 0 ? count : 1 << (extended ? Short.SIZE : Byte.SIZE));
    }

    /** The sector that the registers name. It may lie outside the drive. */
    long sector(Geometry geometry) {
        int low = address(current);
        if ((current[Ide.DEVICE] & LBA) != 0) {
            return (long) (extended ? address(previous) : head()) << ADDRESS_BITS | low;
        }
        long track = (long) (low >>> Byte.SIZE) * geometry.heads() + head();
        return track * geometry.sectorsPerTrack() + (low & 0xff) - 1;
    }

    void setSector(int sector, Geometry geometry) {
        if ((current[Ide.DEVICE] & LBA) != 0) {
            setAddress(current, sector);
            if (extended) {
                setAddress(previous, sector >>> ADDRESS_BITS);
            } else {
                setHead(sector >>> ADDRESS_BITS);
            }
        } else if (geometry.sectorsPerCylinder() > 0) {
            int track = sector / geometry.sectorsPerTrack();
            setAddress(current, (track / geometry.heads()) << Byte.SIZE | (sector % geometry.sectorsPerTrack() + 1));
            setHead(track % geometry.heads());
        }
    }

    private void setHead(int head) {
        current[Ide.DEVICE] = Memory.merge(current[Ide.DEVICE], head, HEAD);
    }

    private static int address(int[] registers) {
        int address = 0;
        for (int i = 0; i < ADDRESS_BYTES; i++) {
            address |= registers[Ide.LBA_LOW + i] << (i * Byte.SIZE);
        }
        return address;
    }

    private static void setAddress(int[] registers, int address) {
        for (int i = 0; i < ADDRESS_BYTES; i++) {
            registers[Ide.LBA_LOW + i] = address >>> (i * Byte.SIZE) & 0xff;
        }
    }

    @Override
    public void transfer(State state) {
        state.of(current);
        state.of(previous);
        extended = state.of(extended);
    }
}

package org.pentad.devices;

/**
 * The configuration space of a function on Malta's PCI bus (PCI Local Bus Specification, "Configuration Space"). It
 * keeps what a driver may write, which has no effect.
 */
final class PciFunction implements Stateful {
    private static final int BYTES = 256;
    private static final int IDS = 0x00;
    private static final int COMMAND = 0x04;
    private static final int CLASS = 0x08;
    private static final int HEADER = 0x0c;
    private static final int BASE_ADDRESSES = 0x10;
    private static final int SUBSYSTEM = 0x2c;
    private static final int INTERRUPT = 0x3c;
    private static final int DEVICE_SPECIFIC = 0x40;

    private static final int WRITABLE_COMMANDS = 0x507;
    private static final int MEDIUM_SPEED = 0x02000000;
    private static final int BACK_TO_BACK = 0x00800000;
    private static final int MANY_FUNCTIONS = 0x00800000;
    private static final int QEMUS_SUBSYSTEM = 0x11001af4;
    private static final int PIIX4_SLOT = 10;

    /** Its slot and its number there, as they lie in a configuration address. */
    final int address;

    private final int[] words = new int[BYTES / Integer.BYTES];

    private PciFunction(int slot, int number, int ids, int classAndRevision) {
        address = address(slot, number);
        set(IDS, ids).set(CLASS, classAndRevision);
    }

    static int address(int slot, int number) {
        return slot << 11 | number << 8;
    }

    /** With nothing but its identity. */
    static PciFunction bareHostBridge() {
        return new PciFunction(0, 0, 0x462011ab, 0x06000010);
    }

    static PciFunction hostBridge() {
        return bareHostBridge()
                .set(COMMAND, MEDIUM_SPEED | BACK_TO_BACK)
                .set(BASE_ADDRESSES, 0x8, 0x01000008, 0x1c000000, 0x1f000000, 0x14000000, 0x14000001)
                .set(SUBSYSTEM, QEMUS_SUBSYSTEM)
                .set(INTERRUPT, 0x100);
    }

    /** From 0x60 on, it says that PCI's interrupts go to IRQs 10 and 11. */
    static PciFunction isaBridge() {
        return new PciFunction(PIIX4_SLOT, 0, 0x71108086, 0x06010000)
                .set(COMMAND, MEDIUM_SPEED)
                .set(HEADER, MANY_FUNCTIONS)
                .set(SUBSYSTEM, QEMUS_SUBSYSTEM)
                .set(0x4c, 0x0003004d)
                .set(0x60, 0x0b0b0a0a, 0, 0x200, 0, 0x80, 0x0c0c0000, 2)
                .set(0xa0, 8, 0, 0xf);
    }

    /** It has no base address for bus mastering, which makes drivers use PIO. */
    static PciFunction ideController() {
        return new PciFunction(PIIX4_SLOT, 1, 0x71118086, 0x01018000)
                .set(COMMAND, MEDIUM_SPEED | BACK_TO_BACK)
                .set(SUBSYSTEM, QEMUS_SUBSYSTEM);
    }

    private PciFunction set(int offset, int... values) {
        System.arraycopy(values, 0, words, offset / Integer.BYTES, values.length);
        return this;
    }

    int read(int offset) {
        return words[offset / Integer.BYTES];
    }

    void write(int offset, int value, int lanes) {
        int writable =
                switch (offset & -Integer.BYTES) {
                    case COMMAND -> WRITABLE_COMMANDS;
                    // The size of a cache line, and the interrupt line.
                    case HEADER, INTERRUPT -> 0xff;
                    default -> offset >= DEVICE_SPECIFIC ? -1 : 0;
                };
        set(offset, Memory.merge(read(offset), value, lanes & writable));
    }

    @Override
    public void transfer(State state) {
        state.of(words);
    }
}

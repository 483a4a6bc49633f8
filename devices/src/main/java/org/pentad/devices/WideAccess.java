package org.pentad.devices;

/**
 * Which registers the bytes of a halfword or word reach, on a chip whose registers are one byte wide. QEMU gives the
 * whole access to the chip at whose port it starts, and the chip decodes as many address bits as it cares for.
 */
enum WideAccess {
    /** Only the lowest byte takes part. */
    LOWEST_BYTE,
    /** The same, and each address up to the next register is as good as the register's own. */
    LOWEST_BYTE_ANYWHERE,
    /** Each byte reaches the port at its address. */
    EACH_PORT,
    /** The same for a halfword. A word reaches nothing. */
    EACH_PORT_OF_A_HALFWORD,
    /** The bytes reach the chip's two ports by turns. */
    BY_TURNS,
    /** All bytes after the first port reach the second. */
    REST_TO_SECOND_PORT,
    /** Each byte is one more access to the same port. */
    SAME_PORT;

    static final int NOWHERE = -1;

    /** For a chip that also has a plainer model than QEMU's. */
    WideAccess ifLikeQemu(Wiring wiring) {
        return wiring.flag(Setting.LIKE_QEMU) ? this : LOWEST_BYTE;
    }

    /** The register that the byte at {@code address} reaches, in an access of so many bytes from {@code start} on. */
    int register(int address, int start, int bytes, int stride) {
        return switch (this) {
            case LOWEST_BYTE -> address == start && address % stride == 0 ? address / stride : NOWHERE;
            case LOWEST_BYTE_ANYWHERE -> address == start ? address / stride : NOWHERE;
            case EACH_PORT -> address;
            case EACH_PORT_OF_A_HALFWORD -> bytes < Integer.BYTES ? address : NOWHERE;
            case BY_TURNS -> address % 2;
            case REST_TO_SECOND_PORT -> Math.min(address, 1);
            case SAME_PORT -> start;
        };
    }

    /** What a byte reads that reaches no register. */
    int filler() {
        return this == EACH_PORT_OF_A_HALFWORD ? ByteRegisters.NOTHING_THERE : 0;
    }
}

package org.pentad.devices;

/** A chip with byte-wide registers. An access reaches only the register in its lowest byte. */
abstract class ByteRegisters implements Device {
    /** What the PC's bus reads where no register answers. */
    static final int NOTHING_THERE = 0xff;

    private final int stride;

    /** {@code stride} is the number of bytes from one register to the next. */
    ByteRegisters(int stride) {
        this.stride = stride;
    }

    abstract int peekRegister(int register);

    int readRegister(int register) {
        return peekRegister(register);
    }

    abstract void writeRegister(int register, int value);

    /** As {@link Device#isSteady}. */
    abstract boolean isSteadyRegister(int register);

    @Override
    public final int peek(int offset) {
        int word = 0;
        for (int lane = 0; lane < Integer.BYTES; lane += stride) {
            word |= (offset + lane) % stride == 0 ? peekRegister((offset + lane) / stride) << (lane * Byte.SIZE) : 0;
        }
        return word;
    }

    @Override
    public int read(int offset, int lanes) {
        int address = address(offset, lanes);
        return address % stride == 0 ? readRegister(address / stride) << Integer.numberOfTrailingZeros(lanes) : 0;
    }

    @Override
    public void write(int offset, int word, int lanes) {
        int address = address(offset, lanes);
        if (address % stride == 0) {
            writeRegister(address / stride, (word >>> Integer.numberOfTrailingZeros(lanes)) & 0xff);
        }
    }

    @Override
    public final boolean isSteady(int offset, int lanes) {
        return isSteadyRegister(address(offset, lanes) / stride);
    }

    private static int address(int offset, int lanes) {
        return offset + Integer.numberOfTrailingZeros(lanes) / Byte.SIZE;
    }
}

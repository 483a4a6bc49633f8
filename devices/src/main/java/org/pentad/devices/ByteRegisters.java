package org.pentad.devices;

/** A chip with byte-wide registers. The bytes of a wider access reach them from the lowest up. */
abstract class ByteRegisters implements Device {
    /** What the PC's bus reads where no register answers. */
    static final int NOTHING_THERE = 0xff;

    private final int stride;
    private final WideAccess wideAccess;

    /** {@code stride} is the number of bytes from one register to the next. */
    ByteRegisters(int stride, WideAccess wideAccess) {
        this.stride = stride;
        this.wideAccess = wideAccess;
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
        int word = 0;
        for (int lane = firstLane(lanes); lane < endLane(lanes); lane++) {
            int register = register(offset, lanes, lane);
            word |= (register == WideAccess.NOWHERE ? wideAccess.filler() : readRegister(register))
                    << (lane * Byte.SIZE);
        }
        return word;
    }

    @Override
    public void write(int offset, int word, int lanes) {
        for (int lane = firstLane(lanes); lane < endLane(lanes); lane++) {
            int register = register(offset, lanes, lane);
            if (register != WideAccess.NOWHERE) {
                writeRegister(register, (word >>> (lane * Byte.SIZE)) & 0xff);
            }
        }
    }

    @Override
    public final boolean isSteady(int offset, int lanes) {
        if (wideAccess == WideAccess.LOWEST_BYTE) {
            return isSteadyRegister((offset + firstLane(lanes)) / stride);
        }
        for (int lane = firstLane(lanes); lane < endLane(lanes); lane++) {
            int register = register(offset, lanes, lane);
            if (register != WideAccess.NOWHERE && !isSteadyRegister(register)) {
                return false;
            }
        }
        return true;
    }

    private int register(int offset, int lanes, int lane) {
        return wideAccess.register(offset + lane, offset + firstLane(lanes), endLane(lanes) - firstLane(lanes), stride);
    }

    private static int firstLane(int lanes) {
        return Integer.numberOfTrailingZeros(lanes) / Byte.SIZE;
    }

    private static int endLane(int lanes) {
        return Integer.BYTES - Integer.numberOfLeadingZeros(lanes) / Byte.SIZE;
    }
}

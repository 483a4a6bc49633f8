package org.pentad.devices;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Objects;

/** The bytes of a snapshot, being written or being read. Each {@code of} returns the value that the part now has. */
public final class State {
    private final ByteBuf bytes;
    private final boolean restoring;

    private State(ByteBuf bytes, boolean restoring) {
        this.bytes = bytes;
        this.restoring = restoring;
    }

    public static byte[] save(Stateful part) {
        State state = new State(Unpooled.buffer(), false);
        part.transfer(state);
        return ByteBufUtil.getBytes(state.bytes);
    }

    /** Throws {@link IndexOutOfBoundsException} if the bytes do not fit the part. */
    public static void restore(Stateful part, byte[] saved) {
        State state = new State(Unpooled.wrappedBuffer(saved), true);
        part.transfer(state);
        if (state.bytes.isReadable()) {
            throw new IndexOutOfBoundsException(state.bytes.readableBytes() + " bytes of state are left over");
        }
    }

    public boolean restoring() {
        return restoring;
    }

    public int of(int value) {
        if (restoring) {
            return bytes.readIntLE();
        }
        bytes.writeIntLE(value);
        return value;
    }

    public long of(long value) {
        if (restoring) {
            return bytes.readLongLE();
        }
        bytes.writeLongLE(value);
        return value;
    }

    public boolean of(boolean value) {
        return of(value ? 1 : 0) != 0;
    }

    public <E extends Enum<E>> E of(E value) {
        return value.getDeclaringClass().getEnumConstants()[of(value.ordinal())];
    }

    public void of(int[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = of(values[i]);
        }
    }

    /** For an array whose length changes: returns the array that the part now has. */
    public long[] ofAnyLength(long[] values) {
        int length = of(values.length);
        if (restoring) {
            Objects.checkIndex(length, bytes.readableBytes() / Long.BYTES + 1);
        }
        long[] result = restoring ? new long[length] : values;
        of(result);
        return result;
    }

    public void of(long[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = of(values[i]);
        }
    }
}

package org.pentad.devices;

import java.util.Objects;

/** The bytes that a chip has received and the guest has not read yet. */
final class ReceiveFifo implements Stateful {
    static final int CAPACITY = 16;

    private final int[] bytes = new int[CAPACITY];
    private int size;

    int size() {
        return size;
    }

    int peek() {
        return bytes[0];
    }

    void add(int value) {
        bytes[size++] = value;
    }

    void addAll(int... values) {
        for (int value : values) {
            add(value);
        }
    }

    void remove() {
        System.arraycopy(bytes, 1, bytes, 0, --size);
    }

    void clear() {
        size = 0;
    }

    @Override
    public void transfer(State state) {
        state.of(bytes);
        size = Objects.checkIndex(state.of(size), CAPACITY + 1);
    }
}

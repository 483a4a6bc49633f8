package org.pentad.emu.cpu;

import org.pentad.devices.State;
import org.pentad.devices.Stateful;

/** {@code ll} and {@code sc} as QEMU has them: {@code sc} stores if it has the address of the last {@code ll}, and the word is unchanged. */
public final class QemuLink implements Stateful {
    private boolean linked;
    private int address;
    private int word;

    public void link(int virtual, int loaded) {
        linked = true;
        address = virtual;
        word = loaded;
    }

    /** At any other address {@code sc} fails at once, and raises no exception. */
    public boolean isAt(int virtual) {
        return linked && virtual == address;
    }

    public boolean holds(int current) {
        return current == word;
    }

    void unlink() {
        linked = false;
    }

    @Override
    public void transfer(State state) {
        linked = state.of(linked);
        address = state.of(address);
        word = state.of(word);
    }
}

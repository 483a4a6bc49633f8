package org.pentad.board;

import org.pentad.devices.InterruptLines;

/** A part at a physical address, with its interrupt line or {@link InterruptLines#NOT_CONNECTED}. */
public record Region(Part part, int base, int size, int line) {
    public Region(Part part, int base, int size) {
        this(part, base, size, InterruptLines.NOT_CONNECTED);
    }

    public boolean contains(int address) {
        return Integer.compareUnsigned(address - base, size) < 0;
    }
}

package org.pentad.api;

/** Registers of your own on a bare board. An access names an aligned word, by its offset from the device's base. */
public interface MappedDevice {
    /** The word at an offset. It may be asked at any time, so reading should change nothing. */
    int read(int offset);

    /** A store to the bits of the word that are set in {@code lanes}. */
    void write(int offset, int value, int lanes);
}

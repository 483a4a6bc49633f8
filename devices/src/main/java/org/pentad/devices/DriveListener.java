package org.pentad.devices;

/** Is told what a guest does to the contents of its drives. */
public interface DriveListener {
    DriveListener NONE = new DriveListener() {};

    /** The whole sector has come. */
    default void wrote(int drive, int sector) {}

    /** The guest asks that what it has written survives a loss of power. */
    default void flushed(int drive) {}
}

package org.pentad.emu.machine;

import java.util.Map;
import java.util.Optional;
import org.pentad.devices.Bus;
import org.pentad.devices.DriveListener;
import org.pentad.devices.Ide;

/** A machine's IDE drives, by their number. */
public final class IdeDrives {
    private final Optional<Ide> channel;

    IdeDrives(Bus bus) {
        channel = bus.find(Ide.class);
    }

    void load(Map<Integer, byte[]> images) {
        channel.ifPresent(ide -> images.forEach(ide::load));
    }

    /** What a run of sectors holds now. */
    public byte[] read(int drive, int firstSector, int sectorCount) {
        return channel.orElseThrow().read(drive, firstSector, sectorCount);
    }

    public void setListener(DriveListener listener) {
        channel.ifPresent(ide -> ide.setListener(listener));
    }
}

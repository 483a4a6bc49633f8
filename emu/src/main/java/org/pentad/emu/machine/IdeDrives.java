package org.pentad.emu.machine;

import java.util.Map;
import org.pentad.devices.Bus;
import org.pentad.devices.DriveListener;
import org.pentad.devices.Ide;

/** A machine's IDE drives, by their number: 0 and 1 on the first channel, 2 and 3 on the second. */
public final class IdeDrives {
    private final Bus bus;

    IdeDrives(Bus bus) {
        this.bus = bus;
    }

    void load(Map<Integer, byte[]> images) {
        images.forEach((drive, image) ->
                Ide.channelOf(bus, drive).ifPresent(channel -> channel.load(drive % Ide.DRIVES, image)));
    }

    /** What a run of sectors holds now. */
    public byte[] read(int drive, int firstSector, int sectorCount) {
        return Ide.channelOf(bus, drive).orElseThrow().read(drive % Ide.DRIVES, firstSector, sectorCount);
    }

    /** All that a drive holds now; empty if there is none. */
    public byte[] image(int drive) {
        return Ide.channelOf(bus, drive)
                .map(channel -> channel.image(drive % Ide.DRIVES))
                .orElse(new byte[0]);
    }

    public void setListener(DriveListener listener) {
        for (Bus.Port port : bus.ports()) {
            if (port.device() instanceof Ide channel) {
                channel.setListener(listener);
            }
        }
    }
}

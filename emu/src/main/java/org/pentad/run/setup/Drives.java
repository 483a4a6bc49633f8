package org.pentad.run.setup;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.pentad.devices.Ide;
import org.pentad.emu.board.Board;
import org.pentad.emu.board.Part;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;

/** The disks of a board that has an IDE channel. */
public final class Drives {
    /** On two channels. */
    private static final int MAX_DRIVES = 2 * Ide.DRIVES;

    private Drives() {}

    /** The files by the number of their drive. One that names none takes the first that is free. */
    public static Map<Integer, Path> number(List<Setup.Placed> disks) {
        if (disks.size() > MAX_DRIVES) {
            throw new BadInputException(
                    "--disk is given " + disks.size() + " times, and a board has up to four IDE drives");
        }
        Map<Integer, Path> drives = new TreeMap<>();
        for (Setup.Placed disk : disks) {
            Integer drive = disk.address();
            if (drive != null && (drive < 0 || drive >= MAX_DRIVES || drives.put(drive, disk.path()) != null)) {
                throw new BadInputException(
                        "--disk " + disk.path() + ": the IDE drives are PATH@0 to PATH@3, one of each");
            }
        }
        int free = 0;
        for (Setup.Placed disk : disks) {
            if (disk.address() == null) {
                while (drives.containsKey(free)) {
                    free++;
                }
                drives.put(free, disk.path());
            }
        }
        return drives;
    }

    static Map<Integer, byte[]> read(List<Setup.Placed> disks, FileGuard files) {
        Map<Integer, byte[]> images = new TreeMap<>();
        number(disks).forEach((drive, path) -> images.put(drive, Disk.drive(files.named(path))));
        return images;
    }

    /** The board with drives that have room for these images. */
    static Board fit(Board board, Map<Integer, byte[]> images) {
        Board fitted = board;
        Set<Integer> homeless = new TreeSet<>(images.keySet());
        for (Part channel :
                board.parts().stream().filter(part -> part.type() == Ide.TYPE).toList()) {
            List<Long> sectors = new ArrayList<>();
            int first = Ide.FIRST_DRIVE.numberIn(channel.settings());
            for (int drive = first; drive < first + Ide.DRIVES; drive++) {
                sectors.add(
                        (images.getOrDefault(drive, new byte[0]).length + Ide.SECTOR_BYTES - 1L) / Ide.SECTOR_BYTES);
                homeless.remove(drive);
            }
            fitted = fitted.replacing(channel, channel.with(Ide.SECTORS, sectors));
        }
        if (!homeless.isEmpty()) {
            throw new BadInputException("--disk: board %s has no IDE channel for drive %d"
                    .formatted(board.name(), homeless.iterator().next()));
        }
        return fitted;
    }
}

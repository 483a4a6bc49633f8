package org.pentad.run.session;

import static org.pentad.util.BadInputException.refuseIf;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Optional;
import org.pentad.devices.Ide;
import org.pentad.util.AtomicFile;
import org.pentad.util.BadInputException;
import org.pentad.util.FileLocks;
import org.pentad.util.Sizes;

/** The file behind a drive, locked against other writers and written in place. */
final class DiskImage implements AutoCloseable {
    final Path path;
    /** Not a channel, which an interrupt of the thread would close. */
    private final RandomAccessFile file;

    private final Optional<Object> identity;
    private boolean unsynced;

    /** {@code loaded} is what the drive holds, in whole sectors. Throws {@link BadInputException} if the file cannot be its image. */
    DiskImage(Path path, byte[] loaded) {
        this.path = path;
        identity = identity();
        refuseIf(
                Files.isDirectory(path),
                path + ": is a folder, and a guest can only write to an image; 'pentad mksfs' makes one");
        refuseIf(AtomicFile.isDevice(path), path + ": is not a plain file, so the guest's writes cannot be kept there");
        refuseIf(
                !Files.isWritable(path),
                "cannot write " + path + (Files.exists(path) ? ": permission denied" : ": no such file"));
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + path, e);
        }
        try {
            refuseIf(
                    !FileLocks.tryHold(path, file.getChannel()),
                    path + ": another program or drive is writing to this image; end that first, or use a copy");
            refuseIf(
                    !holds(loaded),
                    path + ": differs from the drive that pentad has read from it, or restored from the snapshot");
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    private boolean holds(byte[] loaded) {
        byte[] part = new byte[Sizes.MIB];
        try {
            long size = file.length();
            boolean same = size <= loaded.length && size > loaded.length - Ide.SECTOR_BYTES;
            for (int at = 0; same && at < size; at += part.length) {
                int length = (int) Math.min(part.length, size - at);
                file.readFully(part, 0, length);
                same = Arrays.equals(part, 0, length, loaded, at, at + length);
            }
            return same;
        } catch (IOException e) {
            throw BadInputException.of(path, e);
        }
    }

    /** Whether its name now leads to another file, or to none. */
    boolean isReplaced() {
        return !identity.equals(identity());
    }

    private Optional<Object> identity() {
        try {
            return Optional.ofNullable(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey());
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    /** In one call of the system, within one of its pages. So no signal can tear the sector. */
    void write(int sector, byte[] bytes) throws IOException {
        file.seek((long) sector * Ide.SECTOR_BYTES);
        file.write(bytes);
        unsynced = true;
    }

    /** Returns once all that was written would survive a crash of the host. */
    void sync() throws IOException {
        if (unsynced) {
            unsynced = false;
            file.getFD().sync();
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            // Any failure to store has come out in sync.
        }
    }
}

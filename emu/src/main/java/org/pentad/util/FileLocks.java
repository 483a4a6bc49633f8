package org.pentad.util;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The system's locks on files. QEMU's locks on its images conflict with them, as they should. On POSIX, a process loses its lock on a file
 * when it closes any descriptor of that file. So a file that is {@link #tryHold held} is never opened a second time.
 */
public final class FileLocks {
    /** QEMU has a shared lock on this byte of an image that it writes to, and not on one that it only reads. */
    private static final long QEMU_WRITES = 101;

    private static final Map<FileChannel, Path> HELD = new ConcurrentHashMap<>();

    private FileLocks() {}

    /** Locks a file until its channel is closed. False if another has a lock on it. */
    static boolean tryLock(FileChannel channel) {
        return tryLock(channel, 0, Long.MAX_VALUE, false);
    }

    /** The same for a file that the user may name again, as an input. */
    public static boolean tryHold(Path file, FileChannel channel) {
        boolean locked = tryLock(channel);
        if (locked) {
            HELD.put(channel, file);
        }
        return locked;
    }

    /** Empty unless this process holds the file. Closing the stream keeps the lock. */
    static Optional<InputStream> readHeld(Path file) throws IOException {
        HELD.keySet().removeIf(channel -> !channel.isOpen());
        for (Map.Entry<FileChannel, Path> held : HELD.entrySet()) {
            if (FileGuard.isSame(held.getValue(), file)) {
                return Optional.of(
                        new FilterInputStream(
                                Channels.newInputStream(held.getKey().position(0))) {
                            @Override
                            public void close() {}
                        });
            }
        }
        return Optional.empty();
    }

    /** Whether a writer has it locked. Not for a file that this process has locked. */
    static boolean isLocked(Path file) {
        boolean writable = Files.isWritable(file);
        try (FileChannel channel =
                FileChannel.open(file, writable ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
            return !tryLock(channel, QEMU_WRITES, 1, !writable);
        } catch (IOException closedToUs) {
            return false;
        }
    }

    private static boolean tryLock(FileChannel channel, long start, long length, boolean shared) {
        try {
            return channel.tryLock(start, length, shared) != null;
        } catch (OverlappingFileLockException ours) {
            return false;
        } catch (IOException unsupported) {
            // Some network file systems have no locks.
            return true;
        }
    }
}

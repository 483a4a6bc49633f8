package org.pentad.util;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;

/** The system's locks on whole files. QEMU's locks on its images conflict with them, as they should. */
public final class FileLocks {
    private FileLocks() {}

    /** Locks a file until its channel is closed. False if another has a lock on it. */
    public static boolean tryLock(FileChannel channel) {
        return tryLock(channel, false);
    }

    /** Whether a writer has it locked. Not for a file that this process has locked, since the test would end that lock. */
    static boolean isLocked(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return !tryLock(channel, true);
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static boolean tryLock(FileChannel channel, boolean shared) {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (OverlappingFileLockException ours) {
            return false;
        } catch (IOException unsupported) {
            // Some network file systems have no locks.
            return true;
        }
    }
}

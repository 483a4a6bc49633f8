package org.pentad.util;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The temporary files that become outputs. A draft is locked for as long as its process lives. So one without a lock was left by a process
 * that was killed, and can be removed.
 */
final class Drafts {
    private static final String PREFIX = ".pentad-";
    private static final String SUFFIX = ".part";
    /** The names of this process's own. Their locks cannot be tested: to close a file gives up all of a process's locks on it. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private Drafts() {}

    record Draft(Path path, FileChannel channel) {}

    /** A new one beside the target, with its permissions and owner if it exists. */
    static Draft create(Path target) throws IOException {
        while (true) {
            String name = PREFIX + Long.toHexString(System.nanoTime()) + SUFFIX;
            OWN.add(name);
            Path path = target.resolveSibling(name);
            FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            path.toFile().deleteOnExit();
            // Another process may take it for abandoned in the moment before it is locked.
            if (FileLocks.tryLock(channel) && Files.exists(path)) {
                copyOwnership(target, path);
                return new Draft(path, channel);
            }
            channel.close();
        }
    }

    private static void copyOwnership(Path target, Path draft) {
        PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
        if (view == null || !Files.exists(target)) {
            return;
        }
        try {
            PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
            view.setPermissions(old.permissions());
            view.setGroup(old.group());
            view.setOwner(old.owner());
        } catch (IOException notAllowed) {
            // Only root may give a file away, and some file systems have no permissions.
        }
    }

    /** Removes those that killed processes have left beside the target. */
    static void removeAbandoned(Path target) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(Objects.requireNonNull(target.getParent()))) {
            for (Path file : files) {
                if (isAbandoned(file)) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException | DirectoryIteratorException notOurs) {
            // They take room, and do no other harm.
        }
    }

    private static boolean isAbandoned(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith(PREFIX)
                && name.endsWith(SUFFIX)
                && !OWN.contains(name)
                && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Files.isReadable(file)
                && !FileLocks.isLocked(file);
    }
}

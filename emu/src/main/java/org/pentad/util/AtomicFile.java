package org.pentad.util;

import static org.pentad.util.BadInputException.refuseIf;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file that is written whole or not at all: it takes its name only on {@link #commit}. A file that it replaces keeps its mode. */
public final class AtomicFile implements AutoCloseable {
    private static final String DESCRIPTOR = "(/dev|/proc/self)/fd/[0-9]+|/dev/std(out|err)";

    private final Path name;
    private final Path target;
    /** Null for a device, a named pipe or an open descriptor, which a rename would replace instead of writing to it. */
    private final @Nullable Path draft;

    private final OutputStream out;

    /** Fails now, rather than after a long run, if the file cannot be written. */
    public AtomicFile(Path file) {
        checkIsReplaceable(file);
        name = file;
        target = FileGuard.real(file);
        try {
            if (isDevice(file) || file.toString().matches(DESCRIPTOR)) {
                draft = null;
                out = Files.newOutputStream(file, StandardOpenOption.APPEND);
            } else {
                Drafts.removeAbandoned(target);
                Drafts.Draft created = Drafts.create(target);
                draft = created.path();
                out = Channels.newOutputStream(created.channel());
            }
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + file, e);
        }
    }

    /** Refuses a folder, and a disk image that a running guest writes to. */
    public static void checkIsReplaceable(Path file) {
        refuseIf(Files.isDirectory(file), file + ": is a folder; name a file to write");
        refuseIf(
                Files.isRegularFile(file) && FileLocks.isLocked(file),
                file + ": another program is writing to this file; end that first, or name another file");
    }

    /** Whether it is something that takes bytes and keeps none, such as {@code /dev/null} or a named pipe. */
    public static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    public static void write(Path file, byte[] bytes) {
        try (AtomicFile atomic = new AtomicFile(file)) {
            atomic.commit(bytes);
        }
    }

    /** Not buffered. */
    public OutputStream stream() {
        return out;
    }

    /** Commits the file with these as its last bytes. */
    public void commit(byte[] bytes) {
        try {
            out.write(bytes);
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + name, e);
        }
        commit();
    }

    public void commit() {
        // The draft keeps its lock until it has its new name. A guest may have taken the old file during a long run.
        try (out) {
            if (draft != null) {
                checkIsReplaceable(name);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw BadInputException.of("cannot write " + name, e);
        }
    }

    /** Throws away what was not committed. */
    @Override
    public void close() {
        try (out) {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            // The next output in this folder removes it.
        }
    }
}

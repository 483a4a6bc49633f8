package org.pentad.cli.option;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Sink;
import org.pentad.cli.console.Streams;
import org.pentad.util.AtomicFile;
import org.pentad.util.BadInputException;

/** One output of a run. If it fails, that is reported once, and nothing of it is kept. */
public final class OutputFile {
    private final Path name;
    private final Sink sink;
    private final OutputStream buffered;
    /** Null for what is written in place. */
    private final @Nullable AtomicFile draft;

    private final boolean mayStall;
    private volatile boolean saving;

    OutputFile(Path name, OutputStream target, @Nullable AtomicFile draft, Consumer<BadInputException> report) {
        this.name = name;
        this.draft = draft;
        mayStall = AtomicFile.isDevice(name);
        sink = new Sink(target, cause -> {
            // If the disk is full, the other outputs need the room.
            discard();
            report.accept(BadInputException.of("cannot write " + name, cause));
        });
        buffered = new BufferedOutputStream(sink);
    }

    /** For what comes before {@link #commit}. It throws nothing. */
    OutputStream stream() {
        return buffered;
    }

    /** For a log, which others read while it grows. */
    Sink unbuffered() {
        return sink;
    }

    /** Ends the output with these bytes. Returns whether it is whole. */
    boolean commit(Supplier<byte[]> lastBytes) {
        saving = true;
        try {
            buffered.write(sink.hasFailed() ? new byte[0] : lastBytes.get());
            buffered.flush();
            if (draft != null && !sink.hasFailed()) {
                draft.commit();
            }
            return !sink.hasFailed();
        } catch (OutOfMemoryError e) {
            throw new BadInputException("cannot write " + name + ": " + Streams.OUT_OF_MEMORY, e);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } finally {
            saving = false;
        }
    }

    /** From any thread. */
    boolean isSaving() {
        return saving;
    }

    /** From any thread. A slow disk is waited for. */
    void abandonIfStalled() {
        if (mayStall) {
            sink.abandonIfStalled();
        }
    }

    void close() {
        discard();
        sink.close();
    }

    private void discard() {
        if (draft != null) {
            draft.close();
        }
    }
}

package org.pentad.cli.option;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.SignalWatch;
import org.pentad.cli.console.Sink;
import org.pentad.cli.console.StandardStream;
import org.pentad.cli.console.Streams;
import org.pentad.util.AtomicFile;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;

/**
 * Opens a command's outputs, once it has read its inputs. None may replace an input, or another output. Each stands alone: one that fails
 * is named, and the others are still written. Closing it drops those that were not written.
 */
public final class OutputFiles implements SignalWatch.Outputs, AutoCloseable {
    private record Claim(String owner, Path file) {}

    private final FileGuard guard;
    private final List<Claim> claims = new ArrayList<>();
    private final List<OutputFile> opened = new CopyOnWriteArrayList<>();
    private final List<Runnable> writers = new ArrayList<>();
    private final List<Runnable> cleaners = new ArrayList<>();
    private final Map<Path, FileChannel> oldLogs = new LinkedHashMap<>();
    private boolean failed;

    public OutputFiles(FileGuard guard) {
        this.guard = guard;
        Path redirected = Path.of("/dev/stdin");
        if (Files.isRegularFile(redirected)) {
            guard.named(redirected);
        }
    }

    /** For the options that take {@code -}. */
    static boolean isStandardOutput(Path file) {
        return file.toString().equals("-") || StandardStream.OUTPUT.isNamedBy(file);
    }

    /** Keeps all outputs away from the file that this stream is redirected to, if there is one. */
    public void protect(StandardStream stream) {
        stream.file().ifPresent(file -> claims.add(new Claim(stream.title, file)));
    }

    /** Refuses a file that is an input, or another output. */
    void check(String option, Path file) {
        guard.checkOutput(option, file);
        claim(option, file);
    }

    /** The same for an output that may take the place of its input. */
    void claim(String option, Path file) {
        for (Claim other : claims) {
            if (!AtomicFile.isDevice(file) && FileGuard.isSame(other.file(), file)) {
                throw new BadInputException("%s would overwrite %s, which is given as %s; name another file"
                        .formatted(option, file, other.owner()));
            }
        }
        claims.add(new Claim(option, file));
    }

    /** An output that is written whole or not at all. */
    OutputFile open(String option, Path file) {
        return standardStream(file).orElseGet(() -> {
            check(option, file);
            return draft(file);
        });
    }

    /** The same for the one output that may take the place of its input. */
    OutputFile replace(String option, Path file) {
        claim(option, file);
        return draft(file);
    }

    /** An output that others may read while it grows. What it held stays until {@link #emptyLogs}. */
    Sink openLog(String option, Path file, boolean appends) {
        return standardStream(file)
                .orElseGet(() -> {
                    check(option, file);
                    AtomicFile.checkIsReplaceable(file);
                    try {
                        OpenOption mode = appends ? StandardOpenOption.APPEND : StandardOpenOption.WRITE;
                        FileChannel log = FileChannel.open(file, StandardOpenOption.CREATE, mode);
                        if (!appends && !AtomicFile.isDevice(file)) {
                            oldLogs.put(file, log);
                        }
                        return add(file, Channels.newOutputStream(log), null);
                    } catch (IOException e) {
                        throw BadInputException.of("cannot write " + file, e);
                    }
                })
                .unbuffered();
    }

    /** To be called when the run can no longer be refused. */
    public void emptyLogs() {
        oldLogs.forEach((file, log) -> {
            try {
                log.truncate(0);
            } catch (IOException e) {
                fail(BadInputException.of("cannot write " + file, e));
            }
        });
        oldLogs.clear();
    }

    /** To open {@code /dev/stdout} anew would replace the file that it is redirected to. */
    private Optional<OutputFile> standardStream(Path file) {
        return StandardStream.named(file).map(stream -> add(file, stream.open(), null));
    }

    private OutputFile draft(Path file) {
        AtomicFile draft = new AtomicFile(file);
        return add(file, draft.stream(), draft);
    }

    private OutputFile add(Path name, OutputStream target, @Nullable AtomicFile draft) {
        OutputFile file = new OutputFile(name, target, draft, this::fail);
        opened.add(file);
        return file;
    }

    /** Has {@link #finish} write a result, after those that were named before it. */
    void atEnd(Runnable writer) {
        writers.add(writer);
    }

    /** Has {@link #close} give something up, also if the run never starts. */
    void atClose(Runnable cleaner) {
        cleaners.add(cleaner);
    }

    /** Whether anything is to be written when the run is over. */
    public boolean awaitsEnd() {
        return !writers.isEmpty();
    }

    /** Names a failure. */
    void fail(BadInputException failure) {
        failed = true;
        Streams.say(String.valueOf(failure.getMessage()));
    }

    public boolean hasFailed() {
        return failed;
    }

    /** The run is over, however it ended. */
    public void finish() {
        for (Runnable writer : writers) {
            try {
                writer.run();
            } catch (BadInputException e) {
                fail(e);
            }
        }
    }

    @Override
    public boolean areBeingSaved() {
        return opened.stream().anyMatch(OutputFile::isSaving);
    }

    @Override
    public void abandonStalled() {
        Streams.OUT.abandonIfStalled();
        opened.forEach(OutputFile::abandonIfStalled);
    }

    @Override
    public void close() {
        opened.forEach(OutputFile::close);
        cleaners.forEach(Runnable::run);
    }
}

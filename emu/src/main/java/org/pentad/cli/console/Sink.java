package org.pentad.cli.console;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** An output whose failure stops nothing else. It reports its first failure, and drops all later bytes. It has no buffer. */
public final class Sink extends OutputStream {
    /** So that a slow reader shows progress. */
    private static final int MAX_WRITE = 1 << 13;

    private final OutputStream target;
    private final Consumer<IOException> report;
    private boolean failed;
    /** Counts the starts and the ends of writes, so it is odd during one. */
    private final AtomicLong progress = new AtomicLong();

    private long progressSeen;
    private volatile boolean stalled;

    public Sink(OutputStream target, Consumer<IOException> report) {
        this.target = target;
        this.report = report;
    }

    public boolean hasFailed() {
        return failed;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes) {
        write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length && !failed; done += MAX_WRITE) {
            progress.incrementAndGet();
            try {
                target.write(bytes, offset + done, Math.min(MAX_WRITE, length - done));
            } catch (IOException e) {
                fail(e);
            } finally {
                progress.incrementAndGet();
            }
        }
    }

    /** From another thread, now and then: makes a write fail that has been waiting since the last call. */
    public void abandonIfStalled() {
        long now = progress.get();
        if (now % 2 == 1 && now == progressSeen) {
            stalled = true;
            try {
                target.close();
            } catch (IOException e) {
                // The write fails either way.
            }
        }
        progressSeen = now;
    }

    @Override
    public void close() {
        try {
            target.close();
        } catch (IOException e) {
            fail(e);
        }
    }

    private void fail(IOException cause) {
        if (!failed) {
            failed = true;
            report.accept(stalled ? new IOException("its reader has stopped reading", cause) : cause);
        }
    }
}

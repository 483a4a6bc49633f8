package org.pentad.cli.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.pentad.files.Sizes;

/** Standard input, read ahead so that several runs get the same. It never waits on a terminal or a silent pipe. */
public final class PipedInput {
    private static final int MAX_BYTES = Sizes.MIB;
    private static final long SILENCE_MILLIS = 500;
    private static final long LONGEST_SECONDS = 5;

    private PipedInput() {}

    public static byte[] read() {
        if (Tty.INPUT.isTerminal()) {
            return new byte[0];
        }
        BlockingQueue<byte[]> chunks = new SynchronousQueue<>();
        Thread reader = new Thread(() -> pass(chunks), "standard input");
        reader.setDaemon(true);
        reader.start();
        ByteArrayOutputStream input = new ByteArrayOutputStream();
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(LONGEST_SECONDS);
        try {
            while (input.size() <= MAX_BYTES && System.nanoTime() < end) {
                byte[] chunk = chunks.poll(SILENCE_MILLIS, TimeUnit.MILLISECONDS);
                if (chunk == null) {
                    break;
                }
                if (chunk.length == 0) {
                    return input.toByteArray();
                }
                input.writeBytes(chunk);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        int length = Math.min(input.size(), MAX_BYTES);
        if (length > 0) {
            Streams.say("standard input has not ended; each run gets its first " + Sizes.format(length));
        }
        return Arrays.copyOf(input.toByteArray(), length);
    }

    /** An empty chunk is the end. */
    private static void pass(BlockingQueue<byte[]> chunks) {
        byte[] buffer = new byte[1 << 16];
        try {
            int length;
            do {
                length = readSome(buffer);
                chunks.put(Arrays.copyOf(buffer, length));
            } while (length > 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static int readSome(byte[] buffer) {
        try {
            return Math.max(0, System.in.read(buffer));
        } catch (IOException unreadable) {
            return 0;
        }
    }
}

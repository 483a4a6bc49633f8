package org.pentad.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Times whole processes, from their start until they have printed a text. */
final class Stopwatch {
    static final int RUNS = 3;

    private static final long PATIENCE_SECONDS = 300;

    record Measurement(double seconds, String output) {}

    private Stopwatch() {}

    /** The best of a few runs. */
    static Measurement best(List<String> command, String text) {
        Measurement best = once(command, text);
        for (int run = 1; run < RUNS; run++) {
            Measurement next = once(command, text);
            best = next.seconds < best.seconds ? next : best;
        }
        return best;
    }

    static Measurement once(List<String> command, String text) {
        long start = System.nanoTime();
        Process process = start(command);
        try {
            String output = readUntil(process, text);
            return new Measurement((System.nanoTime() - start) / 1e9, output);
        } finally {
            stop(process);
        }
    }

    static Process start(List<String> command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            CompletableFuture.delayedExecutor(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .execute(() -> stop(process));
            return process;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String readUntil(Process process, String text) {
        StringBuilder output = new StringBuilder();
        try {
            while (output.indexOf(text, Math.max(0, output.length() - text.length())) < 0) {
                int next = process.getInputStream().read();
                if (next < 0) {
                    throw new IllegalStateException("'" + text + "' never came:\n" + output);
                }
                output.append((char) next);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return output.toString();
    }

    static void stop(Process process) {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}

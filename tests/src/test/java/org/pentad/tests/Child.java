package org.pentad.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A process under test. Waiting for it fails the test after a generous while, instead of hanging. */
final class Child implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(150);

    record Result(int exitCode, String out, String err) {
        /** Fails, with all that was printed, unless the exit code is this one. */
        Result expectExit(int expected) {
            assertThat(exitCode)
                    .as(
                            "exit code, with standard error:%n%s%nand output ending in:%n%s",
                            err, out.substring(Math.max(0, out.length() - 2000)))
                    .isEqualTo(expected);
            assertThat(err).doesNotContain("\tat ", "a bug in pentad");
            return this;
        }

        String lastErrorLine() {
            return err.lines().reduce("", (earlier, later) -> later);
        }
    }

    private final Process process;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final List<Thread> readers;

    /** Each word of the command is taken as a string. */
    Child(Object... command) {
        this(new ProcessBuilder(Stream.of(command).map(String::valueOf).toList()));
    }

    Child(ProcessBuilder builder) {
        try {
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        readers = List.of(collect(process.getInputStream(), out), collect(process.getErrorStream(), err));
    }

    /** Runs a command to its end, with no input. */
    static Result run(Object... command) {
        try (Child child = new Child(command)) {
            return child.finish();
        }
    }

    /** Polls until the text holds what is wanted, and returns it. */
    static String awaitText(Supplier<String> text, String wanted) {
        long end = System.nanoTime() + PATIENCE.toNanos();
        for (String seen = text.get(); ; seen = text.get()) {
            if (seen.contains(wanted)) {
                return seen;
            }
            if (System.nanoTime() > end) {
                return fail("'" + wanted + "' never came; there is only:\n" + seen);
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    void send(String text) {
        try {
            process.getOutputStream().write(text.getBytes(UTF_8));
            process.getOutputStream().flush();
        } catch (IOException ended) {
            // It need not read its input; what it made of that shows in the result.
        }
    }

    String awaitOut(String text) {
        return awaitText(() -> out.toString(UTF_8), text);
    }

    String awaitErr(String text) {
        return awaitText(() -> err.toString(UTF_8), text);
    }

    /** Sends SIGTERM. */
    void terminate() {
        process.toHandle().destroy();
    }

    /** Sends a signal by its name, such as {@code INT}. */
    void signal(String name) {
        run("sh", "-c", "kill -" + name + " " + process.pid()).expectExit(0);
    }

    /** Ends its input, and waits for it to exit. */
    Result finish() {
        try {
            try {
                process.getOutputStream().close();
            } catch (IOException ended) {
                // As in send.
            }
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                fail("it still runs, and has said:\n" + err.toString(UTF_8));
            }
            for (Thread reader : readers) {
                reader.join();
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        return new Result(process.exitValue(), out.toString(UTF_8), err.toString(UTF_8));
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly();
    }

    private static Thread collect(InputStream from, ByteArrayOutputStream into) {
        Thread thread = new Thread(() -> {
            try {
                from.transferTo(into);
            } catch (IOException killed) {
                // What came before is kept.
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }
}

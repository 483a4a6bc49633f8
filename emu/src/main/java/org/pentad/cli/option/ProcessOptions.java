package org.pentad.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.util.BadInputException;
import picocli.CommandLine.Option;

/** The options for a run that a script controls as it would control QEMU. */
public final class ProcessOptions {
    public static final String DAEMONIZE = "--daemonize";
    public static final String IS_DAEMON = "--is-daemon";

    @Option(
            names = "--pid-file",
            paramLabel = "FILE",
            hidden = true,
            description = "Holds the number of the process while it runs.")
    private @Nullable Path pidFile;

    @Option(names = DAEMONIZE, hidden = true, description = "Run in another process, and return once that has started.")
    public boolean daemonizes;

    @Option(names = IS_DAEMON, hidden = true, description = "This is that process.")
    public boolean isDaemon;

    @Option(
            names = "--exit-as-guest",
            hidden = true,
            description = "If the guest exits with a status, that is the exit code.")
    public boolean exitsAsGuest;

    public void attach(OutputFiles outputs) {
        Path file = pidFile;
        if (file != null) {
            outputs.open("-pidfile", file).commit(() -> (ProcessHandle.current().pid() + "\n").getBytes(UTF_8));
            outputs.atClose(() -> remove(file));
        }
    }

    private static void remove(Path file) {
        try {
            if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            Streams.say(String.valueOf(
                    BadInputException.of("cannot remove " + file, e).getMessage()));
        }
    }
}

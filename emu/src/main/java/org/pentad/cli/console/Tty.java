package org.pentad.cli.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Which of the standard streams are terminals, found out without JLine, which is slow to load. */
public enum Tty {
    INPUT,
    OUTPUT,
    ERROR;

    /** Whether there is a keyboard, and a screen to go with it. */
    public static boolean isInteractive() {
        return INPUT.isTerminal() && (OUTPUT.isTerminal() || ERROR.isTerminal());
    }

    @SuppressWarnings("SystemConsoleNull") // It is null for a pipe on Java 17 and on Java 25.
    public boolean isTerminal() {
        Path descriptors = Path.of("/proc/self/fd");
        if (!Files.isDirectory(descriptors)) {
            return System.console() != null;
        }
        try {
            String device = Files.readSymbolicLink(descriptors.resolve(String.valueOf(ordinal())))
                    .toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
        } catch (IOException closed) {
            return false;
        }
    }
}

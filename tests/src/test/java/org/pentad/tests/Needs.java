package org.pentad.tests;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** What some tests need from outside the repository. */
final class Needs {
    private Needs() {}

    /** A program on the PATH. Without it the test is skipped, or fails in CI. */
    static String program(String name) {
        for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
            if (Files.isExecutable(Path.of(folder, name))) {
                return Path.of(folder, name).toString();
            }
        }
        return lacking(name + " is not installed");
    }

    /** Something else about the machine. Without it the test is skipped, or fails in CI. */
    static void require(boolean met, String reason) {
        if (!met) {
            lacking(reason);
        }
    }

    private static String lacking(String reason) {
        return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
    }

    /** A file of a public program, under {@code -Dpentad.guests=DIR}. Without it the test is skipped. */
    static Path guest(String name) {
        String folder = System.getProperty("pentad.guests", "");
        assumeTrue(!folder.isEmpty(), "real guests need -Dpentad.guests=DIR");
        Path file = Path.of(folder, name);
        assumeTrue(Files.exists(file), file + " is missing");
        return file;
    }
}

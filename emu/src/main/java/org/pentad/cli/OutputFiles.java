package org.pentad.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import org.pentad.files.AtomicFile;
import org.pentad.files.BadInputException;
import org.pentad.setup.Setup;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Keeps an output from replacing a file that the same command line names for something else. */
final class OutputFiles {
    private OutputFiles() {}

    static AtomicFile open(CommandSpec command, String option, Path file) {
        for (ArgSpec other : command.args()) {
            Object value = other.getValue();
            if (value != null && !other.equals(command.findOption(option))) {
                for (Object each : value instanceof Collection<?> values ? values : List.of(value)) {
                    if (names(other, each, file)) {
                        String use = other instanceof OptionSpec named ? named.longestName() : other.paramLabel();
                        throw new BadInputException("%s would overwrite %s, which is given as %s; name another file"
                                .formatted(option, file, use));
                    }
                }
            }
        }
        return new AtomicFile(file);
    }

    private static boolean names(ArgSpec argument, Object value, Path file) {
        if (value instanceof Setup.Placed placed) {
            return isSame(placed.path(), file);
        }
        boolean isFile = value instanceof Path
                || (value instanceof String
                        && (argument.isPositional() || argument.paramLabel().equals("FILE")));
        return isFile && isSame(Path.of(value.toString()), file);
    }

    private static boolean isSame(Path one, Path other) {
        try {
            // Any number of outputs may go to /dev/null.
            return Files.exists(other)
                    ? Files.isRegularFile(other) && Files.isSameFile(one, other)
                    : one.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize());
        } catch (IOException missing) {
            return false;
        }
    }
}

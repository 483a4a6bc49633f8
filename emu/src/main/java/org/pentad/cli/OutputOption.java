package org.pentad.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.files.AtomicFile;
import org.pentad.files.BadInputException;
import picocli.CommandLine.Option;

/** Where a command's one result goes. */
final class OutputOption {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file. Default: standard output.")
    @Nullable
    Path file;

    /** Refuses to replace {@code input}, the file that the result was made from. */
    void write(String result, @Nullable Path input) {
        if (file == null || file.toString().equals("-")) {
            Streams.print(result);
            return;
        }
        try {
            if (input != null && Files.exists(file) && Files.isSameFile(file, input)) {
                throw new BadInputException(file + ": is the input, and would be lost; give -o another name");
            }
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
        AtomicFile.write(file, result.getBytes(UTF_8));
    }
}

package org.pentad.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.util.AtomicFile;
import org.pentad.util.FileGuard;
import picocli.CommandLine.Option;

/** Where a command's one result goes. */
public final class OutputOption {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write to this file. Default: standard output.")
    @Nullable
    Path file;

    /** Null for standard output. */
    public @Nullable AtomicFile open(FileGuard guard) {
        if (file == null || OutputFiles.isStandardOutput(file)) {
            return null;
        }
        new OutputFiles(guard).check("--output", file);
        return new AtomicFile(file);
    }

    public void write(String result, FileGuard guard) {
        try (AtomicFile out = open(guard)) {
            write(result, out);
        }
    }

    public static void write(String result, @Nullable AtomicFile out) {
        if (out == null) {
            Streams.print(result);
        } else {
            out.commit(result.getBytes(UTF_8));
        }
    }
}

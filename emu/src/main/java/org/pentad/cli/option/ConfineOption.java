package org.pentad.cli.option;

import java.nio.file.Path;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.Streams;
import org.pentad.util.FileGuard;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say how files are read: the one that keeps a submission in its folder, and the encoding. */
public final class ConfineOption {
    @Option(
            names = "--confine",
            paramLabel = "DIR",
            description = "Let the program read nothing outside this folder, through includes, links or source paths.")
    private @Nullable Path folder;

    @Mixin
    EncodingOption encoding = new EncodingOption();

    /** Runs a command with a guard for its files. A file that was refused in the middle of it makes the exit code 2. */
    public int run(ToIntFunction<FileGuard> command) {
        FileGuard files = new FileGuard(folder, encoding.charset, Streams::say);
        int exitCode = command.applyAsInt(files);
        files.refusals().forEach(Streams::say);
        return files.refusals().isEmpty() ? exitCode : ExitCode.USAGE;
    }
}

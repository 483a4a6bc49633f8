package org.pentad.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.ComparisonOutput;
import org.pentad.study.compare.ShardFiles;
import org.pentad.study.compare.SweepFormat;
import org.pentad.study.compare.SweepResult;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "merge",
        description = "Joins the shards of a sweep into the table or page that 'compare' gives for the whole.")
public final class MergeCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "SHARD",
            description = "What 'compare --shard I/N' has written, in any order; or a folder of such .json files.")
    List<Path> shards = new ArrayList<>();

    @Mixin
    ComparisonOutput result = new ComparisonOutput();

    @Override
    public Integer call() {
        FileGuard files = FileGuard.unconfined();
        SweepResult sweep = ShardFiles.merge(
                shards.stream().flatMap(MergeCommand::files).map(files::named).toList());
        result.output.write(result.format(SweepFormat.TEXT).write(sweep), files);
        sweep.remarks().forEach(Streams::say);
        if (sweep.exitCode() != 0) {
            Streams.say("a program has failed on the single-cycle core, with exit code " + sweep.exitCode());
        }
        return sweep.exitCode();
    }

    /** Windows does not expand {@code *.json}. */
    private static Stream<Path> files(Path name) {
        if (!Files.isDirectory(name)) {
            return Stream.of(name);
        }
        try (Stream<Path> all = Files.list(name)) {
            List<Path> found = all.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".json"))
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new BadInputException(name + " holds no .json file");
            }
            return found.stream();
        } catch (IOException e) {
            throw new BadInputException(name + ": the folder cannot be read", e);
        }
    }
}

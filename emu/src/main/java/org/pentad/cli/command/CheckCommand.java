package org.pentad.cli.command;

import static org.pentad.util.BadInputException.refuseIf;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentad.cli.console.ProgressLine;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.Converters;
import org.pentad.cli.option.EncodingOption;
import org.pentad.cli.option.InstructionsOption;
import org.pentad.emu.board.file.BoardFile;
import org.pentad.util.BadInputException;
import org.pentad.util.FileGuard;
import org.pentad.util.Names;
import org.pentad.verify.check.CheckFormat;
import org.pentad.verify.check.CheckOptions;
import org.pentad.verify.check.CheckReport;
import org.pentad.verify.check.CpuCheck;
import org.pentad.verify.check.sim.BenchRunner;
import org.pentad.verify.check.sim.Simulator;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description =
                "Tests a home-made CPU in a folder of Verilog, and shrinks a failure to a few lines with its cause.",
        footer = "%nA simulator runs the CPU's code with your rights: Verilog can read and write files.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:the CPU passes", "1:it is wrong", "2:the check could not be made"})
public final class CheckCommand implements Callable<Integer> {
    private static final int USUAL_PROGRAMS = 12;
    private static final int MAX_PROGRAMS = 10_000;

    @Parameters(paramLabel = "FOLDER", description = "Holds the CPU's Verilog, in any subfolder. It is never changed.")
    private Path folder = Path.of("");

    @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
    private CheckFormat format = CheckFormat.TEXT;

    @Option(
            names = "--simulator",
            paramLabel = "icarus|verilator",
            description = "Default: the first that is installed and compiles the CPU.")
    private @Nullable Simulator simulator;

    @Option(
            names = "--command",
            paramLabel = "LINE",
            description = "For any other CPU: runs code.txt and prints the log, in a copy of FOLDER.")
    private @Nullable String command;

    @Option(
            names = "--board",
            paramLabel = "NAME",
            completionCandidates = Converters.BoardNames.class,
            description = "With --command: the CPU's board, or a board file. Default: found out.")
    private @Nullable String boardName;

    @Mixin
    private InstructionsOption instructions = new InstructionsOption();

    @Option(names = "--isa", paramLabel = "FILE", description = "The same from a file of mnemonics. May be repeated.")
    private List<Path> isaFiles = new ArrayList<>();

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(names = "--programs", paramLabel = "N", description = "The number of random programs. Default: 12.")
    private @Nullable Integer programs;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the first. Default: 1.")
    private @Nullable Long seed;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "For each run of the simulator. Default: 30.")
    private int seconds = 30;

    @Option(
            names = "--keep",
            paramLabel = "DIR",
            description = "Where to keep a failing case. Default: a new temporary folder.")
    private @Nullable Path keep;

    @Option(
            names = "--program",
            paramLabel = "FILE",
            description = "Run only this assembly source, such as a case that was kept.")
    private @Nullable Path program;

    @Option(
            names = "--interrupt-at",
            paramLabel = "PC",
            split = ",",
            converter = Converters.Word.class,
            description = "With --program, on a P7: raise the outside interrupt there.")
    private List<Integer> interrupts = new ArrayList<>();

    @Override
    public Integer call() {
        CheckReport report;
        try (ProgressLine progress = new ProgressLine()) {
            report = CpuCheck.run(options(), progress::show);
        } catch (BadInputException refusal) {
            Streams.print(format.writeError(String.valueOf(refusal.getMessage())));
            throw refusal;
        }
        Streams.print(format.write(report, report.failure().map(this::again).orElse("")));
        List<String> unkept = report.failure().map(CheckReport.Failure::unkept).orElse(List.of());
        unkept.forEach(Streams::say);
        return !unkept.isEmpty() ? ExitCode.USAGE : report.passed() ? 0 : 1;
    }

    private CheckOptions options() {
        if (program != null && (programs != null || seed != null)) {
            Streams.say((seed != null ? "--seed" : "--programs")
                    + " has no effect: with --program, no random program is run");
        }
        int count = Objects.requireNonNullElse(programs, USUAL_PROGRAMS);
        refuseIf(count < 1 || count > MAX_PROGRAMS, "--programs takes 1 to " + MAX_PROGRAMS);
        refuseIf(seconds < 1, "--time-limit takes a number of seconds, from 1");
        refuseIf(
                command == null && boardName != null,
                "--board goes with --command; otherwise the CPU's ports say what it is");
        refuseIf(
                command != null && (simulator != null || !interrupts.isEmpty()),
                "--simulator and --interrupt-at do not go with --command");
        refuseIf(program == null && !interrupts.isEmpty(), "--interrupt-at goes with --program");
        refuseIf(
                interrupts.size() > BenchRunner.MAX_INTERRUPTS,
                "--interrupt-at takes at most " + BenchRunner.MAX_INTERRUPTS + " addresses");
        if (keep != null && Files.isDirectory(folder)) {
            refuseIf(
                    new FileGuard(folder).allows(keep),
                    "--keep " + keep + " lies in the CPU's folder, which is never changed; name another");
            refuseIf(Files.isRegularFile(keep), "--keep " + keep + " is a file; name a folder");
        }
        return new CheckOptions(
                folder,
                command,
                boardName == null
                        ? null
                        : BoardFile.choose(boardName, new FileGuard(null, encoding.charset, Streams::say)),
                simulator == null ? List.of(Simulator.values()) : List.of(simulator),
                Duration.ofSeconds(seconds),
                instructions.names,
                isaFiles,
                encoding.charset,
                Objects.requireNonNullElse(seed, 1L),
                count,
                program,
                interrupts,
                keep);
    }

    private String again(CheckReport.Failure failure) {
        String kept = failure.program().toString();
        List<String> arguments = new ArrayList<>(List.of("pentad", "check", folder.toString(), "--program", kept));
        if (!failure.interrupts().isEmpty()) {
            arguments.addAll(List.of(
                    "--interrupt-at",
                    failure.interrupts().stream().map("0x%x"::formatted).collect(Collectors.joining(","))));
        }
        Optional.ofNullable(command).ifPresent(line -> arguments.addAll(List.of("--command", line)));
        Optional.ofNullable(boardName).ifPresent(name -> arguments.addAll(List.of("--board", name)));
        Optional.ofNullable(simulator).ifPresent(chosen -> arguments.addAll(List.of("--simulator", Names.of(chosen))));
        return arguments.stream().map(CheckCommand::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        if (File.separatorChar == '\\') {
            return word.matches("[\\p{L}\\d_.:/\\\\-]+") ? word : '"' + word.replace("\"", "\"\"") + '"';
        }
        return word.matches("[\\p{L}\\d_.,:/-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}

package org.pentad.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.pentad.cli.command.AsmCommand;
import org.pentad.cli.command.BoardsCommand;
import org.pentad.cli.command.CheckCommand;
import org.pentad.cli.command.CompareCommand;
import org.pentad.cli.command.CoverageCommand;
import org.pentad.cli.command.DebugCommand;
import org.pentad.cli.command.DiffCommand;
import org.pentad.cli.command.GenerateCommand;
import org.pentad.cli.command.MergeCommand;
import org.pentad.cli.command.MksfsCommand;
import org.pentad.cli.command.PlainRun;
import org.pentad.cli.command.RunCommand;
import org.pentad.cli.command.ViewCommand;
import org.pentad.cli.console.Redirection;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.Converters;
import org.pentad.cli.option.RepeatedOptions;
import org.pentad.cli.qemu.QemuCommandLine;
import org.pentad.util.BadInputException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code pentad} command. */
@Command(
        name = "pentad",
        description = "Emulates the MIPS32 computers of university courses, on a cycle-exact five-stage pipeline.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpAutoWidth = false,
        usageHelpWidth = 100)
public final class Main {
    static final int BAD_USAGE = 2;
    private static final int INTERNAL_ERROR = 70;

    private Main() {}

    /** By name, since picocli takes a while to look into each, and a run needs only its own. */
    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("run", RunCommand.class);
        commands.put("debug", DebugCommand.class);
        commands.put("view", ViewCommand.class);
        commands.put("compare", CompareCommand.class);
        commands.put("merge", MergeCommand.class);
        commands.put("asm", AsmCommand.class);
        commands.put("check", CheckCommand.class);
        commands.put("generate", GenerateCommand.class);
        commands.put("diff", DiffCommand.class);
        commands.put("coverage", CoverageCommand.class);
        commands.put("mksfs", MksfsCommand.class);
        commands.put("boards", BoardsCommand.class);
        commands.put("completion", AutoComplete.GenerateCompletion.class);
        return commands;
    }

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        // netty's defaults look for logging libraries and Unsafe, which costs time and prints warnings.
        System.setProperty("io.netty.noUnsafe", "true");
        System.setProperty("io.netty.jfr.enabled", "false");
        // With this configuration, which does nothing, no library's log reaches the terminal.
        System.setProperty("java.util.logging.config.class", "java.lang.Object");
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.exit(run(args));
    }

    /**
     * Runs a command on these streams, none of which counts as a terminal, and returns its exit code. They stand in for the JVM's own
     * meanwhile, so commands take turns.
     */
    @SuppressWarnings("try") // The redirection only has to be open.
    public static synchronized int run(InputStream in, OutputStream out, OutputStream err, String... args) {
        try (Redirection redirection = new Redirection(in, out, err)) {
            return run(args);
        }
    }

    private static int run(String[] args) {
        try {
            int code = QemuCommandLine.isOne(args) ? runAsQemu(QemuCommandLine.translate(args)) : runOwn(args);
            return Streams.haveFailed() && code != INTERNAL_ERROR ? BAD_USAGE : code;
        } catch (OutOfMemoryError e) {
            Streams.say(Streams.OUT_OF_MEMORY);
            return BAD_USAGE;
        } catch (RuntimeException | StackOverflowError e) {
            return report(e);
        }
    }

    private static int runAsQemu(QemuCommandLine.Request request) {
        request.remarks().forEach(Streams::say);
        Streams.print(request.answer());
        return request.arguments().isEmpty() ? 0 : runOwn(request.arguments().toArray(String[]::new));
    }

    private static int runOwn(String[] args) {
        Optional<RunCommand> plain = PlainRun.parse(args);
        return plain.isPresent() ? plain.get().call() : commandLine(args).execute(args);
    }

    static CommandLine commandLine(String... args) {
        CommandLine commandLine = new CommandLine(new Main());
        String wanted = args.length == 0 ? "" : args[0].equals("boot") ? "run" : args[0];
        Map<String, Class<?>> commands = commands();
        boolean needsAll = !commands.containsKey(wanted) || wanted.equals("completion");
        commands.forEach((name, command) -> {
            if (needsAll || name.equals(wanted)) {
                commandLine.addSubcommand(name, command);
            }
        });
        Converters.register(commandLine);

        return commandLine
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setOut(new PrintWriter(Streams.OUT, true, UTF_8))
                .setExecutionStrategy(Main::execute)
                .setParameterExceptionHandler((problem, arguments) -> refuse(problem, arguments.length == 0))
                .setExecutionExceptionHandler((problem, command, parsed) -> report(problem));
    }

    private static int execute(ParseResult parsed) {
        try {
            RepeatedOptions.check(parsed);
            int code = new CommandLine.RunLast().execute(parsed);
            parsed.commandSpec().commandLine().getOut().flush();
            return code;
        } catch (BadInputException problem) {
            return report(problem);
        }
    }

    private static int refuse(ParameterException problem, boolean showHelp) {
        CommandLine command = problem.getCommandLine();
        if (showHelp) {
            command.usage(System.err);
            return BAD_USAGE;
        }
        Streams.say(String.valueOf(problem.getMessage()));
        UnmatchedArgumentException.printSuggestions(problem, System.err);
        System.err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_USAGE;
    }

    private static int report(Throwable problem) {
        if (problem instanceof BadInputException || problem instanceof InvalidPathException) {
            Streams.say(String.valueOf(problem.getMessage()));
            return BAD_USAGE;
        }
        StackTraceElement[] trace = problem.getStackTrace();
        Streams.say("a bug in pentad itself stopped the run: " + problem + (trace.length > 0 ? " in " + trace[0] : ""));
        return INTERNAL_ERROR;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"pentad " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}

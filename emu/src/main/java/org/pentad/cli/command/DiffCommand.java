package org.pentad.cli.command;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.pentad.cli.console.Streams;
import org.pentad.cli.option.ConfineOption;
import org.pentad.cli.option.CoreOptions;
import org.pentad.cli.option.MachineOptions;
import org.pentad.run.setup.Plan;
import org.pentad.run.setup.Setup;
import org.pentad.util.FileGuard;
import org.pentad.verify.diff.Diff;
import org.pentad.verify.diff.WriteLog;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "diff",
        description = "Holds a CPU's write log against the program's own run, and explains the first difference.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:the log matches",
            "1:it differs, stops early or runs on",
            "2:bad usage, a bad file, or a log with no write lines"
        })
public final class DiffCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "PROGRAM", description = "What the CPU ran, in any form that run takes.")
    private String program = "";

    @Parameters(
            index = "1",
            paramLabel = "LOG",
            description = "The simulator's output, in BUAA's or NSCSCC's format; - is standard input.")
    private Path logFile = Path.of("");

    @Option(names = "--timing", description = "Also report the first needless or missing stall.")
    private boolean timing;

    @Option(names = "--partial", description = "Accept a log that stops before the program does.")
    private boolean partial;

    @Mixin
    private MachineOptions machineOptions = new MachineOptions();

    @Mixin
    private CoreOptions coreOptions = new CoreOptions();

    @Mixin
    private ConfineOption confine = new ConfineOption();

    @Override
    public Integer call() {
        return confine.run(this::diff);
    }

    private int diff(FileGuard files) {
        Setup setup = machineOptions.setup(program, coreOptions, files);
        try (WriteLog log =
                WriteLog.open(logFile.toString().equals("-") ? logFile : files.named(logFile), files.encoding())) {
            Plan plan = Diff.plan(setup, log);
            plan.remarks().forEach(Streams::say);
            Diff.Result verdict = Diff.compare(plan, log, new Diff.Rules(timing, partial));
            Streams.print(verdict.report());
            return verdict.matches() ? 0 : 1;
        }
    }
}

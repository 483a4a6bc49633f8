package org.pentad.cli.command;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", aliases = "boot", description = "Boots a kernel or runs a program.")
public final class RunCommand implements Callable<Integer> {
    @Mixin
    RunOptions options = new RunOptions();

    @Override
    public Integer call() {
        if (options.process.daemonizes) {
            return Daemon.start(options.parsed().originalArgs());
        }
        return options.confine.run(files -> Run.inTerminal(options, files));
    }
}

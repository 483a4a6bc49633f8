package org.pentad.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pentad.cli.option.ProcessOptions;
import org.pentad.util.BadInputException;

/** QEMU's {@code -daemonize}. Java cannot fork, so a second process starts with the same arguments, and says when it is ready. */
final class Daemon {
    /** On standard error. No message holds it. */
    private static final int READY = 0;

    private Daemon() {}

    /** Passes on what the daemon says until it is ready. Returns 0 then, or its exit code if it ends first. */
    static int start(List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), "org.pentad.cli.Main"));
        command.addAll(arguments);
        command.set(command.indexOf(ProcessOptions.DAEMONIZE), ProcessOptions.IS_DAEMON);
        try {
            Process daemon = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.INHERIT)
                    .start();
            daemon.getOutputStream().close();
            InputStream messages = daemon.getErrorStream();
            int value = messages.read();
            for (; value > READY; value = messages.read()) {
                System.err.write(value);
            }
            return value == READY ? 0 : daemon.waitFor();
        } catch (IOException e) {
            throw BadInputException.of("-daemonize: cannot start Java again", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BadInputException("-daemonize was interrupted", e);
        }
    }

    /** In the daemon: lets the first process end, and whoever waits for the end of its output. */
    static void detach() {
        System.err.write(READY);
        System.err.close();
        System.out.close();
    }
}

package org.pentad.tests;

import java.nio.file.Path;
import java.util.stream.Stream;

/** A real terminal with a shell in it, on a tmux server of its own. */
final class Tmux implements AutoCloseable {
    private final String tmux = Needs.program("tmux");
    private final Path socket;

    Tmux(Path folder) {
        socket = folder.resolve("tmux");
        tmux("-f", "/dev/null", "new-session", "-d", "-x", 160, "-y", 200, "-c", folder, "sh");
    }

    /** Types a line, and Enter. */
    void enter(String line) {
        tmux("send-keys", "-l", line);
        press("Enter");
    }

    /** Pastes a text all at once, as a terminal does. */
    void paste(String text) {
        tmux("set-buffer", text);
        tmux("paste-buffer");
    }

    /** Presses keys by tmux's names, such as {@code C-a} or {@code BSpace}. */
    void press(String... keys) {
        tmux(Stream.concat(Stream.of("send-keys"), Stream.of(keys)).toArray());
    }

    /** The screen, once it shows the text. */
    String await(String text) {
        return Child.awaitText(() -> tmux("capture-pane", "-p", "-J", "-S", "-"), text);
    }

    /** The one process that the shell is running. */
    ProcessHandle foreground() {
        long shell = Long.parseLong(tmux("display-message", "-p", "#{pane_pid}").strip());
        return ProcessHandle.of(shell).orElseThrow().children().findFirst().orElseThrow();
    }

    @Override
    public void close() {
        tmux("kill-server");
    }

    private String tmux(Object... arguments) {
        return Child.run(Stream.concat(Stream.of(tmux, "-S", socket), Stream.of(arguments))
                        .toArray())
                .expectExit(0)
                .out();
    }
}

package org.pentad.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOError;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jline.terminal.Attributes;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;
import org.pentad.util.BadInputException;

/** The console on the user's terminal, in raw mode: every key goes to the guest, but for those after Ctrl-A. */
public final class TerminalConsole extends StandardConsole {
    static final int CTRL_A = 1;
    private static final int USUAL_COLUMNS = 80;
    private static final int USUAL_ROWS = 24;
    private static final long POLL_MILLIS = 50;
    private static final String HELP = "Ctrl-A x quits, Ctrl-A c opens the debugger, Ctrl-A Ctrl-A sends Ctrl-A";

    private final Terminal terminal;
    private final Attributes original;

    /** Held by the thread that reads keys for the guest, and by whoever has borrowed the terminal. */
    private final Semaphore keyboard = new Semaphore(1, true);

    /** Present for a guest that reads whole lines. */
    private final @Nullable LineEditor editor;

    private final Size originalSize;
    private final boolean ctrlCEnds;

    private boolean escaped;
    private volatile boolean closed;
    private volatile boolean ctrlCInterrupts;

    /** With {@code ctrlCEnds}, Ctrl-C ends pentad as it ends any program. */
    public TerminalConsole(boolean editsLines, boolean ctrlCEnds) {
        this.ctrlCEnds = ctrlCEnds;
        try {
            terminal = TerminalBuilder.builder()
                    .system(true)
                    .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
                    .providers("jni,exec")
                    .nativeSignals(false)
                    .graphemeCluster(false)
                    .dumb(true)
                    .build();
        } catch (IOException e) {
            throw BadInputException.of("cannot open the terminal", e);
        }
        original = terminal.getAttributes();
        originalSize = terminal.getSize();
        // Without control of the terminal, that stays in line mode and echoes by itself.
        boolean raw = !(terminal instanceof DumbTerminal);
        if (raw && lacksSize()) {
            terminal.setSize(Size.of(USUAL_COLUMNS, USUAL_ROWS));
        }
        editor = editsLines ? new LineEditor(raw ? this::echo : text -> {}) : null;
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "terminal restorer"));
        enterRawMode();
        Streams.say(raw ? HELP : "this terminal cannot be controlled, so keys count only after Enter; " + HELP);
        startReading(this::readKeys);
    }

    private boolean lacksSize() {
        return originalSize.getColumns() == 0 || originalSize.getRows() == 0;
    }

    private void echo(String text) {
        terminal.writer().print(text);
        terminal.flush();
    }

    /** While set, Ctrl-C asks for the debugger, and Ctrl-A Ctrl-C sends it to the guest. */
    void setCtrlCInterrupts(boolean interrupts) {
        ctrlCInterrupts = interrupts;
    }

    /** Takes the terminal, in its usual mode but for signals, away from the guest until {@link #giveBack}. */
    Terminal borrow() {
        keyboard.acquireUninterruptibly();
        Attributes usual = new Attributes(original);
        usual.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        unlessGone(() -> terminal.setAttributes(usual));
        return terminal;
    }

    void giveBack() {
        if (!closed) {
            unlessGone(this::enterRawMode);
        }
        keyboard.release();
    }

    private void enterRawMode() {
        terminal.enterRawMode();
        Attributes raw = terminal.getAttributes();

        raw.setLocalFlag(Attributes.LocalFlag.ISIG, ctrlCEnds && !ctrlCInterrupts);
        raw.setControlChar(Attributes.ControlChar.VMIN, 1);
        raw.setControlChar(Attributes.ControlChar.VTIME, 0);
        terminal.setAttributes(raw);
    }

    private void readKeys() throws IOException, InterruptedException {
        int key = NonBlockingReader.READ_EXPIRED;
        while (key != NonBlockingReader.EOF && !closed) {
            // What is typed after a request is meant for the debugger.
            while (pendingRequest() != Request.NONE) {
                Thread.sleep(POLL_MILLIS / 2);
            }
            keyboard.acquire();
            try {
                key = closed ? NonBlockingReader.EOF : terminal.reader().read(POLL_MILLIS);
            } catch (IllegalStateException | IOError gone) {
                // The terminal has hung up, or JLine has closed it because the process is ending.
                key = NonBlockingReader.EOF;
            } finally {
                keyboard.release();
            }
            if (key >= 0) {
                handle(key);
            }
        }
        ask(Request.QUIT);
    }

    private void handle(int key) throws InterruptedException {
        if (key == CTRL_C && ctrlCInterrupts && !escaped) {
            ask(Request.DEBUG);
        } else if (escaped == (key == CTRL_A) || key == CTRL_C) {
            type(key);
        } else if (escaped) {
            switch (Character.toLowerCase(key)) {
                case 'x' -> ask(Request.QUIT);
                case 'c' -> ask(Request.DEBUG);
                default -> Streams.say(HELP);
            }
        }
        escaped = !escaped && key == CTRL_A;
    }

    private void type(int key) throws InterruptedException {
        String text =
                editor == null ? Character.toString(key) : editor.press(key).orElse(null);
        if (text == null) {
            return;
        }
        if (text.isEmpty()) {
            receive(END);
        }
        for (byte value : text.getBytes(UTF_8)) {
            receive(value & 0xff);
        }
    }

    @Override
    public void close() {
        closed = true;
        awaitLastRead();
        unlessGone(() -> {
            terminal.setAttributes(original);
            if (lacksSize()) {
                terminal.setSize(originalSize);
            }
        });
    }

    /** The run has yet to be saved when the terminal has hung up, or JLine has closed it because of a signal. */
    private static void unlessGone(Runnable change) {
        try {
            change.run();
        } catch (IOError | IllegalStateException gone) {
            // The next read finds that out too, and ends the run.
        }
    }

    /** JLine changes the terminal's mode as a read begins. If that came after the restoring, the user's shell would read an end of input. */
    private void awaitLastRead() {
        try {
            if (keyboard.tryAcquire(1, TimeUnit.SECONDS)) {
                keyboard.release();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

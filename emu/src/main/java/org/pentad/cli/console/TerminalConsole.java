package org.pentad.cli.console;

import java.io.IOError;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import org.jline.terminal.Attributes;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.utils.NonBlockingReader;
import org.pentad.files.BadInputException;

/** The console on the user's terminal, in raw mode: every key goes to the guest, but for those after Ctrl-A. */
public final class TerminalConsole extends StandardConsole {
    private static final int CTRL_A = 1;
    private static final int CTRL_C = 3;
    private static final long POLL_MILLIS = 50;
    private static final String HELP = "Ctrl-A x quits, Ctrl-A c opens the debugger, Ctrl-A Ctrl-A sends Ctrl-A";

    private final Terminal terminal;
    private final Attributes original;

    /** Held by the thread that reads keys for the guest, and by whoever has borrowed the terminal. */
    private final Semaphore keyboard = new Semaphore(1, true);

    private boolean escaped;
    private volatile boolean ctrlCInterrupts;

    public TerminalConsole() {
        try {
            terminal = TerminalBuilder.builder()
                    .system(true)
                    .systemOutput(TerminalBuilder.SystemOutput.SysErrOrSysOut)
                    .provider("jni")
                    .nativeSignals(false)
                    .graphemeCluster(false)
                    .dumb(true)
                    .build();
        } catch (IOException e) {
            throw BadInputException.of("cannot open the terminal", e);
        }
        original = terminal.getAttributes();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close, "terminal restorer"));
        enterRawMode();
        Streams.say(HELP);
        startReading(this::readKeys);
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
        terminal.setAttributes(usual);
        return terminal;
    }

    void giveBack() {
        enterRawMode();
        keyboard.release();
    }

    private void enterRawMode() {
        terminal.enterRawMode();
        Attributes raw = terminal.getAttributes();
        raw.setLocalFlag(Attributes.LocalFlag.ISIG, false);
        raw.setControlChar(Attributes.ControlChar.VMIN, 1);
        raw.setControlChar(Attributes.ControlChar.VTIME, 0);
        terminal.setAttributes(raw);
    }

    private void readKeys() throws IOException, InterruptedException {
        int key = NonBlockingReader.READ_EXPIRED;
        while (key != NonBlockingReader.EOF) {
            // What is typed after a request is meant for the debugger.
            while (pendingRequest() != Request.NONE) {
                Thread.sleep(POLL_MILLIS / 2);
            }
            keyboard.acquire();
            try {
                key = terminal.reader().read(POLL_MILLIS);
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
            for (byte value : Character.toString(key).getBytes(terminal.encoding())) {
                receive(value & 0xff);
            }
        } else if (escaped) {
            switch (Character.toLowerCase(key)) {
                case 'x' -> ask(Request.QUIT);
                case 'c' -> ask(Request.DEBUG);
                default -> Streams.say(HELP);
            }
        }
        escaped = !escaped && key == CTRL_A;
    }

    @Override
    protected boolean isInteractive() {
        return true;
    }

    @Override
    public void close() {
        try {
            terminal.setAttributes(original);
        } catch (IOError | IllegalStateException gone) {
            // The terminal has hung up, or JLine has restored it already.
        }
    }
}

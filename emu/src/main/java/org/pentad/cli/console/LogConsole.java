package org.pentad.cli.console;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** A console that only prints: to a file, which others may read while it grows, or to nowhere. */
public final class LogConsole extends StandardConsole {
    private final Sink log;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    public LogConsole(Sink log) {
        this.log = log;
    }

    public static LogConsole toNowhere() {
        return new LogConsole(new Sink(OutputStream.nullOutputStream(), never -> {}));
    }

    @Override
    protected void print(int value) {
        printed.write(value);
    }

    @Override
    protected void flush() {
        log.write(printed.toByteArray());
        printed.reset();
        super.flush();
    }

    @Override
    boolean isLost() {
        return log.hasFailed();
    }
}

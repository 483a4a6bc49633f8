package org.pentad.cli.console;

import org.pentad.run.session.Console;

/** A console that prints to standard output, and says pentad's own messages on standard error. */
abstract class StandardConsole extends Console {
    @Override
    protected void print(int value) {
        Streams.OUT.write(value);
    }

    @Override
    protected void flush() {
        Streams.OUT.flush();
        if (Streams.OUT.readerHasGone()) {
            ask(Request.QUIT);
        } else if (isLost()) {
            lost();
        }
    }

    boolean isLost() {
        return Streams.OUT.isLost();
    }

    @Override
    public final void say(String message) {
        flush();
        if (Streams.OUT.endLineOnTerminal()) {
            System.err.println();
        }
        Streams.say(message);
    }
}

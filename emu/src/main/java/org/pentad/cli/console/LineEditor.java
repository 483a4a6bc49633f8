package org.pentad.cli.console;

import java.util.Optional;
import java.util.function.Consumer;
import org.jline.utils.WCWidth;

/** Does what a terminal does in line mode, for one that has to be in raw mode to see Ctrl-A: echo, Backspace and Ctrl-U. */
final class LineEditor {
    private static final int CTRL_D = 4;
    private static final int CTRL_U = 21;
    private static final int DELETE = 127;

    private final Consumer<String> echo;
    private final StringBuilder line = new StringBuilder();
    private int lastKey;

    LineEditor(Consumer<String> echo) {
        this.echo = echo;
    }

    /** Returns the text that this key hands to the guest, if any. An empty text is the end of input. */
    Optional<String> press(int key) {
        boolean secondHalf = key == '\n' && lastKey == '\r';
        lastKey = key;
        if (key == CTRL_D) {
            return Optional.of(take());
        }
        if ((key == '\r' || key == '\n') && !secondHalf) {
            echo.accept("\n");
            return Optional.of(take() + "\n");
        }
        if (key == DELETE || key == '\b') {
            erase();
        } else if (key == CTRL_U) {
            while (!line.isEmpty()) {
                erase();
            }
        } else if (key >= ' ' || key == '\t') {
            line.appendCodePoint(key);
            echo.accept(Character.toString(key));
        }
        return Optional.empty();
    }

    private String take() {
        String text = line.toString();
        line.setLength(0);
        return text;
    }

    private void erase() {
        if (!line.isEmpty()) {
            int last = line.codePointBefore(line.length());
            line.setLength(line.length() - Character.charCount(last));
            echo.accept("\b \b".repeat(Math.max(1, WCWidth.wcwidth(last))));
        }
    }
}

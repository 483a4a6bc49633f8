package org.pentad.debug.command;

import java.util.List;
import java.util.function.Consumer;

/**
 * A command of the debugger.
 *
 * @param names its name, and then its short forms
 * @param arguments what follows the name in its help: empty if it takes nothing, in brackets if it may
 */
record Command(List<String> names, String arguments, String summary, Consumer<Call> action) {
    /** {@code format} is what follows a slash after the name. */
    record Call(String format, String text) {}

    /** The names are separated by blanks. */
    Command(String names, String arguments, String summary, Consumer<Call> action) {
        this(List.of(names.split(" ")), arguments, summary, action);
    }

    String name() {
        return names.get(0);
    }

    String usage() {
        return name() + (takesFormat() || arguments.isEmpty() ? "" : " ") + arguments;
    }

    boolean takesFormat() {
        return arguments.startsWith("[/");
    }

    boolean needsText() {
        return !arguments.replaceAll("\\[[^]]*]+", "").isBlank();
    }
}

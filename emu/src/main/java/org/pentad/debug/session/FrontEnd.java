package org.pentad.debug.session;

import java.util.Optional;
import org.pentad.debug.TimelineHost;
import org.pentad.debug.command.Debugger;

/** The person or script at pentad's own terminal or pipes. */
public interface FrontEnd extends TimelineHost {
    /** Whether the whole run is to end. Then it is {@link #interrupted} too. */
    boolean quits();

    /** Makes {@link #interrupted} false again. */
    void acceptInterrupt();

    /** The next command, or empty when there will be none. The keyboard is the debugger's until {@link #leavePrompt}. */
    Optional<String> readCommand(Debugger debugger);

    void leavePrompt();

    /** Shows a line of a command's result. */
    void print(String line);

    /** Shows an error, or a remark of pentad's own. */
    void say(String message);
}

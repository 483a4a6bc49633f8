package org.pentad.program.asm;

import java.util.List;
import org.pentad.util.BadInputException;

/** Source that does not assemble. The message has a line for each error. */
public final class AssemblyErrors extends BadInputException {
    private static final long serialVersionUID = 1L;

    /** How many lines that is. */
    public final int count;

    AssemblyErrors(List<String> lines) {
        this(String.join("\n", lines), lines.size());
    }

    private AssemblyErrors(String message, int count) {
        super(message);
        this.count = count;
    }

    /** With more lines, which are no errors. */
    AssemblyErrors withNotes(List<String> notes) {
        return notes.isEmpty() ? this : new AssemblyErrors(getMessage() + "\n" + String.join("\n", notes), count);
    }
}

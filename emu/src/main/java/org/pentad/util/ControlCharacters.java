package org.pentad.util;

/** The characters that no text has. Editors do not show them, so a message has to. */
public final class ControlCharacters {
    private static final char ESCAPE = '\u001b';

    private ControlCharacters() {}

    static boolean isOne(int c) {
        return c < ' ' && !Character.isWhitespace(c) && c != ESCAPE;
    }

    /** Refuses a text that has any, and names the first. */
    public static void refuse(Object file, String text) {
        refuse(file, 1, text);
    }

    /** The same for a part of a file, which starts with that line. */
    public static void refuse(Object file, long firstLine, String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (isOne(c)) {
                long line = firstLine
                        + text.chars().limit(at).filter(each -> each == '\n').count();
                long more = text.chars()
                        .skip(at + 1L)
                        .filter(ControlCharacters::isOne)
                        .count();
                throw new BadInputException("%s:%d:%d: expected text, found %s%s; delete %s"
                        .formatted(
                                file,
                                line,
                                at - text.lastIndexOf('\n', at),
                                c == 0
                                        ? "a NUL byte (0x00)"
                                        : "the control character 0x%02x (Ctrl-%c)".formatted((int) c, '@' + c),
                                more == 0 ? "" : ", and " + more + " more after it",
                                more == 0 ? "it" : "them"));
            }
        }
    }
}

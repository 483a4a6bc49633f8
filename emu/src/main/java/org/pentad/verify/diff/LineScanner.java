package org.pentad.verify.diff;

import java.io.IOException;
import java.io.Reader;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** A cursor over the lines of a text of any length. It makes no object for a line that nobody wants. */
final class LineScanner {
    /** The rest of a longer line is skipped. */
    static final int MAX_LINE = 4096;

    private static final Pattern BROKEN_NUMBER = Pattern.compile("\\p{XDigit}[\\x00-\\x08]++\\p{XDigit}");

    private final Reader reader;
    private final char[] buffer = new char[1 << 16];
    private final char[] line = new char[MAX_LINE];
    private int buffered;
    private int taken;
    private boolean afterReturn;
    private int length;
    private long number;

    /** The index in the line of the next character. */
    int position;

    LineScanner(Reader reader) {
        this.reader = reader;
    }

    /** Moves to the start of the next line, if there is one. */
    boolean nextLine() throws IOException {
        length = 0;
        position = 0;
        number++;
        while (hasMore()) {
            char c = buffer[taken++];
            boolean secondHalf = c == '\n' && afterReturn;
            afterReturn = c == '\r';
            if (c != '\n' && c != '\r') {
                if (length < MAX_LINE) {
                    line[length++] = c;
                }
            } else if (!secondHalf) {
                return true;
            }
        }
        return length > 0;
    }

    /** Whether any text follows this line. */
    boolean hasMore() throws IOException {
        if (taken == buffered) {
            buffered = Math.max(0, reader.read(buffer));
            taken = 0;
        }
        return taken < buffered;
    }

    long lineNumber() {
        return number;
    }

    /** The line, if a control character stands between two of its digits. */
    Optional<String> withBrokenNumber() {
        for (int i = 1; i < length; i++) {
            if (line[i] < '\t' && HexFormat.isHexDigit(line[i - 1])) {
                return Optional.of(new String(line, 0, length)).filter(BROKEN_NUMBER.asPredicate());
            }
        }
        return Optional.empty();
    }

    /** 0 outside the line. */
    char at(int index) {
        return index >= 0 && index < length ? line[index] : 0;
    }

    char peek() {
        return at(position);
    }

    boolean atEnd() {
        return position >= length;
    }

    /** Skips blanks, and then this character if it comes next. */
    boolean take(char wanted) {
        skipBlanks();
        boolean found = peek() == wanted;
        position += found ? 1 : 0;
        return found;
    }

    /** Moves after the next such character, if the line has one. */
    boolean seek(char wanted) {
        while (position < length) {
            if (line[position++] == wanted) {
                return true;
            }
        }
        return false;
    }

    void skipBlanks() {
        while (position < length && isBlank(line[position])) {
            position++;
        }
    }

    /** Appending to a file can leave a byte-order mark within it, and DOS's end-of-file mark after it. */
    static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\u001a' || (c > '~' && (c == '\ufeff' || Character.isSpaceChar(c)));
    }

    /** The line from an index up to the cursor. */
    String textFrom(int start) {
        return new String(line, start, position - start);
    }
}

package org.pentad.verify.diff;

import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.verify.diff.LogLine.Unknown;

/** Picks the write lines out of a simulator's output. The first one decides the format. */
final class LineParser {
    private static final int WORD_DIGITS = 8;
    private static final int REGISTER_DIGITS = 2;
    private static final int MAX_TIME_DIGITS = 15;
    private static final int DECIMAL = 10;
    private static final int HEXADECIMAL = 16;

    private final String name;
    private final LineScanner in;
    private @Nullable LogFormat format;

    // What is known of the line so far.
    private Unknown unknown = Unknown.NONE;
    private boolean wellFormed;

    LineParser(String name, LineScanner in) {
        this.name = name;
        this.in = in;
    }

    /** Null at the end. Lines that the golden format flags as not to be compared are left out. */
    @Nullable
    LogLine next() throws IOException {
        while (in.nextLine()) {
            refuseDamagedWrite();
            LogLine line = format != LogFormat.GOLDEN ? buaaLine() : null;
            if (line == null && format != LogFormat.BUAA) {
                line = goldenLine();
            }
            if (line != null) {
                format = line.format();
                return line;
            }
        }
        return null;
    }

    /** The write would be cut short or skipped, and the CPU blamed. Other lines may hold anything. */
    private void refuseDamagedWrite() {
        String text = in.withBrokenNumber().orElse(null);
        if (text != null && (text.contains("<=") || text.matches("[\\p{XDigit}\\x00- ]++"))) {
            ControlCharacters.refuse(name, in.lineNumber(), text);
        }
    }

    private @Nullable LogLine buaaLine() throws IOException {
        while (in.seek('@')) {
            int start = in.position - 1;
            begin();
            int pc = number(Unknown.PC, HEXADECIMAL, 1, WORD_DIGITS);
            if (wellFormed && in.take(':')) {
                boolean store = in.take('*');
                if (store || in.take('$')) {
                    return restOfWrite(start, pc, store);
                }
            }
        }
        return null;
    }

    private @Nullable LogLine restOfWrite(int start, int pc, boolean store) throws IOException {
        int target = store
                ? number(Unknown.TARGET, HEXADECIMAL, 1, WORD_DIGITS)
                : number(Unknown.TARGET, DECIMAL, 1, REGISTER_DIGITS);
        wellFormed &= in.take('<') && in.take('=');
        int value = number(Unknown.VALUE, HEXADECIMAL, 1, WORD_DIGITS);
        if (wellFormed) {
            return line(timeBefore(start), LogFormat.BUAA, new Write(pc, store, target, value), start);
        }
        // A simulator that is stopped may leave half a line.
        if (!in.hasMore()) {
            return null;
        }
        throw new BadInputException(("%s:%d: this starts like a write, but is neither '@00003000: $ 1 <= 0000000f' nor"
                        + " '@00003004: *00000008 <= 0000000f'; print the register with %%d and the rest with %%h")
                .formatted(name, in.lineNumber()));
    }

    private @Nullable LogLine goldenLine() {
        in.position = 0;
        in.take('#');
        in.skipBlanks();
        int start = in.position;
        if (!in.take('1') || !LineScanner.isBlank(in.peek())) {
            return null;
        }
        begin();
        int pc = number(Unknown.PC, HEXADECIMAL, WORD_DIGITS, WORD_DIGITS);
        int register = number(Unknown.TARGET, HEXADECIMAL, 1, REGISTER_DIGITS);
        int value = number(Unknown.VALUE, HEXADECIMAL, 1, WORD_DIGITS);
        LogLine line = line(LogLine.UNTIMED, LogFormat.GOLDEN, new Write(pc, false, register, value), start);
        in.skipBlanks();
        return wellFormed && in.atEnd() ? line : null;
    }

    private void begin() {
        unknown = Unknown.NONE;
        wellFormed = true;
    }

    private LogLine line(long time, LogFormat as, Write write, int start) {
        return new LogLine(in.lineNumber(), time, as, write, unknown, in.textFrom(start));
    }

    private int number(Unknown field, int radix, int fewestDigits, int mostDigits) {
        in.skipBlanks();
        // In a word of eight digits, "0x" is a 0 and an unknown digit.
        if (in.peek() == '0' && in.at(in.position + 1) == 'x' && hasDigits(in.position + 2, WORD_DIGITS)) {
            in.position += 2;
        }
        int start = in.position;
        int value = 0;
        for (char c = in.peek(); isDigit(c); c = in.peek()) {
            int digit = HexFormat.isHexDigit(c) ? HexFormat.fromHexDigit(c) : -1;
            if (digit < 0 && unknown == Unknown.NONE) {
                unknown = field;
            }
            wellFormed &= digit < radix;
            value = value * radix + Math.max(digit, 0);
            in.position++;
        }
        int digits = in.position - start;
        wellFormed &= digits >= fewestDigits && digits <= mostDigits;
        return value;
    }

    private boolean hasDigits(int start, int count) {
        int end = start;
        while (isDigit(in.at(end))) {
            end++;
        }
        return end - start == count;
    }

    private static boolean isDigit(char c) {
        return HexFormat.isHexDigit(c) || c == 'x' || c == 'X' || c == 'z' || c == 'Z';
    }

    /** Such as {@code 38}, or {@code 38.500 ns} from {@code $timeformat}. */
    private long timeBefore(int at) {
        int end = withoutBlanks(at);
        if (in.at(end - 1) == 's') {
            end = withoutBlanks(end - (Character.isLetter(in.at(end - 2)) ? 2 : 1));
        }
        int point = withoutDigits(end);
        point = in.at(point - 1) == '.' && point < end ? point - 1 : end;
        int start = withoutDigits(point);
        if (start == point || point - start > MAX_TIME_DIGITS) {
            return LogLine.UNTIMED;
        }
        long time = 0;
        for (int i = start; i <= point + LogLine.TIME_DECIMALS; i++) {
            if (i != point) {
                time = time * DECIMAL + (i < end ? in.at(i) - '0' : 0);
            }
        }
        return time;
    }

    private int withoutBlanks(int end) {
        int index = end;
        while (LineScanner.isBlank(in.at(index - 1))) {
            index--;
        }
        return index;
    }

    private int withoutDigits(int end) {
        int index = end;
        while (in.at(index - 1) >= '0' && in.at(index - 1) <= '9') {
            index--;
        }
        return index;
    }
}

package org.pentad.run.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pentad.util.BadInputException;
import org.pentad.util.ControlCharacters;
import org.pentad.util.DecodedText;
import org.pentad.util.FileGuard;
import org.pentad.util.Names;
import org.pentad.util.TextFiles;

/** A dialogue with the guest: each line is a {@link Verb} and its text. */
public record Script(List<Line> lines) {
    public static final Script EMPTY = new Script(List.of());

    public enum Verb {
        EXPECT,
        /** The same, but the echo of what is typed does not count. */
        EXPECT_OUTPUT,
        SEND,
        FAIL,
        // These are for the board's panel; see PanelStep.
        SET,
        PRESS,
        HOLD,
        RELEASE,
        TYPE,
        AWAIT,
        WAIT;

        boolean setsInput() {
            return this == SET || this == HOLD || this == RELEASE;
        }

        boolean isForPanel() {
            return compareTo(SET) >= 0;
        }
    }

    /** {@code place} is its file and line. */
    public record Line(Verb verb, String text, String place) {}

    boolean endsWith(Verb verb) {
        return !lines.isEmpty() && lines.get(lines.size() - 1).verb == verb;
    }

    /** Several files are played one after the other. */
    public static Script read(List<Path> files, FileGuard guard) {
        return new Script(files.stream()
                .flatMap(file -> read(guard.named(file), guard).lines.stream())
                .toList());
    }

    public static Script read(Path file) {
        return read(file, FileGuard.unconfined());
    }

    private static boolean isComment(String line) {
        return line.matches("(?s)[\\s\\h]*(#.*)?");
    }

    private static Script read(Path file, FileGuard guard) {
        DecodedText decoded = TextFiles.read(file, guard.encoding());
        guard.checkEncoding(file, decoded, line -> isComment(line) ? "" : line);
        List<Line> lines = new ArrayList<>();
        Pattern syntax = Pattern.compile("(?is)\\h*("
                + Stream.of(Verb.values()).map(Names::of).collect(Collectors.joining("|")) + ")(?:\\h(.*))?");
        int number = 0;
        for (String line : decoded.text().lines().toList()) {
            number++;
            if (isComment(line)) {
                continue;
            }
            Matcher parts = syntax.matcher(line);
            // A guest may be sent any byte, and may print a backspace. An awaited NUL is damage.
            if (!parts.matches() || (line.indexOf(0) >= 0 && !parts.group(1).equalsIgnoreCase("send"))) {
                ControlCharacters.refuse(file, number, line);
                throw new BadInputException(
                        ("%s:%d: a line starts with expect, expect-output, send or fail, and this one is '%.40s'."
                                        + " For a panel, there are set, press, hold, release, type, await and wait")
                                .formatted(file, number, line));
            }
            Verb verb = Names.parse(Verb.class, parts.group(1));
            String text = Objects.requireNonNullElse(parts.group(2), "");
            if (text.isEmpty() && verb != Verb.SEND) {
                throw new BadInputException("%s:%d: '%s' needs a text".formatted(file, number, parts.group(1)));
            }
            // Text that is pasted from a page has no-break spaces, which no shell takes for blanks.
            lines.add(new Line(verb, verb == Verb.SEND ? text.replace('\u00a0', ' ') : text, file + ":" + number));
        }
        if (lines.isEmpty()) {
            throw new BadInputException(
                    file + ": the script is empty; write lines of expect TEXT, send TEXT or fail TEXT");
        }
        return new Script(List.copyOf(lines));
    }
}

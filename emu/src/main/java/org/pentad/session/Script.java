package org.pentad.session;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pentad.files.BadInputException;
import org.pentad.files.TextFiles;

/** A dialogue with the guest: lines of {@code expect TEXT}, {@code send TEXT} and {@code fail TEXT}. */
public record Script(List<ScriptLine> lines) {
    public static final Script EMPTY = new Script(List.of());

    public enum Verb {
        EXPECT,
        SEND,
        FAIL
    }

    public record ScriptLine(Verb verb, String text) {}

    public static Script read(Path file) {
        List<ScriptLine> lines = new ArrayList<>();
        Pattern syntax = Pattern.compile("(?is)\\h*(expect|send|fail)(?:\\h(.*))?");
        int number = 0;
        for (String line : TextFiles.read(file).lines().toList()) {
            number++;
            if (line.isBlank() || line.strip().startsWith("#")) {
                continue;
            }
            Matcher parts = syntax.matcher(line);
            if (!parts.matches()) {
                throw new BadInputException("%s:%d: a line starts with expect, send or fail, and this one is '%.40s'"
                        .formatted(file, number, line));
            }
            Verb verb = Verb.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
            String text = Objects.requireNonNullElse(parts.group(2), "");
            if (text.isEmpty() && verb != Verb.SEND) {
                throw new BadInputException("%s:%d: '%s' needs a text".formatted(file, number, parts.group(1)));
            }
            lines.add(new ScriptLine(verb, text));
        }
        if (lines.isEmpty()) {
            throw new BadInputException(
                    file + ": the script is empty; write lines of expect TEXT, send TEXT or fail TEXT");
        }
        return new Script(List.copyOf(lines));
    }
}

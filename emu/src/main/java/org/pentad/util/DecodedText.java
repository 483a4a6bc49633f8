package org.pentad.util;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.charset.Charset;
import java.util.Optional;

/** A file's text, with {@code \n} line endings, and how its encoding was chosen. */
public record DecodedText(String text, Charset charset, Basis basis) {
    public enum Basis {
        /** It is Unicode, or is in the encoding that the user has named. */
        KNOWN,
        GUESSED,
        /** The user has named the encoding, although the file is valid UTF-8. */
        NAMED_OVER_UTF_8
    }

    private static final char REPLACEMENT = '\ufffd';
    private static final int MAX_QUOTED = 40;

    /** False if no part of it can get a {@link #doubt}. */
    public boolean hasDoubts() {
        return basis != Basis.KNOWN || text.indexOf(REPLACEMENT) >= 0;
    }

    /** A remark, if a part of the text that matters to the user may have been misread. {@code place} is its file and line. */
    public Optional<String> doubt(String place, String part) {
        if (!hasDoubts() || US_ASCII.newEncoder().canEncode(part)) {
            return Optional.empty();
        }
        String name = charset.name().equals("GB18030") ? "GBK" : charset.name();
        String quoted = Printable.of(excerpt(part));
        return switch (basis) {
            case GUESSED ->
                Optional.of("%s: the file is not UTF-8, and is read as %s: %s. If that is wrong, add --encoding NAME"
                        .formatted(place, name, quoted));
            case NAMED_OVER_UTF_8 ->
                Optional.of(
                        "%s: the file looks like UTF-8, but is read as %s: %s. If that is wrong, leave out --encoding"
                                .formatted(place, name, quoted));
            case KNOWN ->
                part.indexOf(REPLACEMENT) < 0
                        ? Optional.empty()
                        : Optional.of(
                                "%s: a character is not valid %s: %s. Type it again, or name the file's encoding with --encoding"
                                        .formatted(place, name, quoted));
        };
    }

    /** Around the first character that is not ASCII. */
    private static String excerpt(String part) {
        int first = (int) part.chars().takeWhile(c -> c <= Byte.MAX_VALUE).count();
        int start = Math.max(0, first - MAX_QUOTED / 2);
        int end = Math.min(part.length(), start + MAX_QUOTED);
        return (start > 0 ? "..." : "") + part.substring(start, end) + (end < part.length() ? "..." : "");
    }
}

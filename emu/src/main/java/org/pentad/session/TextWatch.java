package org.pentad.session;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Looks for a text in a stream of bytes, from the moment at which it is made. */
final class TextWatch {
    final String text;

    private final byte[] wanted;

    /** Knuth, Morris and Pratt: how much of the text is still matched after a mismatch. */
    private final int[] fallback;

    private int matched;

    /** Whether the last byte, a blank, stands for any white space. */
    private final boolean looseEnd;

    TextWatch(String text) {
        this(text, false);
    }

    /** In a script, blanks at the end of a line may be a prompt's or an editor's, so they match any one white space. */
    static TextWatch ofScriptLine(String text) {
        String bare = text.stripTrailing();
        return bare.length() < text.length() ? new TextWatch(bare + " ", true) : new TextWatch(text);
    }

    private TextWatch(String text, boolean looseEnd) {
        this.text = text;
        this.looseEnd = looseEnd;
        wanted = text.getBytes(UTF_8);
        fallback = new int[wanted.length + 1];
        for (int i = 1; i < wanted.length; i++) {
            fallback[i + 1] = extend(fallback[i], wanted[i]);
        }
    }

    /** Whether the text ends with this byte. */
    boolean sees(int value) {
        boolean ends = looseEnd && matched == wanted.length - 1 && Character.isWhitespace(value);
        matched = extend(matched, (byte) (ends ? ' ' : value));
        return matched == wanted.length;
    }

    private int extend(int length, byte next) {
        int at = length;
        while (at > 0 && (at == wanted.length || wanted[at] != next)) {
            at = fallback[at];
        }
        return wanted[at] == next ? at + 1 : 0;
    }
}

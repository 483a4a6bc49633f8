package org.pentad.util;

import java.nio.charset.Charset;
import java.util.regex.Pattern;

/**
 * Tells GBK from Windows-1252 by how much of a text looks usual in each. Most Western text is valid GBK too, since an accented letter
 * and the letter after it make a rare Chinese character. One word has to be enough, so it goes by spelling and not by frequencies.
 */
final class EncodingGuess {
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** GBK is a part of it. */
    static final Charset CHINESE = Charset.forName("GB18030");

    private static final String SMALL = "[ß-ïñ-öø-üœ]";
    private static final String CAPITAL = "[À-ÏÑ-ÖØ-ÜŒ]";
    private static final String OPENING = "[¡¿«‘“„\u00a0]";
    private static final String CLOSING = "[»’”…\u00a0]";

    /** Between ASCII characters: one sign or letter, two letters in a word as in "ação", or a letter at a quotation mark. */
    private static final Pattern USUAL_WESTERN = Pattern.compile("(?<!\\P{ASCII})(?:"
            + String.join(
                    "|",
                    "[^\\p{ASCII}\ufffd]",
                    "(?<=[A-Za-z])" + SMALL + "{2}",
                    SMALL + "{2}(?=[a-z])",
                    "(?<=[A-Z])Ç[ÃÕ](?=[OE])",
                    OPENING + "(?:" + SMALL + "|" + CAPITAL + ")(?=[a-z])",
                    "(?<=[A-Za-z])" + SMALL + CLOSING,
                    "«\u00a0|\u00a0»|\u00a0{2,}+")
            + ")(?!\\P{ASCII})");

    // GB 2312 has its punctuation in the rows from 0xa1, its 3,755 common characters from 0xb0, and rarer ones from
    // 0xd8.
    private static final int FIRST_BYTE = 0xa1;
    private static final int LAST_PUNCTUATION_ROW = 0xa3;
    private static final int FIRST_COMMON_ROW = 0xb0;
    private static final int LAST_COMMON_ROW = 0xd7;

    private EncodingGuess() {}

    /** For bytes that are not Unicode. */
    static Charset of(byte[] bytes) {
        int western = westernBytes(bytes);
        int chinese = chineseBytes(bytes);
        // "ÇÃ" is a common Chinese character too, but seldom stands before an O.
        return western >= chinese && western > 0 ? WESTERN : CHINESE;
    }

    private static int westernBytes(byte[] bytes) {
        return USUAL_WESTERN
                .matcher(new String(bytes, WESTERN))
                .results()
                .mapToInt(match -> match.end() - match.start())
                .sum();
    }

    /** A rarer character counts half, unless its second byte is ASCII. */
    private static int chineseBytes(byte[] bytes) {
        int usual = 0;
        for (int i = 0; i + 1 < bytes.length; i += bytes[i] < 0 ? 2 : 1) {
            if (bytes[i] < 0 && bytes[i + 1] < 0) {
                usual += isCommon(Byte.toUnsignedInt(bytes[i]), Byte.toUnsignedInt(bytes[i + 1])) ? 2 : 1;
            }
        }
        return usual;
    }

    private static boolean isCommon(int row, int cell) {
        return cell >= FIRST_BYTE
                && ((row >= FIRST_BYTE && row <= LAST_PUNCTUATION_ROW)
                        || (row >= FIRST_COMMON_ROW && row <= LAST_COMMON_ROW));
    }
}

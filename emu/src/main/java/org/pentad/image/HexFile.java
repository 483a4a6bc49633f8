package org.pentad.image;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pentad.files.BadInputException;
import org.pentad.files.Sizes;
import org.pentad.isa.Isa;

/** Reads machine code as text: MARS's dump, Logisim's image, Verilog's {@code $readmemh} and Xilinx's {@code .coe}. */
public final class HexFile {
    public static final int TEXT_START = 0x3000;
    public static final int MAX_WORDS = Sizes.MIB;

    private static final int HEX = 16;
    private static final int DECIMAL = 10;
    private static final int BINARY = 2;
    private static final int WORD_DIGITS = 8;
    private static final long MAX_WORD = 0xffffffffL;
    private static final int SAMPLE_TOKENS = 64;
    private static final int MAX_QUOTED = 40;
    private static final String RADIX_KEY = "memory_initialization_radix";
    private static final String VECTOR_KEY = "memory_initialization_vector";

    /** A comment, or in group 1 a word. In a .coe file a semicolon both ends a setting and starts a comment. */
    private static final Pattern TOKEN = Pattern.compile(
            "(?:#|;(?!\\h*+(?i:memory_init))|//)[^\\n]*+|/\\*(?s:.*?)(?:\\*/|\\z)|(/?[^\\s\\h,=;#/]++|/)");

    private static final Pattern WHOLE_WORD =
            Pattern.compile("(?:\\d+\\*|@)(?:0x)?[\\da-f_]+|0x[\\da-f_]+|[\\da-f_]{8,}|\\d[\\da-f]*");

    private final String name;
    private final String text;
    private final Matcher tokens;
    private String token = "";
    private int tokenStart;
    private int radix = HEX;
    private int[] words = new int[Sizes.KIB];
    private int next;
    private int count;
    private long written;
    private int firstAddress;

    private HexFile(String name, String text) {
        this.name = name;
        this.text = text;
        this.tokens = TOKEN.matcher(text);
    }

    /** True also of a file with a mistake in it, so that {@link #read} can name the line. */
    public static boolean looksLikeHex(String text) {
        return new HexFile("", text).startsLikeHex();
    }

    public static Program read(String name, String text) {
        Segment code = new Segment(TEXT_START, new HexFile(name, text).bytes(), true);
        return new Program(
                name, Program.Format.HEX, Isa.MIPS32, TEXT_START, List.of(code), new byte[0], () -> DebugInfo.NONE);
    }

    private boolean startsLikeHex() {
        int numbers = 0;
        int seen = 0;
        for (; seen < SAMPLE_TOKENS && advance(); seen++) {
            if (seen == 0 && (token.equals("v2.0") || token.equals(RADIX_KEY) || token.equals(VECTOR_KEY))) {
                return true;
            }
            // Assembly, such as ".word 1, 2, 3", can be mostly numbers too.
            if (token.startsWith(".") || token.startsWith("$") || token.endsWith(":")) {
                return false;
            }
            numbers += WHOLE_WORD.matcher(token).matches() ? 1 : 0;
        }
        return 2 * numbers > seen;
    }

    private byte[] bytes() {
        while (advance()) {
            switch (token) {
                case "v2.0" -> logisimHeader();
                case RADIX_KEY -> radix();
                case VECTOR_KEY -> {}
                default -> entry();
            }
        }
        if (count == 0) {
            throw new BadInputException(name + ": holds no words; write one hexadecimal instruction a line");
        }
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asIntBuffer().put(words, 0, count);
        return bytes.array();
    }

    private boolean advance() {
        while (tokens.find()) {
            if (tokens.start(1) >= 0) {
                token = tokens.group(1).toLowerCase(Locale.ROOT);
                tokenStart = tokens.start(1);
                return true;
            }
        }
        return false;
    }

    private void logisimHeader() {
        if (!advance() || !token.equals("raw")) {
            throw error("is not the end of Logisim's header; write v2.0 raw");
        }
    }

    private void radix() {
        radix = advance() ? (int) number(token, DECIMAL) : 0;
        if (radix != HEX && radix != DECIMAL && radix != BINARY) {
            throw error("is not a radix; write 2, 10 or 16");
        }
    }

    private void entry() {
        int star = token.indexOf('*');
        if (token.startsWith("@")) {
            seek(number(token.substring(1), HEX));
        } else if (star >= 0) {
            put(number(token.substring(0, star), DECIMAL), number(token.substring(star + 1), radix));
        } else {
            put(1, number(token, radix));
        }
    }

    /** An address counts words. A memory that is indexed by PC / 4 starts at {@code @c00}, any other at {@code @0}. */
    private void seek(long address) {
        if (count == 0 && address == TEXT_START / Integer.BYTES) {
            firstAddress = (int) address;
        }
        long index = address - firstAddress;
        requireRoom(index);
        next = (int) index;
    }

    private void put(long times, long word) {
        requireRoom(next + times);
        // Runs that go back over the same words could otherwise keep us busy for hours.
        written += times;
        requireRoom(written);
        int end = next + (int) times;
        if (end > words.length) {
            words = Arrays.copyOf(words, Math.max(end, 2 * words.length));
        }
        Arrays.fill(words, next, end, (int) word);
        next = end;
        count = Math.max(count, end);
    }

    private void requireRoom(long end) {
        if (end < 0 || end > MAX_WORDS) {
            throw error("lies outside the limit of " + MAX_WORDS + " words; correct it or shorten the program");
        }
    }

    private long number(String numeral, int base) {
        String digits = (base == HEX && numeral.startsWith("0x") ? numeral.substring(2) : numeral).replace("_", "");
        if (digits.isEmpty()) {
            throw error("lacks a number; write words such as 3c011234");
        }
        long value = 0;
        for (int i = 0; i < digits.length(); i++) {
            int digit = Character.digit(digits.charAt(i), base);
            if (digit < 0) {
                throw error("is not a " + (base == HEX ? "hexadecimal" : "base-" + base) + " number; correct it");
            }
            value = value * base + digit;
            if (value > MAX_WORD || (base == HEX && i == WORD_DIGITS)) {
                throw error("is wider than 32 bits; write at most " + WORD_DIGITS + " hexadecimal digits a word");
            }
        }
        return value;
    }

    private BadInputException error(String cause) {
        long line = 1 + text.chars().limit(tokenStart).filter(c -> c == '\n').count();
        String quoted = token.length() > MAX_QUOTED ? token.substring(0, MAX_QUOTED) + "..." : token;
        return new BadInputException(name + ":" + line + ": '" + quoted.replaceAll("\\p{Cc}", "?") + "' " + cause);
    }
}

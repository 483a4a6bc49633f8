package org.pentad.util;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The one place where bytes become text: byte-order marks, UTF-16 with or without one, older encodings, and any line ending. */
public final class TextFiles {
    public static final int MAX_BYTES = 16 * Sizes.MIB;

    private static final int SAMPLE_BYTES = 64 * Sizes.KIB;

    /** Eight instructions. Most have a byte that is a control character. */
    private static final int HEAD_CHARACTERS = 32;

    private static final int SHORTEST_DAMAGED_TEXT = 16;
    private static final char BYTE_ORDER_MARK = '\ufeff';
    private static final char REPLACEMENT = '\ufffd';
    private static final String DOS_END_OF_FILE = "\u001a";

    private TextFiles() {}

    /** With no encoding, it is told from the bytes. */
    public static DecodedText read(Path file, @Nullable Charset encoding) {
        return decode(InputFiles.readUnpacked(file, MAX_BYTES), encoding);
    }

    public static String decode(byte[] bytes) {
        return decode(bytes, null).text();
    }

    /** A file that shows itself to be UTF-16, or has a byte-order mark, is read so whatever {@code encoding} is. */
    public static DecodedText decode(byte[] bytes, @Nullable Charset encoding) {
        Charset charset = markedCharset(bytes);
        DecodedText.Basis basis = DecodedText.Basis.KNOWN;
        if (charset == null && encoding != null) {
            charset = encoding;
            basis = !encoding.equals(UTF_8) && decodes(bytes, UTF_8) ? DecodedText.Basis.NAMED_OVER_UTF_8 : basis;
        } else if (charset == null && (decodes(bytes, UTF_8) || isDamagedUtf8(bytes))) {
            charset = UTF_8;
        } else if (charset == null) {
            charset = EncodingGuess.of(bytes);
            basis = DecodedText.Basis.GUESSED;
        }
        String text = characters(bytes, charset)
                .replace(String.valueOf(BYTE_ORDER_MARK), "")
                .replace(DOS_END_OF_FILE, "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return new DecodedText(text, charset, basis);
    }

    /** Half a Chinese character must not take the line end or the quotation mark after it along, as it does in Java's decoder. */
    private static String characters(byte[] bytes, Charset charset) {
        if (charset.name().startsWith("UTF-")) {
            return new String(bytes, charset);
        }
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length * (int) Math.ceil(decoder.maxCharsPerByte()));
        while (decoder.decode(in, out, true).isError()) {
            in.get();
            out.put(REPLACEMENT);
        }
        decoder.flush(out);
        return out.flip().toString();
    }

    /** For text of any length. With no encoding, it is told from the start. */
    public static BufferedReader open(InputStream stream, @Nullable Charset encoding) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(SAMPLE_BYTES);
        return reader(in, in.readNBytes(SAMPLE_BYTES), encoding);
    }

    /** For a pipe whose writer waits for answers. The encoding is told from what comes first, however little. */
    public static BufferedReader openDialogue(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(SAMPLE_BYTES);
        byte[] sample = new byte[SAMPLE_BYTES];
        return reader(in, Arrays.copyOf(sample, Math.max(0, in.read(sample))), null);
    }

    private static BufferedReader reader(InputStream in, byte[] sample, @Nullable Charset encoding) throws IOException {
        DecodedText start = decode(sample, encoding);
        // Each byte is a character of its own in this one, so none can swallow a line end.
        Charset charset = start.basis() == DecodedText.Basis.GUESSED && !decodes(sample, start.charset())
                ? EncodingGuess.WESTERN
                : start.charset();
        in.reset();
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset), SAMPLE_BYTES);
        reader.mark(1);
        if (reader.read() != BYTE_ORDER_MARK) {
            reader.reset();
        }
        return reader;
    }

    /** Whether the bytes are text in any of the encodings above, perhaps with stray {@link ControlCharacters}, rather than a binary. */
    public static boolean isText(byte[] bytes) {
        String start = decode(Arrays.copyOf(bytes, Math.min(bytes.length, SAMPLE_BYTES)));
        long controls = start.chars().filter(ControlCharacters::isOne).count();
        if (controls == 0) {
            return true;
        }
        // Machine code may be followed by any amount of text, but does not start with it. Packed data is mostly not
        // ASCII.
        long inHead = start.chars()
                .limit(HEAD_CHARACTERS)
                .filter(c -> ControlCharacters.isOne(c) || c == REPLACEMENT)
                .count();
        long ascii = start.chars().filter(c -> c <= Byte.MAX_VALUE).count() - controls;
        return start.length() >= SHORTEST_DAMAGED_TEXT
                && inHead <= 1
                && start.indexOf('\n') >= 0
                && ascii > 2 * (start.length() - controls - ascii);
    }

    private static @Nullable Charset markedCharset(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xff, 0xfe) || mostlyAsciiPairs(bytes, 1)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xfe, 0xff) || mostlyAsciiPairs(bytes, 0)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xef, 0xbb, 0xbf) ? UTF_8 : null;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) mark[i]) {
                return false;
            }
        }
        return true;
    }

    private static boolean mostlyAsciiPairs(byte[] bytes, int zeroAt) {
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int ascii = 0;
        for (int i = 0; i < 2 * pairs; i += 2) {
            if (bytes[i + zeroAt] == 0 && bytes[i + 1 - zeroAt] > 0) {
                ascii++;
            }
        }
        return 2 * ascii > pairs;
    }

    /** Text in another encoding is seldom valid UTF-8 by chance, so a few stray bytes do not rule UTF-8 out. */
    private static boolean isDamagedUtf8(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        long stray = text.chars().filter(c -> c == REPLACEMENT).count();
        return text.chars().filter(c -> c > Byte.MAX_VALUE).count() > 4 * stray;
    }

    private static boolean decodes(byte[] bytes, Charset charset) {
        // A sample may end in the middle of a character.
        boolean whole = bytes.length != SAMPLE_BYTES;
        return !charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
    }
}

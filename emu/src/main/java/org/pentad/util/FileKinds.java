package org.pentad.util;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells what a file is when it is not what was asked for, so that the user gets one line instead of many errors. */
public final class FileKinds {
    private static final String UNPACK = "; unpack it, and name the file inside";
    private static final String CROSS_COMPILE = "; build it with a cross compiler such as mipsel-linux-gnu-gcc";
    private static final int SAMPLE = 64 * Sizes.KIB;

    /** {@code signature} has a character for each byte. */
    private record Magic(int offset, String signature, String description) {}

    private static final List<Magic> BINARIES = List.of(
            new Magic(0, "\037\213\010", "a gzip file" + UNPACK),
            new Magic(0, "PK\003\004", "a zip archive" + UNPACK),
            new Magic(0, "\3757zXZ\0", "an xz file" + UNPACK),
            new Magic(4, "1AY&SY", "a bzip2 file" + UNPACK),
            new Magic(0, "7z\274\257'\034", "a 7z archive" + UNPACK),
            new Magic(0, "Rar!\032\007", "a RAR archive" + UNPACK),
            new Magic(257, "ustar", "a tar archive" + UNPACK),
            new Magic(78, "This program cannot be run", "a Windows program" + CROSS_COMPILE),
            new Magic(0, "\317\372\355\376", "a macOS program" + CROSS_COMPILE),
            new Magic(0, "!<arch>\n", "a library of object files; link it with ld, and name the result"),
            new Magic(0, "%PDF-", "a PDF document"),
            new Magic(0, "pentad snapshot", "a snapshot; go on from it with --restore"));

    private FileKinds() {}

    /** Refuses an archive, a program for another system, and the like. */
    public static void refuseForeignBinary(Object name, byte[] bytes) {
        for (Magic magic : BINARIES) {
            int length = magic.signature.length();
            if (bytes.length >= magic.offset + length
                    && new String(bytes, magic.offset, length, ISO_8859_1).equals(magic.signature)) {
                throw new BadInputException(name + ": is " + magic.description);
            }
        }
    }

    /** Whether a program is text, perhaps with stray control characters. Its name decides where its bytes leave a doubt. */
    public static boolean isText(String name, byte[] bytes) {
        String lowerCase = name.toLowerCase(Locale.ROOT);
        return TextFiles.isText(bytes)
                || ((lowerCase.endsWith(".asm") || lowerCase.endsWith(".s")) && isMostlyAscii(bytes));
    }

    private static boolean isMostlyAscii(byte[] bytes) {
        int length = Math.min(bytes.length, SAMPLE);
        return 4
                        * IntStream.range(0, length)
                                .filter(i -> bytes[i] >= ' ' || Character.isWhitespace(bytes[i]))
                                .count()
                > 3L * length;
    }

    /** For a text that has failed to assemble: refuses it if it is in another language. */
    public static void refuseForeignSource(Object name, String text) {
        String start = text.substring(0, Math.min(text.length(), SAMPLE));
        String kind = null;
        if (has(start, "module\\h++\\w++\\s*+[#(;]")) {
            kind = "Verilog, not a program; run the CPU in a simulator, and give its log to 'pentad diff'";
        } else if (has(start, "(?i)entity\\h++\\w++\\h++is\\b")) {
            kind = "VHDL, not a program; run the CPU in a simulator, and give its log to 'pentad diff'";
        } else if (has(
                start, "(?:static|int|void|char|long|unsigned)\\b[\\w\\h*]{1,200}+\\([^()]{0,500}+\\)\\s*+\\{")) {
            kind = "C source; compile it with mipsel-linux-gnu-gcc, and name the ELF file";
        } else if (has(start, "<project source=")) {
            kind = "a Logisim circuit; name the program that its memory holds";
        } else if (has(start, "(?:push|mov)[lq]?\\h++(?:[%$][\\w-]++,\\h*+)?%?[er](?:[abcd]x|[sb]p|[sd]i)\\b")) {
            kind = "assembly for x86, not for MIPS32 or RV32";
        }
        if (kind != null) {
            throw new BadInputException(name + ": is " + kind);
        }
    }

    private static boolean has(String text, String startOfLine) {
        return Pattern.compile("(?m)^\\h*+" + startOfLine).matcher(text).find();
    }
}

package org.pentad.verify.diff;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pentad.emu.board.Harness;
import org.pentad.util.BadInputException;
import org.pentad.util.FileKinds;
import org.pentad.util.InputFiles;
import org.pentad.util.Sizes;
import org.pentad.util.TextFiles;
import org.pentad.verify.diff.LogLine.Unknown;

/** The writes that a simulator has logged, but for those to register 0, read as they are needed. */
public final class WriteLog implements AutoCloseable {
    final String name;
    public final LogFormat format;
    final boolean hasTimes;
    final Lookahead<LogLine> lines;

    private final InputStream stream;

    /** Throws {@link BadInputException} if there is no write in it. */
    public WriteLog(String name, InputStream stream, @Nullable Charset encoding) throws IOException {
        this(name, stream, read(name, textOf(name, stream, encoding)), true);
    }

    /** Of lines that {@link #linesOf} has read. Without stores, the program's are not expected in it. */
    public WriteLog(String name, List<LogLine> lines, boolean withStores) {
        this(name, InputStream.nullInputStream(), Lookahead.of(lines), withStores);
    }

    private WriteLog(String name, InputStream stream, Lookahead<LogLine> lines, boolean withStores) {
        this.name = name;
        this.stream = stream;
        this.lines = lines;
        LogLine first = lines.peek(0);
        if (first == null) {
            throw new BadInputException(name + ": has no write lines, such as '@00003000: $ 1 <= 00000001' or"
                    + " '1 bfc00000 08 ffffffff'. Check that the test bench prints them, and releases reset");
        }
        format = withStores || first.format() != LogFormat.BUAA ? first.format() : LogFormat.REGISTERS;
        hasTimes = first.time() != LogLine.UNTIMED;
    }

    private static Reader textOf(String name, InputStream stream, @Nullable Charset encoding) throws IOException {
        InputStream buffered = new BufferedInputStream(stream);
        buffered.mark(Sizes.KIB);
        FileKinds.refuseForeignBinary(name, buffered.readNBytes(Sizes.KIB));
        buffered.reset();
        return TextFiles.open(buffered, encoding);
    }

    /** {@code -} is standard input. */
    public static WriteLog open(Path file, @Nullable Charset encoding) {
        try {
            if (file.toString().equals("-")) {
                return new WriteLog("standard input", System.in, encoding);
            }
            InputStream stream = InputFiles.open(file);
            try {
                return new WriteLog(file.toString(), stream, encoding);
            } catch (IOException | BadInputException e) {
                stream.close();
                throw e;
            }
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    /** All writes in a short text. */
    public static List<LogLine> linesOf(String name, String text) {
        return read(name, new StringReader(text)).upTo(Integer.MAX_VALUE);
    }

    /** Whether the line is the one with which NSCSCC's test bench stops. */
    boolean isFinal(LogLine line) {
        return format == LogFormat.GOLDEN && line.write().pc() == Harness.VERDICT_ADDRESS;
    }

    private static Lookahead<LogLine> read(String name, Reader text) {
        LineParser parser = new LineParser(name, new LineScanner(text));
        return new Lookahead<>(receiver -> {
            try {
                LogLine line = parser.next();
                if (line != null && !goesToRegisterZero(line)) {
                    receiver.accept(line);
                }
                return line != null;
            } catch (IOException e) {
                throw BadInputException.of(name, e);
            }
        });
    }

    private static boolean goesToRegisterZero(LogLine line) {
        return !line.write().store() && line.write().target() == 0 && line.unknown() != Unknown.TARGET;
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw BadInputException.of(name, e);
        }
    }
}

package org.pentad.diff;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.pentad.board.Harness;
import org.pentad.diff.LogLine.Unknown;
import org.pentad.files.BadInputException;
import org.pentad.files.FileKinds;
import org.pentad.files.InputFiles;
import org.pentad.files.Sizes;
import org.pentad.files.TextFiles;

/** The writes that a simulator has logged, but for those to register 0, read as they are needed. */
public final class WriteLog implements AutoCloseable {
    final String name;
    final LogFormat format;
    final boolean hasTimes;
    final Lookahead<LogLine> lines = new Lookahead<>(this::read);

    private final InputStream stream;
    private final LineParser parser;

    /** Throws {@link BadInputException} if there is no write in it. */
    public WriteLog(String name, InputStream stream) throws IOException {
        this.name = name;
        this.stream = stream;
        InputStream buffered = new BufferedInputStream(stream);
        buffered.mark(Sizes.KIB);
        FileKinds.refuseForeignBinary(name, buffered.readNBytes(Sizes.KIB));
        buffered.reset();
        parser = new LineParser(name, new LineScanner(TextFiles.open(buffered)));
        LogLine first = lines.peek(0);
        if (first == null) {
            throw new BadInputException(name + ": has no write lines, such as '@00003000: $ 1 <= 00000001' or"
                    + " '1 bfc00000 08 ffffffff'. Check that the test bench prints them, and releases reset");
        }
        format = first.format();
        hasTimes = first.time() != LogLine.UNTIMED;
    }

    /** {@code -} is standard input. */
    public static WriteLog open(Path file) {
        try {
            if (file.toString().equals("-")) {
                return new WriteLog("standard input", System.in);
            }
            InputStream stream = InputFiles.open(file);
            try {
                return new WriteLog(file.toString(), stream);
            } catch (IOException | BadInputException e) {
                stream.close();
                throw e;
            }
        } catch (IOException e) {
            throw BadInputException.of(file, e);
        }
    }

    /** Whether the line is the one with which NSCSCC's test bench stops. */
    boolean isFinal(LogLine line) {
        return format == LogFormat.GOLDEN && line.write().pc() == Harness.VERDICT_ADDRESS;
    }

    private boolean read(Consumer<LogLine> receiver) {
        try {
            LogLine line = parser.next();
            if (line != null && !goesToRegisterZero(line)) {
                receiver.accept(line);
            }
            return line != null;
        } catch (IOException e) {
            throw BadInputException.of(name, e);
        }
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

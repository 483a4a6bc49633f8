package org.pentad.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.pentad.util.Printable;

/** Standard output, for the guest's console and for results; and standard error, for all that pentad says itself. */
public final class Streams {

    /** Through a channel, since only then can another thread end a write that is blocked. */
    static final OutputStream STANDARD_OUTPUT =
            new ChannelStream(new FileOutputStream(FileDescriptor.out).getChannel());

    public static final String OUT_OF_MEMORY = "out of memory; give Java more, as with PENTAD_JAVA_OPTS=-Xmx8g";

    public static final Output OUT = new Output();

    private Streams() {}

    public static void say(String message) {
        System.err.println(endErrorLine() + "pentad: " + Printable.lines(message));
    }

    /** Prints a result. */
    public static void print(String text) {
        byte[] bytes = Printable.lines(text).getBytes(UTF_8);
        OUT.write(bytes, 0, bytes.length);
        OUT.flush();
    }

    /** Prints a result that belongs on standard error, after all that the guest has printed. */
    public static void report(String text) {
        byte[] bytes = (endErrorLine() + Printable.lines(text)).getBytes(UTF_8);
        report(bytes, 0, bytes.length);
    }

    static void report(byte[] bytes, int offset, int length) {
        OUT.flush();
        System.err.write(bytes, offset, length);
        OUT.withinErrorLine = length > 0 ? bytes[offset + length - 1] != '\n' : OUT.withinErrorLine;
        OUT.resultIsLost |= System.err.checkError();
    }

    /** The guest may print to standard error too, and leave a line open there. */
    private static String endErrorLine() {
        String end = OUT.withinErrorLine ? "\n" : "";
        OUT.withinErrorLine = false;
        return end;
    }

    /** Whether a standard stream could not take what was asked for. That has been said, if it could be. */
    public static boolean haveFailed() {
        return OUT.resultIsLost;
    }

    /** Buffered. After an error it drops all bytes. A reader that has gone, as {@code head} does, is no failure. */
    public static final class Output extends OutputStream {
        private final byte[] buffer = new byte[1 << 16];
        private volatile Sink sink = new Sink(STANDARD_OUTPUT, this::fail);
        private boolean redirected;
        private int size;
        private boolean withinLine;
        private boolean withinErrorLine;
        private boolean readerHasGone;
        private boolean resultIsLost;

        /** Starts afresh on another stream. */
        void redirect(OutputStream stream) {
            sink = new Sink(stream, this::fail);
            redirected = !stream.equals(STANDARD_OUTPUT);
            size = 0;
            withinLine = false;
            readerHasGone = false;
            resultIsLost = false;
            withinErrorLine = false;
        }

        boolean isRedirected() {
            return redirected;
        }

        public boolean readerHasGone() {
            return readerHasGone;
        }

        /** Whether it takes no more bytes, for any reason. */
        public boolean isLost() {
            return sink.hasFailed();
        }

        public void abandonIfStalled() {
            sink.abandonIfStalled();
        }

        /** Whether a message should first end the line that output has left open on the screen. Says so only once. */
        public boolean endLineOnTerminal() {
            boolean open = withinLine && Tty.OUTPUT.isTerminal();
            withinLine = false;
            return open;
        }

        @Override
        public void write(int value) {
            if (size == buffer.length) {
                flush();
            }
            buffer[size++] = (byte) value;
            withinLine = value != '\n';
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            for (int i = 0; i < length; i++) {
                write(bytes[offset + i]);
            }
        }

        @Override
        public void flush() {
            int length = size;
            size = 0;
            sink.write(buffer, 0, length);
        }

        private void fail(IOException cause) {
            readerHasGone = isBrokenPipe(String.valueOf(cause.getMessage()));
            if (!readerHasGone) {
                resultIsLost = true;
                say("cannot write standard output: " + cause.getMessage());
            }
        }

        /** Java gives only the system's words for an error, in the user's language. So this breaks a pipe, and compares. */
        private static boolean isBrokenPipe(String error) {
            if (File.separatorChar == '\\') {
                return error.matches("(?is).*(pipe|\u7ba1\u9053).*");
            }
            try {
                Pipe pipe = Pipe.open();
                pipe.source().close();
                try (Pipe.SinkChannel sink = pipe.sink()) {
                    sink.write(ByteBuffer.allocate(1));
                }
                return false;
            } catch (IOException broken) {
                return error.equals(broken.getMessage());
            }
        }
    }
}

package org.pentad.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.pentad.files.BadInputException;

/** Standard output, for the guest's console and for results; and standard error, for all that pentad says itself. */
public final class Streams {
    /** Nobody reads standard output any more, which ends a run quietly. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** Buffered. Where other streams throw {@link IOException}, it throws {@link Closed}. */
    public static final Output OUT = new Output();

    private Streams() {}

    public static void say(String message) {
        System.err.println("pentad: " + message);
    }

    /** Prints a result. */
    public static void print(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        OUT.write(bytes, 0, bytes.length);
        OUT.flush();
    }

    public static final class Output extends OutputStream {
        private final OutputStream out = new FileOutputStream(FileDescriptor.out);
        private final byte[] buffer = new byte[1 << 16];
        private int size;
        private boolean withinLine;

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
            try {
                if (length > 0) {
                    out.write(buffer, 0, length);
                }
            } catch (IOException e) {
                if (String.valueOf(e.getMessage()).contains("No space")) {
                    throw BadInputException.of("cannot write standard output", e);
                }
                throw new Closed();
            }
        }
    }
}

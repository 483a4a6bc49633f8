package org.pentad.cli.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;

/** The keys that a telnet client sends, without its commands (RFC 854). */
@SuppressWarnings("InputStreamSlowMultibyteRead") // Keys are read one by one.
final class Telnet extends InputStream {
    /** IAC. As data it is doubled. */
    static final int COMMAND = 255;

    private static final int WILL = 251;
    private static final int DO = 253;
    private static final int SUBNEGOTIATION = 250;
    private static final int SUBNEGOTIATION_END = 240;
    private static final int BINARY = 0;
    private static final int ECHO = 1;
    private static final int SUPPRESS_GO_AHEAD = 3;

    private final InputStream in;
    private int last;

    Telnet(InputStream in) {
        this.in = in;
    }

    /** Asks the client to send each key at once, and to leave the echo to the guest. */
    static byte[] greeting() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        IntStream.of(COMMAND, WILL, ECHO, COMMAND, WILL, SUPPRESS_GO_AHEAD, COMMAND, WILL, BINARY, COMMAND, DO, BINARY)
                .forEach(bytes::write);
        return bytes.toByteArray();
    }

    @Override
    public int read() throws IOException {
        int value = readData();
        // Enter may come as CR and NUL.
        last = last == '\r' && value == 0 ? readData() : value;
        return last;
    }

    private int readData() throws IOException {
        boolean negotiates = false;
        while (true) {
            int value = in.read();
            int command = value == COMMAND ? in.read() : COMMAND;
            if (value < 0 || (command == COMMAND && !negotiates)) {
                return value;
            }
            if (command >= WILL && command < COMMAND) {
                in.skipNBytes(1);
            }
            negotiates = command == SUBNEGOTIATION || (negotiates && command != SUBNEGOTIATION_END);
        }
    }
}

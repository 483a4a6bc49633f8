package org.pentad.cli.console;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.jspecify.annotations.Nullable;
import org.pentad.util.BadInputException;

/** The console on a loopback socket. If it listens, it takes another connection when one ends. */
public final class SocketConsole extends StandardConsole {
    public enum Role {
        /** The guest starts when the first client has come. */
        AWAITS_CLIENT,
        LISTENS,
        CONNECTS
    }

    private final @Nullable ServerSocket server;
    private final boolean telnet;
    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private volatile @Nullable Socket peer;

    public SocketConsole(int port, Role role, boolean telnet) {
        this.telnet = telnet;
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try {
            server = role == Role.CONNECTS ? null : new ServerSocket(port, 1, loopback);
            if (server == null) {
                use(new Socket(loopback, port));
            } else {
                String address = loopback.getHostAddress() + ":" + server.getLocalPort();
                Streams.say((role == Role.LISTENS
                                ? "the serial port takes a connection on "
                                : "waiting for a serial connection on ")
                        + address);
                if (role == Role.AWAITS_CLIENT) {
                    use(server.accept());
                }
            }
        } catch (IOException e) {
            String failure = role == Role.CONNECTS
                    ? "cannot connect to port %d: %s; start its server first"
                    : "cannot listen on port %d: %s; choose another for --serial";
            throw new BadInputException(failure.formatted(port, e.getMessage()), e);
        }
        startReading(this::serve);
    }

    private void use(Socket socket) {
        try {
            socket.setTcpNoDelay(true);
            socket.getOutputStream().write(telnet ? Telnet.greeting() : new byte[0]);
        } catch (IOException dropped) {
            // The next read finds that out too.
        }
        peer = socket;
    }

    private void serve() throws IOException, InterruptedException {
        while (true) {
            Socket current = peer;
            if (current != null) {
                receiveFrom(current);
            }
            if (server == null) {
                return;
            }
            // A client that has only stopped sending still gets the output.
            use(server.accept());
            if (current != null) {
                current.close();
            }
        }
    }

    private void receiveFrom(Socket socket) throws InterruptedException {
        try {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            receiveAll(telnet ? new Telnet(in) : in);
        } catch (IOException dropped) {
            // The guest runs on, as a board does when its cable is pulled.
        }
    }

    @Override
    protected void print(int value) {
        printed.write(value);
        if (telnet && value == Telnet.COMMAND) {
            printed.write(value);
        }
    }

    @Override
    protected void flush() {
        super.flush();
        Socket current = peer;
        try {
            if (current != null && printed.size() > 0) {
                printed.writeTo(current.getOutputStream());
            }
        } catch (IOException dropped) {
            // Lost, as on a line with nobody at its end.
        }
        printed.reset();
    }

    @Override
    public void close() {
        Socket current = peer;
        try (server) {
            if (current != null) {
                current.close();
            }
        } catch (IOException e) {
            Streams.say("cannot close the serial socket: " + e.getMessage());
        }
    }
}

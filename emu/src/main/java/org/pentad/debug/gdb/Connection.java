package org.pentad.debug.gdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** One gdb's socket: packets and their acknowledgements. It never throws; after any failure it is closed. */
final class Connection implements GdbStub.Link, AutoCloseable {
    /** A client that reads nothing for so long is dropped. */
    private static final long SEND_MILLIS = 10_000;

    private final SocketChannel channel;
    private final Selector selector;
    private final SelectionKey key;
    private final ByteBuffer incoming = ByteBuffer.allocate(PacketReader.MAX_PACKET);
    private final PacketReader reader = new PacketReader();
    private final Queue<PacketReader.Message> messages = new ArrayDeque<>();
    private boolean acknowledges = true;
    private String lastSent = "";
    private PacketReader.@Nullable Message firstUnanswered;

    /** An interrupt that comes between two resumes is kept for the next, as gdb's manual asks. */
    private boolean interruptPending;

    private boolean lostWhileRunning;

    Connection(SocketChannel channel) throws IOException {
        this.channel = channel;
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
        channel.configureBlocking(false);
        selector = Selector.open();
        key = channel.register(selector, SelectionKey.OP_READ);
    }

    boolean isOpen() {
        return channel.isOpen();
    }

    @Override
    public void stopAcknowledging() {
        acknowledges = false;
    }

    /** The next packet, if a sound one comes within that time. */
    Optional<String> receive(long millis) {
        if (messages.isEmpty() && await(SelectionKey.OP_READ, millis)) {
            read();
        }
        PacketReader.Message message = messages.poll();
        if (message == null) {
            return Optional.empty();
        }
        switch (message.kind()) {
            case PACKET -> {
                firstUnanswered = lastSent.isEmpty() ? message : null;
                write(acknowledges ? "+" : "");
                return Optional.of(message.text());
            }
            case DAMAGED -> write(acknowledges ? "-" : PacketReader.frame(GdbStub.MALFORMED));
            case TOO_LONG -> {
                write(acknowledges ? "+" : "");
                send(GdbStub.MALFORMED);
            }
            case RESEND -> write(acknowledges ? lastSent : "");
            case INTERRUPT -> interruptPending = true;
        }
        return Optional.empty();
    }

    /** While the machine runs: whether gdb has sent Ctrl-C, or has gone. Packets wait for the stop. */
    boolean wantsStop() {
        read();
        interruptPending |= messages.removeIf(message -> message.kind() == PacketReader.Kind.INTERRUPT);
        lostWhileRunning |= !isOpen();
        return interruptPending || !isOpen() || messages.size() > PacketReader.MAX_PACKET;
    }

    @Override
    public void interruptServed() {
        interruptPending = false;
    }

    boolean wasLostWhileRunning() {
        return lostWhileRunning;
    }

    @Override
    public void send(String text) {
        dropImpatience();
        lastSent = PacketReader.frame(text);
        write(lastSent);
    }

    /**
     * A gdb that has waited two seconds sends its packet again, or asks again for the reply. To answer that as well would put each later reply
     * one behind. Only the first packet can wait so long for its acknowledgement, and a script may well repeat a later one.
     */
    private void dropImpatience() {
        read();
        messages.removeIf(message -> message.kind() == PacketReader.Kind.RESEND || message.equals(firstUnanswered));
        firstUnanswered = null;
    }

    private void read() {
        try {
            if (isOpen() && messages.size() <= PacketReader.MAX_PACKET && channel.read(incoming) < 0) {
                close();
            }
        } catch (IOException dropped) {
            close();
        }
        for (incoming.flip(); incoming.hasRemaining(); ) {
            PacketReader.Message message = reader.take(incoming.get());
            if (message != null) {
                messages.add(message);
            }
        }
        incoming.clear();
    }

    private void write(String text) {
        ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
        try {
            while (isOpen() && bytes.hasRemaining()) {
                if (channel.write(bytes) == 0 && !await(SelectionKey.OP_WRITE, SEND_MILLIS)) {
                    close();
                }
            }
        } catch (IOException dropped) {
            close();
        }
    }

    private boolean await(int operation, long millis) {
        try {
            return isOpen() && key.interestOps(operation).selector().select(ready -> {}, millis) > 0;
        } catch (IOException dropped) {
            close();
            return false;
        }
    }

    @Override
    public void close() {
        try (selector) {
            channel.close();
        } catch (IOException e) {
            // Nothing more can be done with it either way.
        }
    }
}

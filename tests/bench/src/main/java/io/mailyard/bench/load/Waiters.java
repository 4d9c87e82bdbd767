package io.mailyard.bench.load;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Holds waits open, each on a disposable address of its own. Half are streams, and half long-polls that ask again. */
public final class Waiters implements AutoCloseable {
    private final Selector selector = Selector.open();
    private final List<SocketChannel> sockets = new ArrayList<>();
    private final Thread reader = new Thread(this::read, "waiters");
    private final URI origin;
    private final String token;
    private volatile @Nullable IOException failure;
    private volatile boolean closing;

    public Waiters(URI origin, String token) throws IOException {
        this.origin = origin;
        this.token = token;
        reader.start();
    }

    public void open(int count, Duration over) throws IOException, InterruptedException {
        long began = System.nanoTime();
        for (int i = 0; i < count; i++) {
            TimeUnit.NANOSECONDS.sleep(began + over.toNanos() / count * i - System.nanoTime());
            String path = (i % 2 == 0 ? "/v1/sse/addr?address=" : "/v1/inbox/") + "waiter" + i + "@temp.mailyard.test";
            String request = "GET " + path + " HTTP/1.1\r\nHost: " + origin.getAuthority() + "\r\nx-api-token: " + token
                    + "\r\n\r\n";
            SocketChannel socket = SocketChannel.open(new InetSocketAddress(origin.getHost(), origin.getPort()));
            sockets.add(socket);
            socket.write(StandardCharsets.US_ASCII.encode(request));
            socket.configureBlocking(false).register(selector, SelectionKey.OP_READ, request);
        }
    }

    /** Fails if a wait was refused or cut off. */
    public void check() throws IOException {
        IOException known = failure;
        if (known != null) {
            throw known;
        }
    }

    @Override
    public void close() throws IOException {
        closing = true;
        selector.close();
        for (SocketChannel socket : sockets) {
            socket.close();
        }
    }

    private void read() {
        ByteBuffer buffer = ByteBuffer.allocate(4 << 10);
        try {
            while (!closing) {
                selector.select(20);
                for (SelectionKey key : selector.selectedKeys()) {
                    hear((SocketChannel) key.channel(), (String) key.attachment(), buffer.clear());
                }
                selector.selectedKeys().clear();
            }
        } catch (IOException | RuntimeException e) {
            failure = new IOException("An open wait failed: " + e.getMessage(), e);
        }
    }

    private static void hear(SocketChannel socket, String request, ByteBuffer buffer) throws IOException {
        if (socket.read(buffer) < 0) {
            throw new IOException("it was cut off");
        }
        String heard = StandardCharsets.US_ASCII.decode(buffer.flip()).toString();
        if (heard.startsWith("HTTP/1.1 204")) {
            socket.write(StandardCharsets.US_ASCII.encode(request));
        } else if (heard.startsWith("HTTP/") && !heard.startsWith("HTTP/1.1 200")) {
            throw new IOException(heard);
        }
    }
}

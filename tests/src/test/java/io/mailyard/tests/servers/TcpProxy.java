package io.mailyard.tests.servers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;

/** The one address of a managed server, which a failover points elsewhere. */
public final class TcpProxy implements AutoCloseable {
    private final ServerSocket listener;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private final AtomicInteger silences = new AtomicInteger();
    private volatile int target;

    public TcpProxy(int target) throws IOException {
        this(target, new ServerSocket(0, 200, InetAddress.getLoopbackAddress()));
    }

    /** It ends TLS. */
    public TcpProxy(int target, SSLContext tls) throws IOException {
        this(target, tls.getServerSocketFactory().createServerSocket(0, 200, InetAddress.getLoopbackAddress()));
    }

    private TcpProxy(int target, ServerSocket listener) {
        this.target = target;
        this.listener = listener;
        inBackground(this::accept);
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** For new connections only. */
    public void pointAt(int port) {
        target = port;
    }

    /** The connections that are open now stay open, and nothing gets through them any more. */
    public void silence() {
        silences.incrementAndGet();
    }

    private void accept() {
        while (!listener.isClosed()) {
            try {
                connect(listener.accept());
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket client) throws IOException {
        int began = silences.get();
        try {
            Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
            sockets.addAll(List.of(client, server));
            inBackground(() -> pump(client, server, began));
            inBackground(() -> pump(server, client, began));
        } catch (IOException down) {
            client.close();
        }
    }

    private void pump(Socket from, Socket to, int began) {
        try {
            to.setTcpNoDelay(true);
            byte[] bytes = new byte[16_384];
            for (int count; (count = from.getInputStream().read(bytes)) >= 0 && began == silences.get(); ) {
                to.getOutputStream().write(bytes, 0, count);
            }
        } catch (IOException cut) {
            hangUp(from);
        }
        if (began == silences.get()) {
            hangUp(from);
            hangUp(to);
        }
    }

    private void hangUp(Socket socket) {
        try {
            sockets.remove(socket);
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "tcp-proxy");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        sockets.forEach(this::hangUp);
    }
}

package io.mailyard.ingestion.server;

import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.proxy.ProxyHeader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Optional;
import org.subethamail.smtp.internal.proxy.ProxyHandler;
import org.subethamail.smtp.server.Session;

/**
 * Gives a session that came through a load balancer its client's address, on the session's own thread. SubEtha's own
 * handlers would believe anybody, and set no deadline.
 */
final class ProxiedClients implements ProxyHandler {
    private final Proxies proxies;

    ProxiedClients(Proxies proxies) {
        this.proxies = proxies;
    }

    @Override
    public ProxyResult handle(InputStream in, OutputStream out, Session session) {
        Socket socket = session.getSocket();
        if (!proxies.include(socket.getInetAddress())) {
            return ProxyResult.NOP;
        }
        try {
            return new ProxyResult(new InetSocketAddress(clientBehind(socket), 0));
        } catch (SocketTimeoutException e) {
            return new ProxyResult(421, "4.4.2 " + proxies.tooSlow());
        } catch (ProtocolException e) {
            // A fault of the load balancer's, for which no sender should give its mail up.
            return new ProxyResult(421, "4.5.0 " + proxies.refusal(e));
        } catch (IOException e) {
            return new ProxyResult(421, "4.4.2 The connection is broken.");
        }
    }

    private InetAddress clientBehind(Socket socket) throws IOException {
        ProxyHeader header = new ProxyHeader(socket.getInetAddress());
        long start = System.nanoTime();
        Optional<InetAddress> client = Optional.empty();
        while (client.isEmpty()) {
            Duration left = proxies.timeout().minusNanos(System.nanoTime() - start);
            client = header.read(nextByte(socket, left.toMillis()));
        }
        return client.get();
    }

    private static byte nextByte(Socket socket, long millis) throws IOException {
        if (millis <= 0) {
            throw new SocketTimeoutException();
        }
        socket.setSoTimeout((int) Math.min(millis, Integer.MAX_VALUE));
        int next = socket.getInputStream().read();
        if (next < 0) {
            throw new EOFException();
        }
        return (byte) next;
    }
}

package io.mailyard.ingestion.session;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jboss.logging.Logger;

/**
 * The bytes to and from one client, in plain text or TLS. Clients vanish all the time, so a failure of the network
 * is not thrown: it ends the connection. Only the {@code abort} methods may be called from another thread.
 */
public final class Connection {
    private static final Logger LOG = Logger.getLogger(Connection.class);
    private static final int READ_MILLIS = 500;
    private static final int HANDSHAKE_MILLIS = 30_000;

    private final Socket tcp;
    private final ByteBuffer input = ByteBuffer.allocate(16 * 1024).limit(0);
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private Socket socket;
    private volatile long writingSince;
    private volatile boolean writing;

    public Connection(Socket tcp) throws IOException {
        this.tcp = tcp;
        this.socket = tcp;
        tcp.setTcpNoDelay(true);
        tcp.setSoTimeout(READ_MILLIS);
    }

    /** What has arrived and is not yet consumed. Commands and mail are read from this one buffer. */
    public ByteBuffer input() {
        return input;
    }

    public boolean isOpen() {
        return !tcp.isClosed();
    }

    public boolean isEncrypted() {
        return socket instanceof SSLSocket;
    }

    /** Sends what is queued, as RFC 2920 section 3.2 demands before any wait, and waits a moment for more input. */
    boolean poll() {
        flush();
        input.compact();
        try {
            int count = socket.getInputStream().read(input.array(), input.position(), input.remaining());
            if (count < 0) {
                close();
                return false;
            }
            input.position(input.position() + count);
            return true;
        } catch (SocketTimeoutException nothingYet) {
            return false;
        } catch (IOException e) {
            fail(e);
            return false;
        } finally {
            input.flip();
        }
    }

    /** Holds a reply back until the next one is sent, or input runs out. */
    public void queue(Reply reply) {
        output.writeBytes(reply.format().getBytes(US_ASCII));
    }

    public void send(Reply reply) {
        queue(reply);
        flush();
        if (reply.endsSession()) {
            close();
        }
    }

    /** Sends the go-ahead and shakes hands. A failed handshake ends the connection. */
    public void startTls(Reply goAhead, SSLSocketFactory factory) {
        try {
            // Anyone on the path could have put commands behind STARTTLS (RFC 3207 section 4.2).
            input.limit(0);
            InputStream plain = tcp.getInputStream();
            plain.skipNBytes(plain.available());
            send(goAhead);

            // This form takes the server's role, and looks up no name.
            SSLSocket tls = (SSLSocket) factory.createSocket(tcp, null, true);
            tcp.setSoTimeout(HANDSHAKE_MILLIS);
            tls.startHandshake();
            tcp.setSoTimeout(READ_MILLIS);
            socket = tls;
        } catch (IOException e) {
            fail(e);
        }
    }

    public void close() {
        flush();
        write(socket::close);
    }

    /** Sockets have no time-out for writing, so a client that never reads would keep its thread for ever. */
    public void abortIfWritingFor(Duration limit) {
        if (writing && Duration.ofNanos(System.nanoTime() - writingSince).compareTo(limit) > 0) {
            abort();
        }
    }

    public void abort() {
        try {
            tcp.close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly", e);
        }
    }

    private void flush() {
        if (output.size() > 0) {
            write(() -> output.writeTo(socket.getOutputStream()));
            output.reset();
        }
    }

    private void write(Write write) {
        writingSince = System.nanoTime();
        writing = true;
        try {
            write.run();
        } catch (IOException e) {
            fail(e);
        } finally {
            writing = false;
        }
    }

    private void fail(IOException cause) {
        LOG.debugf("The connection from %s ended: %s", tcp.getRemoteSocketAddress(), cause);
        abort();
    }

    private interface Write {
        void run() throws IOException;
    }
}

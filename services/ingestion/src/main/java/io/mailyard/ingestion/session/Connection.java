package io.mailyard.ingestion.session;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.impl.NetSocketInternal;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLEngine;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The bytes to and from one client, in plain text or TLS. It is used on its event loop alone. Clients vanish all the
 * time, so a failure of the network is not thrown: it ends the connection.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A write or a close that fails ends in the close handler.
public final class Connection {
    private static final Logger LOG = Logger.getLogger(Connection.class);
    private static final int HANDSHAKE_MILLIS = 30_000;

    /** From here on the client is made to wait. */
    private static final int MOST_UNREAD_BYTES = 64 << 10;

    /** Beyond this, replies go to the socket, where a client that does not read them is noticed. */
    private static final int MOST_QUEUED_CHARS = 8 << 10;

    private final NetSocket socket;
    private final ChannelHandlerContext channel;
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final StringBuilder output = new StringBuilder();
    private Runnable onChange = () -> {};
    private ByteBuffer input = ByteBuffer.allocate(0);
    private @Nullable Buffer unread;
    private boolean inputEnded;
    private boolean encrypted;
    private boolean closing;

    public Connection(NetSocket socket) {
        this.socket = socket;
        this.channel = ((NetSocketInternal) socket).channelHandlerContext();
        // A script that is piped into netcat shuts its side down, and still waits for the answers.
        channel.channel().config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
        ((NetSocketInternal) socket).eventHandler(this::onEvent);
        socket.handler(this::onBytes);
        socket.drainHandler(ignored -> onChange.run());
        socket.exceptionHandler(failure -> {
            LOG.debugf("The connection from %s ended: %s", socket.remoteAddress(), failure);
            abort();
        });
        socket.closeHandler(ignored -> {
            closing = true;
            closed.complete(null);
            onChange.run();
        });
    }

    /** Told when input has come or ended, when there is room for output again, and when the connection has closed. */
    void onChange(Runnable listener) {
        onChange = listener;
    }

    /** What has arrived and is not yet consumed. Commands and mail are read from this one buffer. */
    ByteBuffer input() {
        return input;
    }

    /** False if nothing more has arrived. The array of the input so far stays as it is. */
    boolean refill() {
        Buffer more = unread;
        if (more == null) {
            return false;
        }
        byte[] joined = new byte[input.remaining() + more.length()];
        more.getBytes(joined, input.remaining());
        input.get(joined, 0, input.remaining());
        input = ByteBuffer.wrap(joined);
        dropUnread();
        return true;
    }

    boolean hasInputEnded() {
        return inputEnded;
    }

    /** False while the client leaves too many replies unread. */
    boolean hasRoom() {
        return !socket.writeQueueFull();
    }

    boolean isOpen() {
        return !closing;
    }

    public boolean isEncrypted() {
        return encrypted;
    }

    public CompletionStage<Void> closed() {
        return closed;
    }

    /** Holds a reply back until the next one is sent, or input runs out. */
    public void queue(Reply reply) {
        output.append(reply.format());
        if (output.length() > MOST_QUEUED_CHARS) {
            flush();
        }
    }

    public void send(Reply reply) {
        queue(reply);
        if (reply.endsSession()) {
            close();
        } else {
            flush();
        }
    }

    /** Sends the go-ahead. All that follows is encrypted, and a failed handshake ends the connection. */
    public void startTls(Reply goAhead, SSLEngine engine) {
        // Anyone on the path could have put commands behind STARTTLS (RFC 3207 section 4.2).
        input = ByteBuffer.allocate(0);
        dropUnread();
        send(goAhead);
        // The workers do the handshake's arithmetic.
        SslHandler tls = new SslHandler(engine, Workers.threads());
        tls.setHandshakeTimeoutMillis(HANDSHAKE_MILLIS);
        channel.pipeline().addFirst(tls);
        encrypted = true;
    }

    /** Closes once the client has been sent everything. */
    public void close() {
        flush();
        if (!closing) {
            closing = true;
            socket.close();
        }
    }

    /** Closes now, whatever is still unsent. */
    public void abort() {
        closing = true;
        channel.close();
    }

    void flush() {
        String replies = output.toString();
        output.setLength(0);
        if (!closing && !replies.isEmpty()) {
            channel.writeAndFlush(Unpooled.wrappedBuffer(replies.getBytes(US_ASCII)), channel.voidPromise());
        }
    }

    private void onBytes(Buffer bytes) {
        if (closing) {
            return;
        }
        Buffer all = unread == null ? bytes : unread.appendBuffer(bytes);
        unread = all;
        if (all.length() > MOST_UNREAD_BYTES) {
            // Not Vert.x's pause, which would tell of the input's end before the bytes that it holds back.
            channel.channel().config().setAutoRead(false);
        }
        onChange.run();
    }

    private void onEvent(Object event) {
        if (event instanceof ChannelInputShutdownEvent || event instanceof SslCloseCompletionEvent) {
            // After the bytes that were read with it.
            channel.executor().execute(() -> {
                inputEnded = true;
                onChange.run();
            });
        }
    }

    private void dropUnread() {
        unread = null;
        channel.channel().config().setAutoRead(true);
    }
}

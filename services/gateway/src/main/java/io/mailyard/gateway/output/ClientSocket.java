package io.mailyard.gateway.output;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.impl.ConnectionBase;

/** What Vert.x's public API does not offer for a client that has stopped reading. */
public final class ClientSocket {
    private final ConnectionBase connection;

    public ClientSocket(HttpServerRequest request) {
        this.connection = (ConnectionBase) request.connection();
    }

    public boolean isOpen() {
        return connection.channel().isOpen();
    }

    /** Whether little or nothing is still waiting to be written. */
    public boolean hasCaughtUp() {
        return connection.channel().isWritable();
    }

    /** Drops what is unsent. Vert.x's own close would wait for the client to take it. */
    public void cut() {
        var unused = connection.channelHandlerContext().close();
    }
}

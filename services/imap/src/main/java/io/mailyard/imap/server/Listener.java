package io.mailyard.imap.server;

import io.mailyard.imap.connection.Connection;
import io.mailyard.imap.connection.ImapLimits;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.tls.ServerKeys;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.IdentityCipherSuiteFilter;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContext;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Optional;

/** Listens on both ports from one event loop. Several of these share the ports, and so the connections. */
public final class Listener extends AbstractVerticle {
    /** A close waits for what is unsent. This ends the connection of a client that never reads its BYE. */
    private static final Duration LAST_RESORT = Duration.ofMinutes(1);

    private final ImapPorts ports;
    private final Proxies proxies;
    private final ServerKeys keys;
    private final ImapLimits limits;
    private final ConnectionAcceptor acceptor;

    public Listener(ImapPorts ports, Proxies proxies, ServerKeys keys, ImapLimits limits, ConnectionAcceptor acceptor) {
        this.ports = ports;
        this.proxies = proxies;
        this.keys = keys;
        this.limits = limits;
        this.acceptor = acceptor;
    }

    @Override
    public void start(Promise<Void> started) {
        // Netty's builder would load Bouncy Castle, which takes longer than all the rest of IMAP's start.
        SslContext implicitTls = new JdkSslContext(
                keys.newContext(), false, null, IdentityCipherSuiteFilter.INSTANCE, null, ClientAuth.NONE, null, false);
        Future.all(listen(ports.startTlsPort(), Optional.empty()), listen(ports.tlsPort(), Optional.of(implicitTls)))
                .<Void>mapEmpty()
                .onComplete(started);
    }

    private Future<?> listen(int port, Optional<SslContext> tls) {
        if (port == 0) {
            return Future.succeededFuture();
        }
        long idleSeconds = limits.idleTimeout().plus(LAST_RESORT).toSeconds();
        NetServerOptions options = new NetServerOptions()
                .setKeyCertOptions(KeyCertOptions.wrap(keys))
                .setIdleTimeout((int) Math.min(idleSeconds, Integer.MAX_VALUE));
        return vertx.createNetServer(options)
                .connectHandler(new Handshake(context, proxies, tls, this::accept)::enter)
                .listen(port, ports.host());
    }

    private void accept(NetSocket socket, InetAddress client) {
        acceptor.receive(new Connection(
                socket,
                new ConnectionLoop(context),
                client,
                ports.plaintextNetworks().contains(client)));
    }
}

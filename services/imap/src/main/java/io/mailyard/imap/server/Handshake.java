package io.mailyard.imap.server;

import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.proxy.ProxyDecoder;
import io.mailyard.settings.Networks;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import io.quarkus.logging.Log;
import io.vertx.core.Context;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.impl.NetSocketInternal;
import java.net.InetAddress;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * What comes before the greeting: a load balancer's PROXY header, which is never encrypted, and then implicit TLS.
 *
 * @param tls empty on the STARTTLS port
 * @param onReady gets the socket and the client's address
 */
record Handshake(
        Context context, Proxies proxies, Optional<SslContext> tls, BiConsumer<NetSocket, InetAddress> onReady) {
    private static final ProxyDecoder.Farewells BYE = new ProxyDecoder.Farewells("* BYE ", "* BYE ");

    void enter(NetSocket socket) {
        InetAddress peer =
                Networks.literal(socket.remoteAddress().hostAddress()).orElseThrow();
        socket.pause();
        socket.exceptionHandler(failure -> Log.debugf("IMAP connection from %s: %s", peer.getHostAddress(), failure));
        if (proxies.include(peer)) {
            channelOf(socket)
                    .pipeline()
                    .addFirst(new ProxyDecoder(proxies, peer, BYE, client -> secure(socket, client)));
        } else {
            secure(socket, peer);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Netty closes the socket when a handshake fails or takes too long.
    private void secure(NetSocket socket, InetAddress client) {
        if (tls.isEmpty()) {
            admit(socket, client);
            return;
        }
        ChannelHandlerContext channel = channelOf(socket);
        SslHandler handler = tls.get().newHandler(channel.alloc());
        channel.pipeline().addBefore(channel.name(), "ssl", handler);
        handler.handshakeFuture().addListener(handshake -> {
            if (handshake.isSuccess()) {
                admit(socket, client);
            }
        });
    }

    private void admit(NetSocket socket, InetAddress client) {
        context.runOnContext(ignored -> {
            // A socket that has closed already would never give its place back.
            if (channelOf(socket).channel().isOpen()) {
                socket.resume();
                onReady.accept(socket, client);
            }
        });
    }

    private static ChannelHandlerContext channelOf(NetSocket socket) {
        return ((NetSocketInternal) socket).channelHandlerContext();
    }
}

package io.mailyard.ingestion.server;

import io.mailyard.address.DomainName;
import io.mailyard.ingestion.session.Connection;
import io.mailyard.ingestion.session.SmtpLimits;
import io.mailyard.ingestion.verb.Verb;
import io.mailyard.mailports.loop.ConnectionLoop;
import io.mailyard.mailports.loop.PortClaims;
import io.mailyard.mailports.proxy.Proxies;
import io.mailyard.mailports.proxy.ProxyDecoder;
import io.mailyard.settings.BadSetting;
import io.netty.channel.ChannelHandlerContext;
import io.vertx.core.AbstractVerticle;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetServerOptions;
import io.vertx.core.net.NetSocket;
import io.vertx.core.net.impl.NetSocketInternal;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One SMTP port. Its connections are spread over the event loops, and hold no thread. */
public final class SmtpListener implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(SmtpListener.class);

    /** A fault of the load balancer's is one for which no sender should give its mail up. */
    private static final ProxyDecoder.Farewells TRY_AGAIN = new ProxyDecoder.Farewells("421 4.4.2 ", "421 4.5.0 ");

    /** Vert.x gives one free port to all the servers that ask for the same negative number. */
    private static final AtomicInteger FREE_PORTS = new AtomicInteger();

    private final Vertx vertx;
    private final ListenAddress address;
    private final Proxies proxies;
    private final Sessions sessions;
    private volatile int port;
    private volatile @Nullable String deployment;

    public SmtpListener(
            Vertx vertx,
            ListenAddress address,
            Proxies proxies,
            DomainName hostname,
            SmtpLimits limits,
            Map<String, Verb> verbs) {
        this.vertx = vertx;
        this.address = address;
        this.proxies = proxies;
        this.sessions = new Sessions(hostname, limits, verbs);
    }

    /** Blocks until the port is open. */
    public void start() {
        new PortClaims(vertx).claim(address.port(), address.setting());
        int wanted = address.port() == 0 ? FREE_PORTS.decrementAndGet() : address.port();
        DeploymentOptions loops =
                new DeploymentOptions().setInstances(Runtime.getRuntime().availableProcessors());
        try {
            deployment = vertx.deployVerticle(() -> new OnOneLoop(wanted), loops)
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof BindException refused) {
                throw new BadSetting(
                        address.setting(),
                        "cannot listen on " + address.host().getHostAddress() + ":" + address.port() + ". "
                                + refused.getMessage() + ".");
            }
            throw e;
        }
    }

    public InetSocketAddress address() {
        return new InetSocketAddress(address.host(), port);
    }

    public int port() {
        return port;
    }

    /** Lets mail in flight finish within the grace period. Every other client, old or new, is told 421. */
    @Override
    public void close() {
        sessions.drain();
        String started = deployment;
        deployment = null;
        if (started != null) {
            vertx.undeploy(started).toCompletionStage().toCompletableFuture().join();
            new PortClaims(vertx).release(address.port());
        }
    }

    private final class OnOneLoop extends AbstractVerticle {
        private final int wanted;

        OnOneLoop(int wanted) {
            this.wanted = wanted;
        }

        @Override
        public void start(Promise<Void> started) {
            vertx.createNetServer(new NetServerOptions().setAcceptBacklog(1_024))
                    .connectHandler(this::enter)
                    .listen(wanted, address.host().getHostAddress())
                    .onSuccess(server -> port = server.actualPort())
                    .<Void>mapEmpty()
                    .onComplete(started);
        }

        private void enter(NetSocket socket) {
            ChannelHandlerContext channel = ((NetSocketInternal) socket).channelHandlerContext();
            InetAddress peer = ((InetSocketAddress) channel.channel().remoteAddress()).getAddress();
            Consumer<InetAddress> begin =
                    client -> sessions.begin(new Connection(socket), new ConnectionLoop(context), client);
            if (proxies.include(peer)) {
                socket.exceptionHandler(failure -> LOG.debugf("The connection from a proxy ended: %s", failure));
                channel.pipeline().addFirst(new ProxyDecoder(proxies, peer, TRY_AGAIN, begin));
            } else {
                begin.accept(peer);
            }
        }
    }
}

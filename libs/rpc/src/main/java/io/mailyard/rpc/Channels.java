package io.mailyard.rpc;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ConnectivityState;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.NameResolverRegistry;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.MetadataUtils;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** gRPC channels to the other services: spread over replicas, with the secret and a deadline on every call. */
@Singleton
final class Channels {
    /** An email's text and HTML travel in one message. Raw mail travels as a blob key. */
    private static final int MAX_MESSAGE_BYTES = 256 << 20;

    private final Map<Peer, ManagedChannel> channels = new ConcurrentHashMap<>();
    private final CallNameInterceptor callNames = new CallNameInterceptor();
    private final RpcSettings settings;
    private final RpcSecret secret;
    private final InProcessServices own;

    Channels(RpcSettings settings, RpcSecret secret, InProcessServices own, Vertx vertx) {
        this.own = own;
        this.settings = settings;
        this.secret = secret;
        NameResolverRegistry.getDefaultRegistry().register(new ListedEndpoints());
        vertx.setPeriodic(500, timer -> reconnect());
    }

    Channel to(Peer peer) {
        return to(peer, settings.timeout());
    }

    Channel to(Peer peer, Duration timeout) {
        return new Channel() {
            @Override
            public <Q, A> ClientCall<Q, A> newCall(MethodDescriptor<Q, A> method, CallOptions given) {
                Channel channel = own.channelTo(method.getServiceName())
                        .orElseGet(() -> channels.computeIfAbsent(peer, Channels.this::open));
                return callNames.interceptCall(method, withDefaults(given, timeout), channel);
            }

            @Override
            public String authority() {
                return peer.name();
            }
        };
    }

    private ManagedChannel open(Peer peer) {
        List<String> endpoints = Objects.requireNonNull(settings.endpoints().get(peer));
        String target = endpoints.size() == 1 ? "dns:///" + endpoints.get(0) : ListedEndpoints.target(endpoints);
        return NettyChannelBuilder.forTarget(target)
                .usePlaintext()
                .defaultLoadBalancingPolicy("round_robin")
                // Or a replica that hangs would go on getting its share of the calls.
                .keepAliveTime(10, TimeUnit.SECONDS)
                .keepAliveTimeout(5, TimeUnit.SECONDS)
                .keepAliveWithoutCalls(true)
                .disableServiceConfigLookUp()
                .maxInboundMessageSize(MAX_MESSAGE_BYTES)
                .intercept(MetadataUtils.newAttachHeadersInterceptor(secret.asHeaders()))
                .build();
    }

    // Left alone, gRPC backs off for up to two minutes, and an outage would outlast its cause by that much.
    private void reconnect() {
        channels.values().stream()
                .filter(channel -> channel.getState(false) == ConnectivityState.TRANSIENT_FAILURE)
                .forEach(ManagedChannel::resetConnectBackoff);
    }

    @PreDestroy
    void close() {
        channels.values().forEach(ManagedChannel::shutdownNow);
    }

    private static CallOptions withDefaults(CallOptions given, Duration timeout) {
        CallOptions options = given.withDeadlineAfter(timeout.toMillis(), TimeUnit.MILLISECONDS);
        // The answer arrives where the call began, as Hibernate Reactive and our own unlocked state require.
        Context context = Vertx.currentContext();
        return context == null ? options : options.withExecutor(task -> context.runOnContext(ignored -> task.run()));
    }
}

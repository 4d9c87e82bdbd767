package io.mailyard.rpc;

import io.grpc.InternalServer;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.mailyard.lifecycle.Stop;
import io.quarkus.grpc.GlobalInterceptor;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.spi.Prioritized;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Closes the gRPC port with GOAWAY: calls in flight finish, and callers take their next to another replica. */
@Singleton
@GlobalInterceptor
public final class RpcDrain implements ServerInterceptor, Prioritized {
    private static final Duration GRACE = Duration.ofSeconds(3);

    private volatile @Nullable Server server;

    // Quarkus keeps its server to itself, but each call's context has it. With no call, there is nothing to drain.
    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        if (server == null) {
            server = InternalServer.SERVER_CONTEXT_KEY.get();
        }
        return next.startCall(call, headers);
    }

    /** Ahead of the check of the secret, so that it sees refused calls too. Equal priorities run in any order. */
    @Override
    public int getPriority() {
        return 1;
    }

    void onStop(@Observes Stop.Peers stop) {
        Server called = server;
        if (called != null) {
            stop.waitFor(() -> {
                boolean done = called.shutdown().awaitTermination(GRACE.toMillis(), TimeUnit.MILLISECONDS);
                Log.info(done ? "The gRPC port is drained" : "The gRPC port closes with calls in flight");
            });
        }
    }
}

package io.mailyard.rpc;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.quarkus.arc.Unremovable;
import io.quarkus.grpc.api.ServerBuilderCustomizer;
import io.quarkus.grpc.runtime.config.GrpcServerConfiguration;
import io.vertx.grpc.VertxServerBuilder;
import jakarta.inject.Singleton;

/**
 * Asks each caller to connect anew once a minute. gRPC looks a name up again only when a connection ends, so a new
 * replica would otherwise get no calls. Calls in flight finish on the old connection.
 */
@Singleton
@Unremovable
final class ConnectionAge implements ServerBuilderCustomizer<VertxServerBuilder> {
    @Override
    public void customize(GrpcServerConfiguration config, VertxServerBuilder builder) {
        builder.nettyBuilder().maxConnectionAge(60, SECONDS);
    }
}

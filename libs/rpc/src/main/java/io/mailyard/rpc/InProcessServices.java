package io.mailyard.rpc;

import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.quarkus.grpc.GrpcService;
import io.quarkus.grpc.runtime.supports.context.GrpcDuplicatedContextGrpcInterceptor;
import io.quarkus.grpc.runtime.supports.context.GrpcRequestContextGrpcInterceptor;
import io.quarkus.grpc.runtime.supports.exc.ExceptionInterceptor;
import io.smallrye.common.vertx.VertxContext;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.CDI;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The gRPC services of this very process, reached without a socket. A call keeps its deadline, its cancellation and a
 * context of its own, but is not serialised, and is served on the caller's event loop.
 */
@Singleton
final class InProcessServices {
    private record Hosted(Set<String> names, Server server, ManagedChannel channel) {}

    private final Instance<BindableService> services;
    private final Vertx vertx;
    private volatile @Nullable Hosted hosted;

    InProcessServices(@GrpcService Instance<BindableService> services, Vertx vertx) {
        this.services = services;
        this.vertx = vertx;
    }

    /** Empty for a service that runs elsewhere. */
    Optional<ManagedChannel> channelTo(@Nullable String service) {
        Hosted known = hosted;
        Hosted here = known != null ? known : start();
        return here.names().contains(service) ? Optional.of(here.channel()) : Optional.empty();
    }

    @PreDestroy
    void close() {
        Hosted here = hosted;
        if (here != null) {
            here.channel().shutdownNow();
            here.server().shutdownNow();
        }
    }

    // At the first call, since the services' beans need this one to be made.
    private synchronized Hosted start() {
        if (hosted != null) {
            return hosted;
        }
        String name = InProcessServerBuilder.generateName();
        List<ServerServiceDefinition> definitions = services.stream()
                .map(service -> ServerInterceptors.interceptForward(service, asOnThePort()))
                .toList();
        try {
            // The root context, or the call would share its caller's Hibernate session.
            Server server = InProcessServerBuilder.forName(name)
                    .executor(task -> VertxContext.getRootContext(vertx.getOrCreateContext())
                            .runOnContext(ignored -> task.run()))
                    .addServices(definitions)
                    .build()
                    .start();
            Hosted started = new Hosted(
                    definitions.stream()
                            .map(definition -> definition.getServiceDescriptor().getName())
                            .collect(Collectors.toSet()),
                    server,
                    InProcessChannelBuilder.forName(name).disableRetry().build());
            hosted = started;
            return started;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<ServerInterceptor> asOnThePort() {
        return List.of(
                CDI.current().select(GrpcDuplicatedContextGrpcInterceptor.class).get(),
                CDI.current().select(GrpcRequestContextGrpcInterceptor.class).get(),
                CDI.current().select(ExceptionInterceptor.class).get());
    }
}

package io.mailyard.gateway.agentmail.socket;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.admission.Credentials;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.admission.StagedAdmission;
import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.gateway.wait.LiveFeed;
import io.mailyard.gateway.wait.LiveFeeds;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Caller;
import io.mailyard.wire.JsonText;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** Admits the WebSocket at {@code /v0}. Every refusal comes before the upgrade, so it has its own status. */
@Singleton
final class SocketDoor {
    /** An upgraded request never ends, so it must not count as one in flight. */
    private static final int BEFORE_TRAFFIC_IS_COUNTED = 1_002;

    private final StagedAdmission admission;
    private final LiveFeeds feeds;
    private final ErrorAnswers errors;
    private final SocketSession.Parts parts;

    SocketDoor(
            StagedAdmission admission,
            LiveFeeds feeds,
            ErrorAnswers errors,
            Subscribing subscribing,
            SocketEvents events,
            JsonText json,
            Vertx vertx,
            GatewaySettings settings) {
        this.admission = admission;
        this.feeds = feeds;
        this.errors = errors;
        this.parts = new SocketSession.Parts(subscribing, events, json, vertx, settings.heartbeat());
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, BEFORE_TRAFFIC_IS_COUNTED);
    }

    private void enter(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        if (!"websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE))
                || !List.of("/v0", "/v0/").contains(request.path())) {
            exchange.next();
            return;
        }
        Context own = exchange.vertx().getOrCreateContext();
        Unis.done()
                .chain(() -> admission.enter(exchange, tokenOf(request)))
                .emitOn(step -> own.runOnContext(ignored -> step.run()))
                .invoke(pass -> Permission.READ_MAIL.check(pass.caller()))
                .call(pass -> feeds.open(pass).invoke(feed -> upgrade(request, feed, pass.caller())))
                .subscribe()
                .with(pass -> {}, failure -> errors.send(failure, exchange));
    }

    // A browser cannot set a header on a WebSocket. The cookie is not taken, so no other site's page gets in.
    private static Optional<String> tokenOf(HttpServerRequest request) {
        try {
            return Optional.of(Params.text(request.getParam("api_key")))
                    .filter(key -> !key.isEmpty())
                    .or(() -> Credentials.inHeader(request));
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("The URL has a % that starts no escape. Write % as %25.");
        }
    }

    private void upgrade(HttpServerRequest request, LiveFeed feed, Caller caller) {
        ClientSocket connection = new ClientSocket(request);
        if (!connection.isOpen()) {
            feed.close().subscribe().with(closed -> {});
            return;
        }
        request.toWebSocket()
                .onComplete(
                        socket -> new SocketSession(socket, connection, feed, caller, parts).run(),
                        refused -> feed.close().subscribe().with(closed -> {}));
    }
}

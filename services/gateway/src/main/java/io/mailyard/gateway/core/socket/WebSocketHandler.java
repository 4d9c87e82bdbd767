package io.mailyard.gateway.core.socket;

import io.mailyard.async.Unis;
import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.admission.Credentials;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.admission.TwoStepAdmission;
import io.mailyard.gateway.core.wait.LiveFeed;
import io.mailyard.gateway.core.wait.LiveFeeds;
import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.gateway.input.Params;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;
import io.mailyard.wire.JsonText;
import io.quarkus.arc.All;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import java.util.List;
import java.util.Optional;

/** Admits the APIs' WebSockets. Every refusal comes before the upgrade, so it has its own status. */
@Singleton
final class WebSocketHandler {
    /** An upgraded request never ends, so it must not count as one in flight. */
    private static final int BEFORE_TRAFFIC_IS_COUNTED = 1_002;

    private final TwoStepAdmission admission;
    private final LiveFeeds feeds;
    private final ErrorAnswers errors;
    private final SocketSession.Parts parts;
    private final List<SocketDialect.Route> routes;

    WebSocketHandler(
            TwoStepAdmission admission,
            LiveFeeds feeds,
            ErrorAnswers errors,
            @All List<SocketDialect.Route> routes,
            Emails emails,
            JsonText json,
            Vertx vertx,
            GatewaySettings settings) {
        this.admission = admission;
        this.feeds = feeds;
        this.errors = errors;
        this.routes = routes;
        this.parts = new SocketSession.Parts(emails, json, vertx, settings.heartbeat());
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, BEFORE_TRAFFIC_IS_COUNTED);
    }

    private void enter(RoutingContext exchange) {
        HttpServerRequest request = exchange.request();
        Optional<SocketDialect.Route> route = "websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE))
                ? routes.stream().filter(one -> one.serves(request.path())).findFirst()
                : Optional.empty();
        if (route.isEmpty()) {
            exchange.next();
            return;
        }
        Context own = exchange.vertx().getOrCreateContext();
        Unis.done()
                .chain(() -> admission.enter(exchange, tokenOf(request)))
                .emitOn(step -> own.runOnContext(ignored -> step.run()))
                .invoke(admitted -> Permission.READ_MAIL.check(admitted.caller()))
                .invoke(admitted -> {
                    if (TestAccount.is(admitted.caller())) {
                        throw new NotFoundException();
                    }
                })
                .call(admitted -> route.get()
                        .open(admitted.caller(), request.path())
                        .call(dialect -> feeds.open(admitted)
                                .invoke(feed -> upgrade(request, feed, admitted.caller(), dialect))))
                .subscribe()
                .with(admitted -> {}, failure -> errors.send(failure, exchange));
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

    private void upgrade(HttpServerRequest request, LiveFeed feed, Caller caller, SocketDialect dialect) {
        ClientSocket connection = new ClientSocket(request);
        if (!connection.isOpen()) {
            feed.close().subscribe().with(closed -> {});
            return;
        }
        request.toWebSocket()
                .onComplete(
                        socket -> new SocketSession(socket, connection, feed, caller, dialect, parts).run(),
                        refused -> feed.close().subscribe().with(closed -> {}));
    }
}

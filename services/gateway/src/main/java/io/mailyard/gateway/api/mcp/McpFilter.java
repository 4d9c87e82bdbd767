package io.mailyard.gateway.api.mcp;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.async.Unis;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.core.admission.TwoStepAdmission;
import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.gateway.input.BodyLimit;
import io.mailyard.gateway.input.JsonBodies;
import io.mailyard.gateway.testport.TestPort;
import io.mailyard.model.Refusal;
import io.mailyard.wire.JsonText;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;

/**
 * Stands before every route of the MCP library, and lets through only a well-formed request with a good token. No
 * session id passes in either direction, so any replica can answer any request.
 */
@Singleton
final class McpFilter {
    static final String PATH = "/mcp";

    private static final int AFTER_NORMALIZING = 900;
    private static final String SESSION = "Mcp-Session-Id";

    private final TwoStepAdmission admission;
    private final ClientSettings clients;
    private final BodyLimit bodyLimit;
    private final JsonBodies bodies;
    private final JsonText json;
    private final ErrorAnswers errors;
    private final TestPort testPort;
    private final McpDispatcher dispatcher;

    McpFilter(
            TwoStepAdmission admission,
            ClientSettings clients,
            BodyLimit bodyLimit,
            ObjectMapper mapper,
            JsonText json,
            ErrorAnswers errors,
            TestPort testPort,
            McpDispatcher dispatcher) {
        this.dispatcher = dispatcher;
        this.testPort = testPort;
        this.admission = admission;
        this.clients = clients;
        this.bodyLimit = bodyLimit;
        this.bodies = new JsonBodies(mapper);
        this.json = json;
        this.errors = errors;
    }

    void register(@Observes Filters filters) {
        filters.register(this::enter, AFTER_NORMALIZING);
    }

    private void enter(RoutingContext exchange) {
        // The router matches the normalised path, so no other spelling of it gets around this filter.
        String path = exchange.normalizedPath();
        if (!path.equals(PATH) && !path.startsWith(PATH + "/")) {
            exchange.next();
            return;
        }
        Context own = exchange.vertx().getOrCreateContext();
        Unis.done()
                .invoke(() -> checkOrigin(exchange.request()))
                .chain(() -> admission.enter(exchange))
                .emitOn(step -> own.runOnContext(ignored -> step.run()))
                .invoke(() -> checkRoute(path, exchange))
                .chain(() -> bodyLimit.bodyOf(
                        exchange.request(), Permission.SEND_MAIL.isHeldBy(TwoStepAdmission.callerOf(exchange))))
                .map(body -> bodies.read(body.getBytes(), RpcMessage.class))
                .invoke(message -> dispatch(message, exchange))
                .subscribe()
                .with(message -> {}, failure -> refuse(failure, exchange));
    }

    // MCP's "Transports" requires this of every server, against DNS rebinding. Test mode's port has its own check.
    private void checkOrigin(HttpServerRequest request) {
        Client client = Client.of(request, clients);
        if (!testPort.serves(request)
                && !client.origin().map(clients::sharesWith).orElse(true)
                && !client.comesFromOwnPage()) {
            throw Refusal.forbidden("This Origin is not among MAILYARD_HTTP_CORS_ORIGINS.");
        }
    }

    // The legacy SSE transport, GET and DELETE all need a session on one replica. Clients take 405 to mean "none".
    private static void checkRoute(String path, RoutingContext exchange) {
        if (path.length() > PATH.length() + 1) {
            throw new NotFoundException();
        }
        if (!exchange.request().method().equals(HttpMethod.POST)) {
            exchange.response().putHeader(HttpHeaders.ALLOW, "POST");
            throw new WebApplicationException(405);
        }
    }

    private void dispatch(RpcMessage message, RoutingContext exchange) {
        message.check();
        if (!dispatcher.answer(message, exchange)) {
            handOver(message, exchange);
        }
    }

    private void handOver(RpcMessage message, RoutingContext exchange) {
        // The library insists on both types, though every answer here is plain JSON.
        exchange.request().headers().remove(SESSION).set(HttpHeaders.ACCEPT, "application/json, text/event-stream");
        if (Revisions.isStateless(message, exchange.request())) {
            exchange.request().headers().remove(Revisions.HEADER);
        }
        exchange.addHeadersEndHandler(ending -> exchange.response().headers().remove(SESSION));
        // The library's route would otherwise wait for a body that has been read.
        RoutingContextInternal routed = (RoutingContextInternal) exchange;
        routed.visitHandler(RoutingContextInternal.BODY_HANDLER);
        routed.setBody(Buffer.buffer(json.of(message.forLibrary())));
        exchange.next();
    }

    private void refuse(Throwable failure, RoutingContext exchange) {
        // A body that is left unread would hold up the connection's next request.
        if (!exchange.request().isEnded()) {
            exchange.request().resume();
        }
        errors.send(failure, exchange);
    }
}

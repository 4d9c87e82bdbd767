package io.mailyard.gateway.admission;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.limit.Limiter;
import io.mailyard.gateway.limit.Ticket;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Secrets;
import io.mailyard.platform.Unis;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Lets a request in or turns it away, before its body is read: the token, then the limits, then the permission. */
public class Admission {
    private static final String TICKET = "mailyard.ticket";
    private static final String MADE_NOTHING = "mailyard.made-nothing";

    private final Authenticator authenticator;
    private final Limiter limiter;
    private final ClientSettings clients;
    private final Call call;

    Admission(Authenticator authenticator, Limiter limiter, ClientSettings clients, Call call) {
        this.authenticator = authenticator;
        this.limiter = limiter;
        this.clients = clients;
        this.call = call;
    }

    /** Reports the limiter's verdict, refuses if it says so, and keeps the ticket for a refund. */
    public static Uni<Void> hold(Uni<Ticket> verdict, RoutingContext exchange) {
        return verdict.invoke(ticket -> {
                    exchange.put(TICKET, ticket);
                    report(ticket, exchange.response());
                    ticket.checkAdmitted();
                })
                .replaceWithVoid();
    }

    /** Has the Op given back although the request succeeds. */
    public static void madeNothingNew(RoutingContext exchange) {
        exchange.put(MADE_NOTHING, true);
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public Uni<Void> admit(ResourceInfo route, RoutingContext exchange) {
        Admits rule = ruleOf(route);
        if (rule.value() == Permission.PUBLIC) {
            return Unis.done();
        }
        String hash = Secrets.hash(tokenOf(exchange.request(), rule));
        return authenticator
                .authenticate(hash)
                .call(caller -> hold(limiter.admit(caller, rule.op()), exchange))
                .invoke(rule.value()::check)
                .invoke(caller -> call.admit(new Pass(caller, hash)))
                .replaceWithVoid();
    }

    @ServerResponseFilter
    public Uni<Void> settle(ContainerResponseContext response, RoutingContext exchange) {
        Ticket ticket = exchange.get(TICKET);
        boolean earned = response.getStatus() < 400 && !exchange.get(MADE_NOTHING, false);
        return ticket == null || earned
                ? Unis.done()
                : limiter.refund(ticket)
                        .invoke(refunded -> report(refunded, exchange.response()))
                        .replaceWithVoid();
    }

    private String tokenOf(HttpServerRequest request, Admits rule) {
        return Credentials.inHeader(request)
                .or(() -> rule.tokenInQuery() ? Credentials.inQuery(request) : Optional.empty())
                .or(() -> Credentials.inCookie(request).map(session -> checkOrigin(request, session)))
                .orElseThrow(() -> new Refusal(
                        Reason.REASON_INVALID_TOKEN,
                        "Send a token in x-api-token, X-API-Key or Authorization: Bearer."));
    }

    // A browser adds the cookie by itself, also to a form that another site submits.
    private String checkOrigin(HttpServerRequest request, String session) {
        boolean reads =
                request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
        if (!reads && !Client.of(request, clients).comesFromOwnPage()) {
            throw Refusal.forbidden("A change that relies on the session cookie needs this server's own Origin.");
        }
        return session;
    }

    private static Admits ruleOf(ResourceInfo route) {
        Admits own = route.getResourceMethod().getAnnotation(Admits.class);
        return own != null
                ? own
                : Objects.requireNonNull(
                        route.getResourceClass().getAnnotation(Admits.class), "The route lacks @Admits");
    }

    private static void report(Ticket ticket, HttpServerResponse response) {
        if (!response.headWritten()) {
            response.putHeader("X-Ops-Limit", text(ticket.quota()))
                    .putHeader("X-Ops-Remaining", text(ticket.remaining()));
        }
    }

    private static String text(OptionalLong ops) {
        return ops.isPresent() ? Long.toString(ops.getAsLong()) : "unlimited";
    }
}

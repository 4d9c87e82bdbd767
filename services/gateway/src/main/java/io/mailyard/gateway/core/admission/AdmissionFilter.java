package io.mailyard.gateway.core.admission;

import io.mailyard.async.Unis;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.testport.TestPort;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ResourceInfo;
import java.util.Objects;
import java.util.Optional;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Lets a request in or turns it away, before its body is read: the token, then the limits, then the permission. */
public class AdmissionFilter {
    private static final String METERED = "mailyard.metered";

    private final Authenticator authenticator;
    private final OpsMeter meter;
    private final ClientSettings clients;
    private final CurrentCaller current;
    private final TestPort testPort;

    AdmissionFilter(
            Authenticator authenticator,
            OpsMeter meter,
            ClientSettings clients,
            CurrentCaller current,
            TestPort testPort) {
        this.testPort = testPort;
        this.authenticator = authenticator;
        this.meter = meter;
        this.clients = clients;
        this.current = current;
    }

    @ServerRequestFilter(priority = Priorities.AUTHENTICATION)
    public Uni<Void> admit(ResourceInfo route, RoutingContext exchange) {
        Admits rule = ruleOf(route);
        if (testPort.serves(exchange.request())) {
            return admitOnTestPort(route, rule);
        }
        if (rule.value() == Permission.TEST_PORT) {
            throw new NotFoundException();
        }
        if (rule.value() == Permission.PUBLIC) {
            return Unis.done();
        }
        exchange.put(METERED, true);
        String hash = Secrets.hash(tokenOf(exchange.request(), rule));
        return authenticator
                .authenticate(hash)
                .map(caller -> Callers.at(Client.of(exchange.request(), clients).ip(), caller))
                .invoke(caller -> checkAccount(exchange.request(), caller))
                .call(caller -> meter.admit(caller, rule.op()))
                .invoke(rule.value()::check)
                .invoke(caller -> {
                    if (!reads(exchange.request()) && !rule.onlyReads()) {
                        Callers.checkMayChange(caller);
                    }
                })
                .invoke(caller -> current.admit(new AdmittedCaller(caller, hash)))
                .onFailure(failure -> rule.evenIfDisabled() && Refusal.is(Reason.REASON_ACCOUNT_DISABLED, failure))
                .recoverWithItem(() -> {
                    exchange.put(METERED, false);
                    current.admit(new AdmittedCaller(Caller.getDefaultInstance(), hash));
                    return Caller.getDefaultInstance();
                })
                .replaceWithVoid();
    }

    @ServerResponseFilter
    public Uni<Void> settle(ContainerResponseContext response, RoutingContext exchange) {
        return exchange.get(METERED, false) ? meter.settle(response.getStatus() < 400) : Unis.done();
    }

    // A token counts for nothing here, so nothing of another account is ever in reach.
    private Uni<Void> admitOnTestPort(ResourceInfo route, Admits rule) {
        if (rule.value() != Permission.TEST_PORT
                && !route.getResourceMethod().isAnnotationPresent(OnTestPort.class)
                && !route.getResourceClass().isAnnotationPresent(OnTestPort.class)) {
            throw Refusal.notFound(
                    "Test mode's port serves caught mail alone. Call this route on the usual HTTP port, with a token.");
        }
        rule.value().check(TestAccount.CALLER);
        current.admit(AdmittedCaller.ON_TEST_PORT);
        return Unis.done();
    }

    private String tokenOf(HttpServerRequest request, Admits rule) {
        return Credentials.inHeader(request)
                .or(() -> rule.tokenInQuery() ? Credentials.inQuery(request) : Optional.empty())
                .or(() -> Credentials.inCookie(request).map(session -> checkOrigin(request, session)))
                .orElseThrow(Credentials::missing);
    }

    // A browser adds the cookie by itself, also to a form that another site submits.
    private String checkOrigin(HttpServerRequest request, String session) {
        if (!reads(request) && !Client.of(request, clients).comesFromOwnPage()) {
            throw Refusal.forbidden("A change that relies on the session cookie needs this server's own Origin.");
        }
        return session;
    }

    // A browser's tabs share one cookie, so a login in one changes whom the others act as.
    private static void checkAccount(HttpServerRequest request, Caller caller) {
        String expected = request.getHeader("Mailyard-Account");
        if (expected != null && !expected.strip().equalsIgnoreCase(caller.getAccountId())) {
            throw new Refusal(
                    Reason.REASON_ACCOUNT_CHANGED,
                    "The token or login is another account's than the one in Mailyard-Account. Nothing was done.");
        }
    }

    private static boolean reads(HttpServerRequest request) {
        return request.method().equals(HttpMethod.GET) || request.method().equals(HttpMethod.HEAD);
    }

    private static Admits ruleOf(ResourceInfo route) {
        Admits own = route.getResourceMethod().getAnnotation(Admits.class);
        return own != null
                ? own
                : Objects.requireNonNull(
                        route.getResourceClass().getAnnotation(Admits.class), "The route lacks @Admits");
    }
}

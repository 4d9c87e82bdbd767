package io.mailyard.gateway.v1.account;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.address.Typed;
import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Call;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.Refusal;
import io.mailyard.platform.Secrets;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.platform.throttle.Throttle;
import io.mailyard.platform.throttle.ThrottleSettings;
import io.mailyard.proto.auth.CreateSignInLinkRequest;
import io.mailyard.proto.auth.LogInRequest;
import io.mailyard.proto.auth.LogOutRequest;
import io.mailyard.proto.auth.RedeemSignInLinkRequest;
import io.mailyard.proto.auth.RegisterRequest;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.auth.StartAnonymousRequest;
import io.mailyard.proto.auth.Visitor;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Admits(Permission.PUBLIC)
public class SessionResource {
    /** The second name is the one that Turnstile's widget gives its form field. */
    public record Challenge(
            @JsonAlias("cf-turnstile-response") @Nullable String turnstileToken) {}

    public record Login(
            @Nullable String email,
            @Nullable String password,
            @JsonAlias("cf-turnstile-response") @Nullable String turnstileToken) {}

    public record Redemption(@Nullable String code) {}

    public record LinkJson(String url, String expiresAt) {}

    public record SessionJson(String token, String expiresAt, String kind) {}

    private final Call call;
    private final Stubs stubs;
    private final Throttle throttle;
    private final ThrottleSettings allowances;
    private final ClientSettings clients;

    SessionResource(Call call, Stubs stubs, Throttle throttle, ThrottleSettings allowances, ClientSettings clients) {
        this.call = call;
        this.stubs = stubs;
        this.throttle = throttle;
        this.allowances = allowances;
        this.clients = clients;
    }

    @POST
    @Path("/sessions/anon")
    @ResponseStatus(201)
    public Uni<SessionJson> startAnonymous(Challenge challenge, HttpServerRequest request) {
        Client client = Client.of(request, clients);
        StartAnonymousRequest start = StartAnonymousRequest.newBuilder()
                .setVisitor(visitor(client, challenge.turnstileToken()))
                .build();
        return throttle.countingAll(
                        allowances.anonymousTokens(),
                        client.address(),
                        () -> stubs.sessions().startAnonymous(start))
                .map(started -> json(started.getSession(), "anon"));
    }

    @POST
    @Path("/auth/register")
    @ResponseStatus(201)
    public Uni<SessionJson> register(Login login, HttpServerRequest request) {
        Client client = notFromAnotherSite(request);
        RegisterRequest register = RegisterRequest.newBuilder()
                .setVisitor(visitor(client, login.turnstileToken()))
                .setEmail(Params.required("email", login.email()))
                .setPassword(Params.required("password", login.password()))
                .build();
        return throttle.countingAll(
                        allowances.signups(),
                        client.address(),
                        () -> stubs.sessions().register(register))
                .map(registered -> withCookie(registered.getSession(), client, request.response()));
    }

    @POST
    @Path("/auth/login")
    public Uni<SessionJson> logIn(Login login, HttpServerRequest request) {
        Client client = notFromAnotherSite(request);
        LogInRequest logIn = LogInRequest.newBuilder()
                .setVisitor(visitor(client, login.turnstileToken()))
                .setEmail(Params.required("email", login.email()))
                .setPassword(Params.required("password", login.password()))
                .build();
        return throttle.countingFailures(
                        allowances.failedLogins(),
                        client.address(),
                        () -> stubs.sessions().logIn(logIn))
                .map(loggedIn -> withCookie(loggedIn.getSession(), client, request.response()));
    }

    /** The code is in the fragment, which reaches no server's log and which a link preview does not use up. */
    @POST
    @Path("/auth/links")
    @Admits(Permission.WHOLE_ACCOUNT)
    @ResponseStatus(201)
    public Uni<LinkJson> createLink(HttpServerRequest request) {
        String origin = Client.of(request, clients).ownOrigin();
        return stubs.sessions()
                .createSignInLink(CreateSignInLinkRequest.newBuilder()
                        .setCaller(call.caller())
                        .build())
                .map(link -> new LinkJson(origin + "/#/link/" + link.getCode(), Wire.time(link.getExpiresAt())));
    }

    @POST
    @Path("/auth/redeem")
    public Uni<SessionJson> redeem(Redemption link, HttpServerRequest request) {
        Client client = notFromAnotherSite(request);
        RedeemSignInLinkRequest redeem = RedeemSignInLinkRequest.newBuilder()
                .setCodeHash(Secrets.hash(Typed.strip(Params.required("code", link.code()))))
                .build();
        return throttle.countingFailures(
                        allowances.failedLogins(),
                        client.address(),
                        () -> stubs.sessions().redeemSignInLink(redeem))
                .map(redeemed -> withCookie(redeemed.getSession(), client, request.response()));
    }

    @POST
    @Path("/auth/logout")
    @Admits(Permission.ANY_TOKEN)
    public Uni<Void> logOut(HttpServerRequest request) {
        return stubs.sessions()
                .logOut(LogOutRequest.newBuilder().setCaller(call.caller()).build())
                .invoke(() -> request.response().addCookie(LoginCookie.SESSION.cleared(Client.of(request, clients))))
                .replaceWithVoid();
    }

    // Another site could otherwise log a browser into an account of its choosing.
    private Client notFromAnotherSite(HttpServerRequest request) {
        Client client = Client.of(request, clients);
        if (client.origin().isPresent() && !client.comesFromOwnPage()) {
            throw Refusal.forbidden("A login must come from this server's own Origin, or from no browser at all.");
        }
        return client;
    }

    private static Visitor visitor(Client client, @Nullable String turnstileToken) {
        return Visitor.newBuilder()
                .setIpAddress(client.address().getHostAddress())
                .setTurnstileToken(Params.text(turnstileToken))
                .build();
    }

    private static SessionJson withCookie(Session session, Client client, HttpServerResponse response) {
        response.addCookie(LoginCookie.SESSION.holding(session.getToken(), session.getExpiresAt(), client));
        return json(session, "web_session");
    }

    private static SessionJson json(Session session, String kind) {
        return new SessionJson(session.getToken(), Wire.time(session.getExpiresAt()), kind);
    }
}

package io.mailyard.gateway.api.v1.account;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.Logins;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.Session;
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

    private final Logins logins;
    private final ClientSettings clients;

    SessionResource(Logins logins, ClientSettings clients) {
        this.logins = logins;
        this.clients = clients;
    }

    @POST
    @Path("/sessions/anon")
    @ResponseStatus(201)
    public Uni<SessionJson> startAnonymous(Challenge challenge, HttpServerRequest request) {
        return logins.startAnonymous(Client.of(request, clients), challenge.turnstileToken())
                .map(session -> json(session, "anon"));
    }

    @POST
    @Path("/auth/register")
    @ResponseStatus(201)
    public Uni<SessionJson> register(Login login, HttpServerRequest request) {
        Client client = notFromAnotherSite(request, clients);
        return logins.register(
                        client,
                        Params.required("email", login.email()),
                        Params.required("password", login.password()),
                        login.turnstileToken())
                .map(session -> withCookie(session, client, request.response()));
    }

    @POST
    @Path("/auth/login")
    public Uni<SessionJson> logIn(Login login, HttpServerRequest request) {
        Client client = notFromAnotherSite(request, clients);
        return logins.logIn(
                        client,
                        Params.required("email", login.email()),
                        Params.required("password", login.password()),
                        login.turnstileToken())
                .map(session -> withCookie(session, client, request.response()));
    }

    /** The code is in the fragment, which reaches no server's log and which a link preview does not use up. */
    @POST
    @Path("/auth/links")
    @Admits(Permission.WHOLE_ACCOUNT)
    @ResponseStatus(201)
    public Uni<LinkJson> createLink(HttpServerRequest request) {
        String origin = Client.of(request, clients).ownOrigin();
        return logins.createLink()
                .map(link -> new LinkJson(origin + "/#/link/" + link.getCode(), Wire.time(link.getExpiresAt())));
    }

    @POST
    @Path("/auth/redeem")
    public Uni<SessionJson> redeem(Redemption link, HttpServerRequest request) {
        Client client = notFromAnotherSite(request, clients);
        return logins.redeemLink(client, Params.required("code", link.code()))
                .map(session -> withCookie(session, client, request.response()));
    }

    @POST
    @Path("/auth/logout")
    @Admits(value = Permission.ANY_TOKEN, evenIfDisabled = true)
    public Uni<Void> logOut(HttpServerRequest request) {
        return logins.logOut()
                .invoke(() -> request.response().addCookie(LoginCookie.SESSION.cleared(Client.of(request, clients))));
    }

    // Another site could otherwise log a browser into an account of its choosing.
    static Client notFromAnotherSite(HttpServerRequest request, ClientSettings clients) {
        Client client = Client.of(request, clients);
        if (client.origin().isPresent() && !client.comesFromOwnPage()) {
            throw Refusal.forbidden("A login must come from this server's own Origin, or from no browser at all.");
        }
        return client;
    }

    static SessionJson withCookie(Session session, Client client, HttpServerResponse response) {
        response.addCookie(LoginCookie.SESSION.holding(session.getToken(), session.getExpiresAt(), client));
        return json(session, "web_session");
    }

    private static SessionJson json(Session session, String kind) {
        return new SessionJson(session.getToken(), Wire.time(session.getExpiresAt()), kind);
    }
}

package io.mailyard.gateway.api.v1.account;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.Logins;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.FinishOauthLoginRequest;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import org.jboss.resteasy.reactive.RestPath;

/** OAuth login. A browser navigates to these routes, so a failure too ends on a page of the dashboard. */
@Path(OauthResource.PATH + "/{provider}")
@Admits(Permission.PUBLIC)
public class OauthResource {
    static final String PATH = "/v1/auth/oauth";

    private final Logins logins;
    private final ClientSettings clients;
    private final SignInSettings settings;

    OauthResource(Logins logins, ClientSettings clients, SignInSettings settings) {
        this.logins = logins;
        this.clients = clients;
        this.settings = settings;
    }

    @GET
    public Uni<Response> begin(@RestPath String provider, HttpServerRequest request) {
        String name = configured(provider);
        Client client = Client.of(request, clients);
        return logins.beginOauth(name, client.ownOrigin() + PATH + "/" + name + "/callback")
                .invoke(begun -> request.response()
                        .addCookie(LoginCookie.OAUTH_ATTEMPT.holding(
                                begun.getSealedAttempt(), begun.getExpiresAt(), client)))
                .map(begun -> redirect(begun.getAuthorizationUrl()))
                .onFailure()
                .recoverWithItem(failure -> backToLogin(name, failure));
    }

    @GET
    @Path("/callback")
    public Uni<Response> finish(@RestPath String provider, HttpServerRequest request) {
        String name = configured(provider);
        Client client = Client.of(request, clients);
        FinishOauthLoginRequest callback = FinishOauthLoginRequest.newBuilder()
                .setProvider(name)
                .setSealedAttempt(LoginCookie.OAUTH_ATTEMPT.in(request))
                .setState(request.getParam("state", ""))
                .setCode(request.getParam("code", ""))
                .setError(request.getParam("error", ""))
                .setIssuer(request.getParam("iss", ""))
                .build();
        request.response().addCookie(LoginCookie.OAUTH_ATTEMPT.cleared(client));
        return logins.finishOauth(client, callback)
                .invoke(session -> request.response()
                        .addCookie(LoginCookie.SESSION.holding(session.getToken(), session.getExpiresAt(), client)))
                .map(session -> redirect("/"))
                .onFailure()
                .recoverWithItem(failure -> backToLogin(name, failure));
    }

    private String configured(String provider) {
        String name = provider.toLowerCase(Locale.ROOT);
        if (!settings.oauthProviders().contains(name)) {
            throw Refusal.notFound("MAILYARD_OAUTH_PROVIDERS names no such provider.");
        }
        return name;
    }

    private static Response backToLogin(String provider, Throwable failure) {
        ApiError error = ApiError.of(failure);
        Log.warnf("A login with %s failed. %s", provider, error.message());
        String code =
                switch (error.reason()) {
                    case REASON_SIGNUP_CLOSED, REASON_ACCOUNT_DISABLED, REASON_UNAVAILABLE -> error.code();
                    default -> "oauth_failed";
                };
        return redirect("/#/login?error=" + code);
    }

    private static Response redirect(String location) {
        return Response.status(Response.Status.FOUND)
                .header("Location", location)
                .build();
    }
}

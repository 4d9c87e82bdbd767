package io.mailyard.gateway.api.v1.account;

import com.fasterxml.jackson.annotation.JsonAlias;
import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.Passwords;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

@Path("/v1")
public class PasswordResource {
    public record PasswordChange(
            @Nullable String currentPassword, @Nullable String newPassword) {}

    public record ForgottenPassword(
            @Nullable String email,
            @JsonAlias("cf-turnstile-response") @Nullable String turnstileToken) {}

    public record PasswordReset(
            @Nullable String code, @Nullable String newPassword) {}

    public record Notice(String message) {}

    private final Passwords passwords;
    private final ClientSettings clients;

    PasswordResource(Passwords passwords, ClientSettings clients) {
        this.passwords = passwords;
        this.clients = clients;
    }

    @POST
    @Path("/auth/password")
    @Admits(Permission.WHOLE_ACCOUNT)
    public Uni<Void> change(PasswordChange change, HttpServerRequest request) {
        return passwords.change(
                Client.of(request, clients),
                Params.required("current_password", change.currentPassword()),
                Params.required("new_password", change.newPassword()));
    }

    @POST
    @Path("/auth/forgot")
    @Admits(Permission.PUBLIC)
    @ResponseStatus(202)
    public Uni<Notice> forgot(ForgottenPassword forgotten, HttpServerRequest request) {
        return passwords
                .mailLink(
                        SessionResource.notFromAnotherSite(request, clients),
                        Params.required("email", forgotten.email()),
                        forgotten.turnstileToken())
                .replaceWith(
                        new Notice(
                                "If this email has an account with a password, and is not an address of this server, a link is on its way."));
    }

    @POST
    @Path("/auth/reset")
    @Admits(Permission.PUBLIC)
    public Uni<SessionResource.SessionJson> reset(PasswordReset reset, HttpServerRequest request) {
        Client client = SessionResource.notFromAnotherSite(request, clients);
        return passwords
                .reset(
                        client,
                        Params.required("code", reset.code()),
                        Params.required("new_password", reset.newPassword()))
                .map(session -> SessionResource.withCookie(session, client, request.response()));
    }
}

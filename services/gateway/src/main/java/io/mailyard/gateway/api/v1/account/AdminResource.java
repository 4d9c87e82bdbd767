package io.mailyard.gateway.api.v1.account;

import io.mailyard.gateway.client.Client;
import io.mailyard.gateway.client.ClientSettings;
import io.mailyard.gateway.core.Accounts;
import io.mailyard.gateway.core.Passwords;
import io.mailyard.gateway.core.admission.Admits;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.auth.AccountInfo;
import io.mailyard.proto.auth.UpdateAccountRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/admin/accounts")
@Admits(Permission.OPERATOR)
public class AdminResource {
    public record NewAccount(
            @Nullable String email,
            @Nullable String password,
            @Nullable String plan) {}

    public record AccountPatch(
            @Nullable String plan,
            @Nullable Boolean disabled,
            @Nullable String password) {}

    public record AccountJson(
            String id,
            @Nullable String email,
            @Nullable String oauthIssuer,
            String plan,
            boolean disabled,
            boolean operator,
            String createdAt) {
        static AccountJson of(AccountInfo account) {
            return new AccountJson(
                    account.getId(),
                    Wire.textOrNull(account.getEmail()),
                    Wire.textOrNull(account.getOauthIssuer()),
                    account.getPlan(),
                    account.getDisabled(),
                    account.getOperator(),
                    Wire.time(account.getCreatedAt()));
        }
    }

    public record AccountList(List<AccountJson> accounts) {}

    private final Accounts accounts;

    private final Passwords passwords;
    private final ClientSettings clients;

    AdminResource(Accounts accounts, Passwords passwords, ClientSettings clients) {
        this.passwords = passwords;
        this.clients = clients;
        this.accounts = accounts;
    }

    @POST
    @ResponseStatus(201)
    public Uni<AccountJson> create(NewAccount account) {
        return accounts.create(
                        Params.required("email", account.email()),
                        Params.required("password", account.password()),
                        Params.text(account.plan()))
                .map(AccountJson::of);
    }

    @GET
    public Uni<AccountList> list() {
        return accounts.list()
                .map(all -> new AccountList(all.stream().map(AccountJson::of).toList()));
    }

    @PATCH
    @Path("/{id}")
    public Uni<AccountJson> update(@RestPath String id, AccountPatch patch) {
        UpdateAccountRequest.Builder request = UpdateAccountRequest.newBuilder().setId(id);
        Optional.ofNullable(patch.plan()).ifPresent(request::setPlan);
        Optional.ofNullable(patch.disabled()).ifPresent(request::setDisabled);
        Optional.ofNullable(patch.password()).ifPresent(request::setPassword);
        return accounts.update(request).map(AccountJson::of);
    }

    @POST
    @Path("/{id}/reset-link")
    @ResponseStatus(201)
    public Uni<SessionResource.LinkJson> createResetLink(@RestPath String id, HttpServerRequest request) {
        String page = Client.of(request, clients).ownOrigin() + Passwords.RESET_PAGE;
        return passwords
                .createLink(id)
                .map(link -> new SessionResource.LinkJson(page + link.getCode(), Wire.time(link.getExpiresAt())));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String id) {
        return accounts.delete(id);
    }
}

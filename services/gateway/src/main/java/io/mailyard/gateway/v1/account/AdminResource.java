package io.mailyard.gateway.v1.account;

import io.mailyard.gateway.admission.Admits;
import io.mailyard.gateway.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.platform.rpc.Stubs;
import io.mailyard.proto.auth.AccountInfo;
import io.mailyard.proto.auth.CreateAccountRequest;
import io.mailyard.proto.auth.DeleteAccountRequest;
import io.mailyard.proto.auth.ListAccountsRequest;
import io.mailyard.proto.auth.UpdateAccountRequest;
import io.mailyard.wire.Wire;
import io.smallrye.mutiny.Uni;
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
            @Nullable String plan, @Nullable Boolean disabled) {}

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

    public record Accounts(List<AccountJson> accounts) {}

    private final Stubs stubs;

    AdminResource(Stubs stubs) {
        this.stubs = stubs;
    }

    @POST
    @ResponseStatus(201)
    public Uni<AccountJson> create(NewAccount account) {
        return stubs.accounts()
                .createAccount(CreateAccountRequest.newBuilder()
                        .setEmail(Params.required("email", account.email()))
                        .setPassword(Params.required("password", account.password()))
                        .setPlan(Params.text(account.plan()))
                        .build())
                .map(made -> AccountJson.of(made.getAccount()));
    }

    @GET
    public Uni<Accounts> list() {
        return stubs.accounts()
                .listAccounts(ListAccountsRequest.getDefaultInstance())
                .map(all -> new Accounts(
                        all.getAccountsList().stream().map(AccountJson::of).toList()));
    }

    @PATCH
    @Path("/{id}")
    public Uni<AccountJson> update(@RestPath String id, AccountPatch patch) {
        UpdateAccountRequest.Builder request = UpdateAccountRequest.newBuilder().setId(id);
        Optional.ofNullable(patch.plan()).ifPresent(request::setPlan);
        Optional.ofNullable(patch.disabled()).ifPresent(request::setDisabled);
        return stubs.accounts().updateAccount(request.build()).map(updated -> AccountJson.of(updated.getAccount()));
    }

    @DELETE
    @Path("/{id}")
    public Uni<Void> delete(@RestPath String id) {
        return stubs.accounts()
                .deleteAccount(DeleteAccountRequest.newBuilder().setId(id).build())
                .replaceWithVoid();
    }
}

package io.mailyard.gateway.core;

import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.proto.auth.AccountInfo;
import io.mailyard.proto.auth.AccountService;
import io.mailyard.proto.auth.CreateAccountRequest;
import io.mailyard.proto.auth.CreateAccountResponse;
import io.mailyard.proto.auth.DeleteAccountRequest;
import io.mailyard.proto.auth.GetAccountRequest;
import io.mailyard.proto.auth.GetAccountResponse;
import io.mailyard.proto.auth.ListAccountsRequest;
import io.mailyard.proto.auth.ListAccountsResponse;
import io.mailyard.proto.auth.UpdateAccountRequest;
import io.mailyard.proto.auth.UpdateAccountResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** The account calls. They take any account's id, so a route must check who may call them. */
@Singleton
public record Accounts(CurrentCaller current, AccountService service) {
    public Uni<AccountInfo> create(String email, String password, String plan) {
        return service.createAccount(CreateAccountRequest.newBuilder()
                        .setEmail(email)
                        .setPassword(password)
                        .setPlan(plan)
                        .setCaller(current.caller())
                        .build())
                .map(CreateAccountResponse::getAccount);
    }

    public Uni<List<AccountInfo>> list() {
        return service.listAccounts(ListAccountsRequest.getDefaultInstance())
                .map(ListAccountsResponse::getAccountsList);
    }

    public Uni<AccountInfo> get(String id) {
        return service.getAccount(GetAccountRequest.newBuilder().setId(id).build())
                .map(GetAccountResponse::getAccount);
    }

    public Uni<AccountInfo> update(UpdateAccountRequest.Builder change) {
        return service.updateAccount(change.setCaller(current.caller()).build()).map(UpdateAccountResponse::getAccount);
    }

    public Uni<Void> delete(String id) {
        return service.deleteAccount(DeleteAccountRequest.newBuilder()
                        .setCaller(current.caller())
                        .setId(id)
                        .build())
                .replaceWithVoid();
    }
}

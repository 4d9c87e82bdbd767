package io.mailyard.auth.admin;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.auth.password.Passwords;
import io.mailyard.auth.plan.Plans;
import io.mailyard.auth.session.NewPasswords;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.CacheInvalidator;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.database.outbox.Outbox;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.auth.AccountService;
import io.mailyard.proto.auth.CreateAccountRequest;
import io.mailyard.proto.auth.CreateAccountResponse;
import io.mailyard.proto.auth.DeleteAccountRequest;
import io.mailyard.proto.auth.DeleteAccountResponse;
import io.mailyard.proto.auth.GetAccountRequest;
import io.mailyard.proto.auth.GetAccountResponse;
import io.mailyard.proto.auth.GetOpsRequest;
import io.mailyard.proto.auth.GetOpsResponse;
import io.mailyard.proto.auth.GetPlanRequest;
import io.mailyard.proto.auth.GetPlanResponse;
import io.mailyard.proto.auth.ListAccountsRequest;
import io.mailyard.proto.auth.ListAccountsResponse;
import io.mailyard.proto.auth.SaveOpsRequest;
import io.mailyard.proto.auth.SaveOpsResponse;
import io.mailyard.proto.auth.UpdateAccountRequest;
import io.mailyard.proto.auth.UpdateAccountResponse;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.common.Plan;
import io.mailyard.redis.CacheKey;
import io.mailyard.routing.Operator;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

@GrpcService
public class AccountRpc implements AccountService {

    private final AccountRepository accounts;
    private final NewAccounts newAccounts;
    private final TokenRepository tokens;
    private final MonthlyOps ops;
    private final Plans plans;
    private final EntityDatabase database;
    private final CacheInvalidator cache;
    private final AuthOutbox outbox;
    private final Passwords passwords;
    private final NewPasswords newPasswords;

    AccountRpc(
            AccountRepository accounts,
            NewAccounts newAccounts,
            TokenRepository tokens,
            MonthlyOps ops,
            Plans plans,
            EntityDatabase database,
            CacheInvalidator cache,
            AuthOutbox outbox,
            Passwords passwords,
            NewPasswords newPasswords) {
        this.passwords = passwords;
        this.newPasswords = newPasswords;
        this.accounts = accounts;
        this.newAccounts = newAccounts;
        this.tokens = tokens;
        this.ops = ops;
        this.plans = plans;
        this.database = database;
        this.cache = cache;
        this.outbox = outbox;
    }

    @Override
    public Uni<CreateAccountResponse> createAccount(CreateAccountRequest request) {
        Plan plan = plans.named(request.getPlan().isBlank() ? Plans.FREE : request.getPlan());
        return newAccounts
                .create(request.getCaller(), request.getEmail(), request.getPassword(), plan.getName())
                .map(account -> CreateAccountResponse.newBuilder()
                        .setAccount(account.describe())
                        .build());
    }

    @Override
    @WithSession
    public Uni<GetAccountResponse> getAccount(GetAccountRequest request) {
        return Ids.found(accounts.findById(Ids.orNotFound(request.getId(), "account")), "account")
                .map(account -> GetAccountResponse.newBuilder()
                        .setAccount(account.describe())
                        .build());
    }

    @Override
    @WithSession
    public Uni<ListAccountsResponse> listAccounts(ListAccountsRequest request) {
        return accounts.list("order by createdAt, id")
                .map(all -> ListAccountsResponse.newBuilder()
                        .addAllAccounts(all.stream().map(Account::describe).toList())
                        .build());
    }

    @Override
    public Uni<UpdateAccountResponse> updateAccount(UpdateAccountRequest request) {
        UUID id = Ids.orNotFound(request.getId(), "account");
        if (request.getDisabled()) {
            spareTheOperator(id);
        }
        Uni<Optional<String>> hashing = request.hasPassword()
                ? passwords.hash("password", request.getPassword()).map(Optional::of)
                : Uni.createFrom().item(Optional.empty());
        return hashing.chain(hash -> database.transaction(transaction -> accounts.locked(id)
                        .call(account -> apply(transaction, request, account))
                        .call(account -> hash.isEmpty()
                                ? Unis.done()
                                : newPasswords.set(
                                        transaction,
                                        account,
                                        hash.get(),
                                        AuditAction.PASSWORD_SET,
                                        request.getCaller()))
                        .call(() -> tell(transaction, id, ChangeType.CHANGE_TYPE_ACCOUNT_UPDATED))))
                .map(account -> UpdateAccountResponse.newBuilder()
                        .setAccount(account.describe())
                        .build());
    }

    @Override
    public Uni<DeleteAccountResponse> deleteAccount(DeleteAccountRequest request) {
        UUID id = Ids.orNotFound(request.getId(), "account");
        spareTheOperator(id);
        return database.transaction(transaction -> accounts.locked(id)
                        .call(() -> tell(transaction, id, ChangeType.CHANGE_TYPE_ACCOUNT_DELETED))
                        .call(account -> outbox.audit(
                                transaction, account.event(AuditAction.ACCOUNT_DELETED, request.getCaller())))
                        .chain(accounts::delete))
                .replaceWith(DeleteAccountResponse.getDefaultInstance());
    }

    @Override
    @WithSession
    public Uni<GetPlanResponse> getPlan(GetPlanRequest request) {
        return accounts.findById(UUID.fromString(request.getAccountId()))
                .map(account -> account == null
                        ? GetPlanResponse.getDefaultInstance()
                        : GetPlanResponse.newBuilder()
                                .setPlan(plans.named(account.plan))
                                .build());
    }

    @Override
    public Uni<GetOpsResponse> getOps(GetOpsRequest request) {
        return ops.saved(UUID.fromString(request.getAccountId()), request.getMonth())
                .map(used -> GetOpsResponse.newBuilder().setUsed(used).build());
    }

    @Override
    public Uni<SaveOpsResponse> saveOps(SaveOpsRequest request) {
        return ops.save(request.getCountsList()).replaceWith(SaveOpsResponse.getDefaultInstance());
    }

    private Uni<Void> apply(Transaction transaction, UpdateAccountRequest request, Account account) {
        List<String> changes = new ArrayList<>();
        if (request.hasPlan()) {
            account.plan = plans.named(request.getPlan()).getName();
            changes.add("plan: " + account.plan);
        }
        if (request.hasDisabled()) {
            account.disabled = request.getDisabled();
            changes.add("disabled: " + account.disabled);
        }
        return changes.isEmpty()
                ? Unis.done()
                : outbox.audit(
                        transaction,
                        account.event(AuditAction.ACCOUNT_UPDATED, request.getCaller())
                                .setDetail(String.join(", ", changes)));
    }

    // Each cached token holds a copy of its account's plan and standing.
    private Uni<Void> tell(Transaction transaction, UUID id, ChangeType type) {
        return tokens.list("accountId", id)
                .chain(all -> cache.outdate(
                        transaction,
                        Stream.concat(
                                        Stream.of(CacheKey.plan(id.toString())),
                                        all.stream().map(Token::cacheKey))
                                .toList()))
                .chain(() -> outbox.announce(transaction, Outbox.change(type, id)));
    }

    private static void spareTheOperator(UUID id) {
        if (id.equals(Operator.ACCOUNT_ID)) {
            throw Refusal.forbidden("The operator's own account cannot be disabled or deleted.");
        }
    }
}

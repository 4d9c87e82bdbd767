package io.mailyard.auth.token;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthCaps;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.WorkspaceRepository;
import io.mailyard.auth.plan.Plans;
import io.mailyard.database.EntityDatabase;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.AuthenticateRequest;
import io.mailyard.proto.auth.AuthenticateResponse;
import io.mailyard.proto.auth.CreateTokenRequest;
import io.mailyard.proto.auth.CreateTokenResponse;
import io.mailyard.proto.auth.DescribeTokenRequest;
import io.mailyard.proto.auth.DescribeTokenResponse;
import io.mailyard.proto.auth.ListTokensRequest;
import io.mailyard.proto.auth.ListTokensResponse;
import io.mailyard.proto.auth.RenameTokenRequest;
import io.mailyard.proto.auth.RenameTokenResponse;
import io.mailyard.proto.auth.RenewCallerRequest;
import io.mailyard.proto.auth.RenewCallerResponse;
import io.mailyard.proto.auth.RevokeTokenRequest;
import io.mailyard.proto.auth.RevokeTokenResponse;
import io.mailyard.proto.auth.TokenScope;
import io.mailyard.proto.auth.TokenService;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Plan;
import io.mailyard.proto.common.TokenKind;
import io.quarkus.grpc.GrpcService;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

@GrpcService
public class TokenRpc implements TokenService {

    private final Authentication authentication;
    private final TokenRepository tokens;
    private final AccountRepository accounts;
    private final WorkspaceRepository workspaces;
    private final Plans plans;
    private final EntityDatabase database;
    private final AuthCaps caps;

    TokenRpc(
            Authentication authentication,
            TokenRepository tokens,
            AccountRepository accounts,
            WorkspaceRepository workspaces,
            Plans plans,
            EntityDatabase database,
            AuthCaps caps) {
        this.caps = caps;
        this.authentication = authentication;
        this.tokens = tokens;
        this.accounts = accounts;
        this.workspaces = workspaces;
        this.plans = plans;
        this.database = database;
    }

    @Override
    public Uni<AuthenticateResponse> authenticate(AuthenticateRequest request) {
        return authentication
                .callerOf(request.getTokenHash())
                .map(caller ->
                        AuthenticateResponse.newBuilder().setCaller(caller).build());
    }

    @Override
    public Uni<RenewCallerResponse> renewCaller(RenewCallerRequest request) {
        return authentication
                .renewed(request.getCaller())
                .map(caller ->
                        RenewCallerResponse.newBuilder().setCaller(caller).build());
    }

    @Override
    public Uni<CreateTokenResponse> createToken(CreateTokenRequest request) {
        UUID account = Callers.account(request.getCaller());
        Token.Kind kind = Token.Kind.of(request.getScope().getKind());
        String secret = kind.newSecret();
        Token token = Token.named(kind, secret, account, Inputs.label("name", request.getName()));
        token.workspaceId = Ids.parse(request.getScope().getWorkspaceId()).orElse(null);
        token.mailboxId = Ids.orNull(request.getScope().getMailboxId());
        token.draftOnly = request.getDraftOnly();
        token.readOnly = request.getReadOnly();
        token.description = Inputs.note("description", request.getDescription());
        token.expiresAt = request.hasExpiresAt() ? checkedExpiry(kind, Times.fromProto(request.getExpiresAt())) : null;
        checkDoesNotOutlive(token, request.getCaller());
        if (token.draftOnly && token.readOnly) {
            throw Refusal.invalid("A key is draft_only or read_only, not both.");
        }
        // Any wider token could make itself a key that sends.
        if (token.draftOnly && kind != Token.Kind.MAILBOX_KEY) {
            throw Refusal.invalid("Only a mailbox's key can be draft_only.");
        }
        return database.transaction(transaction -> accounts.locked(account)
                        .call(() -> checkScope(request.getCaller(), request.getScope()))
                        .call(locked -> kind.countsTowardThePlan() ? checkRoom(locked) : Unis.done())
                        .call(() -> token.mailboxId == null
                                ? Unis.done()
                                : tokens.count("mailboxId", token.mailboxId).invoke(caps::checkKeys))
                        .chain(() -> tokens.add(token, request.getCaller(), transaction)))
                .map(stored -> CreateTokenResponse.newBuilder()
                        .setInfo(stored.describe())
                        .setToken(secret)
                        .build());
    }

    @Override
    @WithSession
    public Uni<ListTokensResponse> listTokens(ListTokensRequest request) {
        return inScope(request)
                .map(found -> ListTokensResponse.newBuilder()
                        .addAllTokens(found.stream().map(Token::describe).toList())
                        .build());
    }

    @Override
    public Uni<RevokeTokenResponse> revokeToken(RevokeTokenRequest request) {
        return database.transaction(transaction -> changeable(request.getCaller(), request.getScope(), request.getId())
                        .chain(token -> tokens.revoke(token, request.getCaller(), transaction)))
                .replaceWith(RevokeTokenResponse.getDefaultInstance());
    }

    @Override
    public Uni<RenameTokenResponse> renameToken(RenameTokenRequest request) {
        String name = Inputs.label("name", request.getName());
        return database.transaction(transaction -> changeable(request.getCaller(), request.getScope(), request.getId())
                        .call(token -> tokens.rename(token, name, request.getCaller(), transaction)))
                .map(token -> RenameTokenResponse.newBuilder()
                        .setInfo(token.describe())
                        .build());
    }

    @Override
    @WithSession
    public Uni<DescribeTokenResponse> describeToken(DescribeTokenRequest request) {
        return Ids.found(tokens.findLive(UUID.fromString(request.getCaller().getTokenId())), "token")
                .map(token -> DescribeTokenResponse.newBuilder()
                        .setInfo(token.describe())
                        .build());
    }

    private Uni<List<Token>> inScope(ListTokensRequest request) {
        return checkScope(request.getCaller(), request.getScope()).chain(() -> tokens.inScope(request));
    }

    private Uni<Void> checkScope(Caller caller, TokenScope scope) {
        return scope.getKind() == TokenKind.TOKEN_KIND_USER
                ? Unis.done()
                : workspaces.reachable(caller, scope.getWorkspaceId()).replaceWithVoid();
    }

    private Uni<Long> checkRoom(Account account) {
        Plan plan = plans.named(account.plan);
        return tokens.countTowardThePlan(account.id).invoke(held -> {
            if (plan.hasTokens() && held >= plan.getTokens()) {
                throw Refusal.planLimit(plan, plan.getTokens(), held, "user tokens and workspace keys");
            }
        });
    }

    private Uni<Token> changeable(Caller caller, TokenScope scope, String id) {
        return inScope(ListTokensRequest.newBuilder()
                        .setCaller(caller)
                        .setScope(scope)
                        .setId(Ids.orNotFound(id, "token").toString())
                        .build())
                .map(found -> found.stream().findFirst().orElseThrow(() -> Ids.unknown("token")))
                .invoke(token -> {
                    if (token.fromSettings) {
                        throw Refusal.forbidden("To replace this token, change MAILYARD_ADMIN_TOKEN and restart.");
                    }
                });
    }

    // A mail client stays logged in for days, and nothing would end its session at that time.
    private static Instant checkedExpiry(Token.Kind kind, Instant expiry) {
        if (!kind.countsTowardThePlan()) {
            throw Refusal.invalid("Only a user token or a workspace key can expire.");
        }
        if (!expiry.isAfter(Instant.now())) {
            throw Refusal.invalid("expires_at must be in the future.");
        }
        return expiry;
    }

    // Or a token that was lent for a day could make itself one that lasts. A login may: it is how people get a token.
    private static void checkDoesNotOutlive(Token token, Caller maker) {
        if (!maker.hasExpiresAt() || maker.getTokenKind() == TokenKind.TOKEN_KIND_SESSION) {
            return;
        }
        Instant last = Times.fromProto(maker.getExpiresAt());
        if (token.expiresAt == null || token.expiresAt.isAfter(last)) {
            throw Refusal.forbidden(
                    "This token expires at " + last + ", so it can make only tokens that expire by then.");
        }
    }
}

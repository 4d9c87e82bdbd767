package io.mailyard.auth.token;

import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.plan.Plans;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.model.Callers;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.common.TokenKind;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.UUID;

/** Says whom a token stands for. Gateways ask about once a minute for a token in use, and cache the answer. */
@Singleton
record Authentication(TokenRepository tokens, AccountRepository accounts, Plans plans, Database database) {
    Uni<Caller> callerOf(String hash) {
        return Panache.withSession(() -> orInvalid(tokens.findLive(hash)).chain(this::withAccount))
                .call(this::noteUse);
    }

    /** Logging out does not take back what a person has scheduled. Revoking a key does. */
    Uni<Caller> renewed(Caller earlier) {
        return Panache.withSession(() -> earlier.getTokenKind() == TokenKind.TOKEN_KIND_SESSION
                ? orInvalid(accounts.findById(Callers.account(earlier)))
                        .invoke(Account::checkEnabled)
                        .map(account -> earlier.toBuilder()
                                .setPlan(plans.named(account.plan))
                                .build())
                : orInvalid(tokens.findLive(UUID.fromString(earlier.getTokenId())))
                        .chain(this::withAccount));
    }

    private Uni<Caller> withAccount(Token token) {
        if (token.accountId == null) {
            return Uni.createFrom()
                    .item(token.toCaller().setPlan(plans.anonymous()).build());
        }
        return orInvalid(accounts.findById(token.accountId))
                .invoke(Account::checkEnabled)
                .map(account -> token.toCaller()
                        .setHomeWorkspaceId(Objects.requireNonNullElse(token.workspaceId, account.defaultWorkspaceId)
                                .toString())
                        .setOperator(account.operator)
                        .setPlan(plans.named(account.plan))
                        .build());
    }

    // Bookkeeping must not lock anybody out, on a full disk for one, nor make a burst of first uses queue for the row.
    private Uni<Integer> noteUse(Caller caller) {
        return Sql.of("update auth.tokens set last_used_at = now() where id = (select id from auth.tokens")
                .add("where id = ? and kind not in ('SESSION', 'ANONYMOUS')", UUID.fromString(caller.getTokenId()))
                .add(
                        "and (last_used_at is null or last_used_at < now() - interval '10 seconds') for update skip locked)")
                .update(database)
                .onFailure()
                .recoverWithItem(0);
    }

    private static <T> Uni<T> orInvalid(Uni<T> finder) {
        return finder.onItem()
                .ifNull()
                .failWith(() -> new Refusal(Reason.REASON_INVALID_TOKEN, "The token is unknown, expired or revoked."));
    }
}

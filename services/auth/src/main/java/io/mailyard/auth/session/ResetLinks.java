package io.mailyard.auth.session;

import io.mailyard.auth.account.Account;
import io.mailyard.database.Sql;
import io.mailyard.database.SqlExecutor;
import io.mailyard.database.Transaction;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.CreateResetLinkResponse;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/** Codes that each set an account's password once. The transactions must hold the account's lock. */
final class ResetLinks {
    static final Duration LIFETIME = Duration.ofHours(1);

    private ResetLinks() {}

    /** It ends with the caller's token, if the caller has one. */
    static Uni<CreateResetLinkResponse> create(Transaction transaction, Account account, Caller by) {
        String code = Secrets.random(Secrets.LETTERS_AND_DIGITS, 40);
        Instant expiry = Instant.now().plus(LIFETIME);
        return Sql.of(
                        "insert into auth.reset_links values (?, ?, ?, ?)",
                        Secrets.hash(code),
                        account.id,
                        Ids.orNull(by.getTokenId()),
                        expiry)
                .update(transaction)
                .replaceWith(CreateResetLinkResponse.newBuilder()
                        .setCode(code)
                        .setExpiresAt(Times.toProto(expiry))
                        .build());
    }

    /** Those that were mailed, and can still be used. */
    static Uni<Long> countMailed(Transaction transaction, Account account) {
        return Sql.of("select count(*) from auth.reset_links where account_id = ?", account.id)
                .add("and token_id is null and expires_at > now()")
                .single(transaction, row -> row.getLong(0));
    }

    static Uni<UUID> accountOf(SqlExecutor database, String hash) {
        return Sql.of("select account_id from auth.reset_links where hash = ? and expires_at > now()", hash)
                .first(database, row -> row.getUUID(0))
                .map(account -> account.orElseThrow(() -> new Refusal(
                        Reason.REASON_INVALID_CREDENTIALS, "This reset link is unknown, used or expired.")));
    }
}

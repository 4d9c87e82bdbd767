package io.mailyard.auth.session;

import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import io.mailyard.proto.auth.CreateSignInLinkResponse;
import io.mailyard.proto.auth.Session;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.secrets.Secrets;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/** Codes that each start one session. */
@Singleton
record SignInLinks(Sessions sessions, AccountRepository accounts, EntityDatabase database, AuthOutbox outbox) {
    private static final Duration LIFETIME = Duration.ofHours(1);

    Uni<CreateSignInLinkResponse> create(Caller caller) {
        String code = Secrets.random(Secrets.LETTERS_AND_DIGITS, 40);
        Instant expiry = Instant.now().plus(LIFETIME);
        return database.transaction(transaction -> Sql.of(
                        """
                        insert into auth.sign_in_links (hash, token_id, account_id, expires_at)
                        select ?, id, account_id, ? from auth.tokens where id = ? for key share""", Secrets.hash(code), expiry, UUID.fromString(caller.getTokenId()))
                .update(transaction)
                .call(() -> outbox.audit(transaction, AuditAction.LOGIN_LINK_CREATED.by(caller, caller.getAccountId())))
                .map(stored -> {
                    if (stored == 0) {
                        throw new Refusal(Reason.REASON_INVALID_TOKEN, "The token has been revoked.");
                    }
                    return CreateSignInLinkResponse.newBuilder()
                            .setCode(code)
                            .setExpiresAt(Times.toProto(expiry))
                            .build();
                }));
    }

    /** The session and the code's end are one transaction: of those who race one wins, and a failure spends nothing. */
    Uni<Session> redeem(String hash, String clientIp) {
        return Sql.of("select account_id from auth.sign_in_links where hash = ? and expires_at > now()", hash)
                .first(database, row -> row.getUUID(0))
                .map(account -> account.orElseThrow(SignInLinks::spent))
                .chain(account -> database.transaction(transaction -> accounts.locked(account)
                        .chain(locked -> sessions.startFor(transaction, locked, clientIp, "sign-in link"))
                        .call(() -> spend(transaction, hash))));
    }

    private static Uni<Integer> spend(Transaction transaction, String hash) {
        return Sql.of("delete from auth.sign_in_links where hash = ?", hash)
                .update(transaction)
                .invoke(deleted -> {
                    if (deleted == 0) {
                        throw spent();
                    }
                });
    }

    private static Refusal spent() {
        return new Refusal(Reason.REASON_INVALID_CREDENTIALS, "This sign-in link is unknown, used or expired.");
    }
}

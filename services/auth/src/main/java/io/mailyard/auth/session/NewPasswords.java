package io.mailyard.auth.session;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.proto.common.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Every change of a password ends here. */
@Singleton
public record NewPasswords(TokenRepository tokens, AuthOutbox outbox) {
    /** Whoever knew the old one is put out. The transaction must hold the account's lock. */
    public Uni<Void> set(Transaction transaction, Account account, String hash, AuditAction how, Caller by) {
        account.checkHasPassword();
        account.passwordHash = hash;
        return outbox.audit(transaction, account.event(how, by))
                .call(() -> tokens.endOtherSessions(account.id, by, transaction))
                .call(() -> Unis.inTurn(
                        List.of("auth.sign_in_links", "auth.reset_links"),
                        table -> Sql.of("delete from " + table + " where account_id = ?", account.id)
                                .update(transaction)));
    }
}

package io.mailyard.auth.session;

import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.password.Passwords;
import io.mailyard.database.Database;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Refusal;
import io.mailyard.proto.audit.AuditEvent;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks an email and a password. It does the same work whether or not the email is an account's. */
@Singleton
record PasswordLogins(
        AccountRepository accounts,
        Passwords passwords,
        AccountThrottle throttle,
        Database database,
        AuthOutbox outbox) {
    Uni<Account> accountOf(String loginName, String password, Caller by) {
        return throttle.admit(loginName, by.getClientIp())
                .chain(() -> Panache.withSession(() -> accounts.withEmail(loginName)))
                .call(account -> passwords
                        .matches(password, account == null ? null : account.passwordHash)
                        .chain(matches ->
                                matches ? throttle.trust(loginName, by.getClientIp()) : fail(loginName, account, by)));
    }

    /** Hashing takes a while, and no lock is held meanwhile. */
    static void checkUnchanged(Account checked, Account locked) {
        if (!Objects.equals(checked.passwordHash, locked.passwordHash)) {
            throw wrong();
        }
    }

    // An email that is no account's stays out of the log: people type their password into that field.
    private Uni<Void> fail(String loginName, @Nullable Account account, Caller by) {
        AuditEvent.Builder event = account == null
                ? AuditAction.LOGIN_FAILED.by(by, "").setDetail("No account has this email.")
                : account.event(AuditAction.LOGIN_FAILED, by).setDetail("The password was wrong.");
        return throttle.countFailure(loginName)
                .chain(() -> database.transaction(transaction -> outbox.audit(transaction, event)))
                .onItem()
                .failWith(PasswordLogins::wrong);
    }

    private static Refusal wrong() {
        return new Refusal(Reason.REASON_INVALID_CREDENTIALS, "The email or the password is wrong.");
    }
}

package io.mailyard.auth.session;

import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.password.Passwords;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Checks an email and a password. */
@Singleton
record PasswordLogins(AccountRepository accounts, Passwords passwords) {

    Uni<Account> accountOf(String loginName, String password) {
        return Panache.withSession(() -> accounts.withEmail(loginName)).call(account -> check(account, password));
    }

    private Uni<Boolean> check(@Nullable Account account, String password) {
        return passwords
                .matches(password, account == null ? null : account.passwordHash)
                .invoke(matches -> {
                    if (!matches) {
                        throw new Refusal(Reason.REASON_INVALID_CREDENTIALS, "The email or the password is wrong.");
                    }
                });
    }
}

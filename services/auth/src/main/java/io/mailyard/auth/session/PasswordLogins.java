package io.mailyard.auth.session;

import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.auth.password.Passwords;
import io.mailyard.auth.plan.Plans;
import io.mailyard.platform.Refusal;
import io.mailyard.proto.common.Reason;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Accounts that go by an email and a password. */
@Singleton
final class PasswordLogins {
    private final AccountRepository accounts;
    private final NewAccounts newAccounts;
    private final Passwords passwords;
    private final Plans plans;

    PasswordLogins(AccountRepository accounts, NewAccounts newAccounts, Passwords passwords, Plans plans) {
        this.accounts = accounts;
        this.newAccounts = newAccounts;
        this.passwords = passwords;
        this.plans = plans;
    }

    Uni<Account> register(String email, String password) {
        return newAccounts.create(email, password, plans.named(Plans.FREE));
    }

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

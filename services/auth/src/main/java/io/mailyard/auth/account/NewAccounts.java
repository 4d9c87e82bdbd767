package io.mailyard.auth.account;

import io.mailyard.auth.AuthOutbox;
import io.mailyard.auth.password.Passwords;
import io.mailyard.auth.plan.Plans;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.AuditAction;
import io.mailyard.model.Ids;
import io.mailyard.model.Inputs;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes accounts, each with its default workspace. */
@Singleton
public record NewAccounts(
        AccountRepository accounts,
        WorkspaceRepository workspaces,
        Passwords passwords,
        EntityDatabase database,
        AuthOutbox outbox) {
    /** An email as a login name: any case is the same, but a tag makes another name. */
    public static String loginName(String email) {
        if (email.isBlank()) {
            throw Refusal.invalid("The field email is required.");
        }
        return Inputs.address(email).toString().toLowerCase(Locale.ROOT);
    }

    public Uni<Account> create(Caller by, String email, String password, String plan) {
        String name = loginName(email);
        Account account = new Account(Ids.next(), plan);
        account.email = name;
        return passwords
                .hash("password", password)
                .invoke(hash -> account.passwordHash = hash)
                .chain(() -> database.transaction(transaction -> transaction
                        .lock("account " + name)
                        .chain(() -> accounts.withEmail(name))
                        .onItem()
                        .ifNotNull()
                        .failWith(() -> new Refusal(Reason.REASON_ACCOUNT_EXISTS, "An account with this email exists."))
                        .chain(() -> store(transaction, by, account))));
    }

    /** For somebody who logs in with an OpenID Connect provider. */
    public Uni<Account> createForSubject(
            Transaction transaction, Caller by, String issuer, String subject, @Nullable String email) {
        Account account = new Account(Ids.next(), Plans.FREE);
        account.oauthIssuer = issuer;
        account.oauthSubject = subject;
        account.oauthEmail = email;
        return store(transaction, by, account);
    }

    public Uni<Account> store(Transaction transaction, Caller by, Account account) {
        return accounts.persist(account)
                .call(() -> outbox.audit(
                        transaction,
                        account.event(AuditAction.ACCOUNT_CREATED, by).setDetail("plan: " + account.plan)))
                .call(() -> workspaces.persist(
                        new Workspace(account.defaultWorkspaceId, account.id, "Default", "default")));
    }
}

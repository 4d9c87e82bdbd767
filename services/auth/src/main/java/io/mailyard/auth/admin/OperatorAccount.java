package io.mailyard.auth.admin;

import io.mailyard.async.Unis;
import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.account.Account;
import io.mailyard.auth.account.AccountRepository;
import io.mailyard.auth.account.NewAccounts;
import io.mailyard.auth.plan.Plans;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.EntityDatabase;
import io.mailyard.database.Transaction;
import io.mailyard.model.Callers;
import io.mailyard.routing.Operator;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Makes the operator's account at the first start, and MAILYARD_ADMIN_TOKEN its token at every start. */
@Singleton
final class OperatorAccount {
    private final String hash;
    private final AccountRepository accounts;
    private final NewAccounts newAccounts;
    private final TokenRepository tokens;
    private final EntityDatabase database;

    OperatorAccount(
            AccountRepository accounts,
            NewAccounts newAccounts,
            TokenRepository tokens,
            EntityDatabase database,
            AuthSettings settings) {
        this.accounts = accounts;
        this.newAccounts = newAccounts;
        this.tokens = tokens;
        this.database = database;
        this.hash = settings.adminTokenHash();
    }

    void onStart(@Observes StartupEvent event) {
        EntityDatabase.await(() -> database.transaction(transaction -> transaction
                .lock("the operator's account")
                .chain(() -> accounts.findById(Operator.ACCOUNT_ID))
                .onItem()
                .ifNull()
                .switchTo(() -> create(transaction))
                .chain(() -> replaceToken(transaction))));
    }

    private Uni<Account> create(Transaction transaction) {
        Account account = new Account(Operator.ACCOUNT_ID, Plans.UNLIMITED);
        account.operator = true;
        return newAccounts.store(transaction, Callers.SERVER, account);
    }

    private Uni<Token> replaceToken(Transaction transaction) {
        return tokens.list("accountId = ?1 and fromSettings and hash <> ?2", Operator.ACCOUNT_ID, hash)
                .chain(earlier -> Unis.inTurn(earlier, token -> tokens.revoke(token, Callers.SERVER, transaction)))
                .chain(() -> tokens.findLive(hash))
                .onItem()
                .ifNull()
                .switchTo(() -> tokens.add(Token.fromSettings(hash), Callers.SERVER, transaction));
    }
}

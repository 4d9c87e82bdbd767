package io.mailyard.auth.account;

import io.mailyard.auth.AuthSettings;
import io.mailyard.auth.plan.Plans;
import io.mailyard.auth.token.Token;
import io.mailyard.auth.token.TokenRepository;
import io.mailyard.database.Locks;
import io.mailyard.database.Sessions;
import io.mailyard.database.outbox.Effects;
import io.mailyard.database.outbox.Transactions;
import io.mailyard.platform.Unis;
import io.mailyard.routing.Operator;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Makes the operator's account at the first start, and MAILYARD_ADMIN_TOKEN its token at every start. */
@Singleton
final class OperatorAccount {
    private final AccountRepository accounts;
    private final NewAccounts newAccounts;
    private final TokenRepository tokens;
    private final Transactions transactions;
    private final String hash;

    OperatorAccount(
            AccountRepository accounts,
            NewAccounts newAccounts,
            TokenRepository tokens,
            Transactions.Factory transactions,
            AuthSettings settings) {
        this.accounts = accounts;
        this.newAccounts = newAccounts;
        this.tokens = tokens;
        this.transactions = transactions.in("auth");
        this.hash = settings.adminTokenHash();
    }

    void onStart(@Observes StartupEvent event) {
        Sessions.await(() -> transactions.run(effects -> Locks.takeInSession("the operator's account")
                .chain(() -> accounts.findById(Operator.ACCOUNT_ID))
                .onItem()
                .ifNull()
                .switchTo(this::create)
                .chain(() -> replaceToken(effects))));
    }

    private Uni<Account> create() {
        Account account = new Account(Operator.ACCOUNT_ID, Plans.UNLIMITED);
        account.operator = true;
        return newAccounts.store(account);
    }

    private Uni<Token> replaceToken(Effects effects) {
        return tokens.list("accountId = ?1 and fromSettings and hash <> ?2", Operator.ACCOUNT_ID, hash)
                .chain(earlier -> Unis.inTurn(earlier, token -> tokens.revoke(token, effects)))
                .chain(() -> tokens.findLive(hash))
                .onItem()
                .ifNull()
                .switchTo(() -> tokens.persist(Token.fromSettings(hash)));
    }
}

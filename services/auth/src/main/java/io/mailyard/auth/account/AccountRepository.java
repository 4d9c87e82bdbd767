package io.mailyard.auth.account;

import io.mailyard.model.Ids;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.UUID;

@ApplicationScoped
public class AccountRepository implements PanacheRepositoryBase<Account, UUID> {
    /** Whatever adds or lists an account's tokens to act on them holds this lock, so that it misses none. */
    public Uni<Account> locked(UUID id) {
        return Ids.found(findById(id, LockModeType.PESSIMISTIC_WRITE), "account");
    }

    /** The item is null when there is none. */
    public Uni<Account> withEmail(String email) {
        return find("email", email).firstResult();
    }

    /** The item is null when there is none. */
    public Uni<Account> lockedWithEmail(String email) {
        return find("email", email).withLock(LockModeType.PESSIMISTIC_WRITE).firstResult();
    }

    /** The item is null when there is none. */
    public Uni<Account> lockedWithSubject(String issuer, String subject) {
        return find("oauthIssuer = ?1 and oauthSubject = ?2", issuer, subject)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResult();
    }

    /** By a query, for the reason that {@code EntityDatabase} gives. */
    @Override
    public Uni<Void> delete(Account account) {
        return delete("id", account.id).replaceWithVoid();
    }
}

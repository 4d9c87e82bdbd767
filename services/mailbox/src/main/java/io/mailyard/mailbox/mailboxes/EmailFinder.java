package io.mailyard.mailbox.mailboxes;

import io.mailyard.database.Database;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.EmailLookups;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds one email for a caller, or says why not. Every call that takes an email's id starts here. */
@Singleton
public record EmailFinder(Database database, EmailLookups lookups) {
    private static final Duration KNOWN_AS_EXPIRED_FOR = Duration.ofDays(1);

    public <T> Uni<T> find(Caller caller, String id, EmailColumns<T> columns) {
        return findOwned(caller, id, columns).map(WithOwner::value);
    }

    public <T> Uni<WithOwner<T>> findOwned(Caller caller, String id, EmailColumns<T> columns) {
        return lookups.find(Ids.orNotFound(id, "email"), columns)
                .map(found -> found.filter(email -> Access.sees(caller, email.owner()))
                        .orElseThrow(() -> Ids.unknown("email")))
                .map(email -> new WithOwner<>(email.owner(), email.live().orElseThrow(() -> gone(email.expiredAt()))));
    }

    /** Those that the caller may read. */
    public <T> Uni<List<T>> findAll(Caller caller, List<String> ids, EmailColumns<T> columns) {
        return Emails.findLive(
                        database,
                        ids.stream().flatMap(id -> Ids.parse(id).stream()).toList(),
                        columns)
                .map(found -> found.stream()
                        .filter(email -> Access.sees(caller, email.owner()))
                        .map(WithOwner::value)
                        .toList());
    }

    private static Refusal gone(@Nullable Instant expiry) {
        return expiry != null && expiry.plus(KNOWN_AS_EXPIRED_FOR).isAfter(Instant.now())
                ? new Refusal(Reason.REASON_EMAIL_EXPIRED, "The email has passed its retention time and is gone.")
                : Ids.unknown("email");
    }
}

package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Objects;
import java.util.UUID;

/**
 * Lets one writer at a time into an inbox, so that it finds duplicates and threads without a race. Writers of an
 * account's other inboxes go on.
 */
public final class InboxLocks {
    private InboxLocks() {}

    /**
     * Each item is an email's address. A mailbox's own row is locked too, which makes a change
     * of the mailbox come wholly before the writer's work, or after its commit.
     */
    public static Uni<Void> hold(Transaction transaction, List<WithOwner<String>> addresses) {
        List<UUID> mailboxes = addresses.stream()
                .map(address -> address.owner().mailboxId())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return Unis.all(List.of(
                Positions.holdWriters(
                        transaction,
                        addresses.stream()
                                .map(address -> Positions.Clock.ofAddress(address.value()))
                                .toList()),
                Sql.of(
                                "select from mailbox.mailboxes where id = any(?) order by id for no key update",
                                Sql.uuids(mailboxes))
                        .update(transaction)));
    }
}

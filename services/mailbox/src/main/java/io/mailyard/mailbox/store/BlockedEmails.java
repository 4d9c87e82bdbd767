package io.mailyard.mailbox.store;

import io.mailyard.async.Unis;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.proto.mail.Email;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.UUID;

/** Turns a blocked email into a received one. */
public final class BlockedEmails {
    private BlockedEmails() {}

    /**
     * It gets its thread, a new position and its place in search, and keeps its expiry. The locks are taken in the order
     * in which a writer of new mail takes them. False if it is not blocked, or is gone.
     */
    public static Uni<Boolean> release(Transaction transaction, WithOwner<Email> blocked) {
        UUID id = UUID.fromString(blocked.value().getSummary().getId());
        String address = blocked.value().getSummary().getAddress();
        ThreadMember member =
                ThreadMember.of(id, blocked.owner(), address, blocked.value().getContent());
        return InboxLocks.hold(transaction, List.of(new WithOwner<>(blocked.owner(), address)))
                .chain(() -> Sql.of(
                                "select from mailbox.emails where id = ? and blocked and " + Selection.LIVE
                                        + " for update",
                                id)
                        .update(transaction))
                .map(found -> found > 0)
                .call(found -> found
                        ? unblock(transaction, member, Positions.Clock.of(blocked.owner(), address))
                        : Unis.done());
    }

    private static Uni<Integer> unblock(Transaction transaction, ThreadMember member, Positions.Clock clock) {
        UUID id = member.emailId();
        return Sql.of("with blocked_one as (select " + MailLog.SOURCE + " from mailbox.emails where id = ?)", id)
                .add("insert into mailbox.mail_log (" + MailLog.COLUMNS + ") " + MailLog.arrivalsOf("blocked_one"))
                .update(transaction)
                .chain(() -> SearchIndex.queue(transaction, List.of(id)))
                .chain(() -> Threading.place(transaction, List.of(member)))
                .chain(places -> Positions.reserve(transaction, List.of(clock))
                        .chain(position -> moved(id, position, places.get(0)).update(transaction)));
    }

    // A bulk change goes by positions, so the expiry that it gives is written before the email leaves its range.
    private static Sql moved(UUID id, long position, Threading.Place place) {
        return Sql.of("update mailbox.emails set blocked = false, log_detail = 'It was released.',")
                .add("expires_at = " + Selection.EXPIRY + ", position = ?,", position)
                .add(
                        "thread_id = ?, repeated = ?, thread_keys = ?",
                        place.thread(),
                        place.repeated(),
                        Sql.uuids(place.keys()))
                .add("where id = ?", id);
    }
}

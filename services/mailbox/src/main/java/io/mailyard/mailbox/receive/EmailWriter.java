package io.mailyard.mailbox.receive;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.Sql;
import io.mailyard.database.Transaction;
import io.mailyard.mailbox.mailboxes.ArchiveQuotaUsage;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.CaughtMails;
import io.mailyard.mailbox.store.EmailBodies;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.InboxLocks;
import io.mailyard.mailbox.store.NewEmail;
import io.mailyard.mailbox.store.Positions;
import io.mailyard.mailbox.store.SearchIndex;
import io.mailyard.mailbox.store.SharedContents;
import io.mailyard.mailbox.store.Threading;
import io.mailyard.mailbox.store.Tombstones;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.redis.CacheKey;
import io.mailyard.redis.SharedCache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/**
 * Stores each email once, in one transaction for a batch. All that needs no position is written first, side by side with
 * the account's other writers. Only the last step is serial: it takes the positions, and inserts the small rows that hold them.
 *
 * <p>Statements that are combined share a round trip. PostgreSQL still runs them one by one, in their order.
 */
@Singleton
record EmailWriter(Database database, SharedCache cache, MailboxOutbox outbox) {
    record Written(List<WithOwner<EmailSummary>> emails, List<UUID> fullArchives) {}

    /** Gives those of the batch that are stored now: the new ones and the replayed ones, but none that was removed. */
    Uni<List<WithOwner<EmailSummary>>> store(List<IncomingEmail> batch) {
        return database.transaction(transaction -> write(transaction, batch))
                .call(written -> cache.release(written.fullArchives().stream()
                        .map(account -> CacheKey.archiveUse(account.toString()))
                        .toList()))
                .map(Written::emails);
    }

    /** Does all the work of storing, and takes it back. */
    Uni<Written> rehearse(List<IncomingEmail> batch) {
        return database.transaction(transaction -> Sql.of("savepoint rehearsal")
                .update(transaction)
                .chain(() -> write(transaction, batch))
                .call(() -> Sql.of("rollback to rehearsal").update(transaction)));
    }

    Uni<Written> write(Transaction transaction, List<IncomingEmail> batch) {
        return Uni.combine()
                .all()
                .unis(
                        transaction.reusePlans(),
                        InboxLocks.hold(
                                transaction,
                                batch.stream().map(IncomingEmail::address).toList()),
                        BatchFilter.load(transaction, batch))
                .withUni((planned, locked, filter) -> writeNew(transaction, filter.newAmong(batch), filter.known()));
    }

    // An earlier attempt stored those that are known, and perhaps did not get to announce them.
    private Uni<Written> writeNew(Transaction transaction, List<FilteredEmail> fresh, Set<UUID> known) {
        return Uni.combine()
                .all()
                .unis(
                        writeContents(transaction, fresh),
                        Threading.place(
                                transaction,
                                fresh.stream().map(FilteredEmail::asMember).toList()),
                        Emails.findLive(transaction, known, EmailColumns.SUMMARY))
                .withUni((contents, places, replayed) -> fresh.isEmpty()
                        ? Uni.createFrom().item(new Written(replayed, List.of()))
                        : takePositions(transaction, fresh, places, replayed));
    }

    private Uni<Void> writeContents(Transaction transaction, List<FilteredEmail> fresh) {
        return Unis.all(List.of(
                SharedContents.insert(
                        transaction,
                        fresh.stream()
                                .flatMap(one -> one.sharedContent().stream())
                                .toList()),
                EmailBodies.insert(
                        transaction,
                        fresh.stream().flatMap(one -> one.ownBody().stream()).toList()),
                CaughtMails.insert(
                        transaction,
                        fresh.stream().flatMap(one -> one.caught().stream()).toList()),
                SearchIndex.queue(
                        transaction,
                        fresh.stream()
                                .filter(FilteredEmail::isWorthIndexing)
                                .map(one -> one.email().id())
                                .toList()),
                SentCopies.handOver(
                                transaction,
                                outbox,
                                fresh.stream()
                                        .map(one -> one.email().accepted())
                                        .toList())
                        .replaceWithVoid()));
    }

    // Deleting an account waits for its clock, so only under that lock is it known whether the account is gone.
    private static Uni<Written> takePositions(
            Transaction transaction,
            List<FilteredEmail> fresh,
            List<Threading.Place> places,
            List<WithOwner<EmailSummary>> replayed) {
        Set<UUID> accounts = fresh.stream()
                .map(one -> one.email().owner().accountId())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return Uni.combine()
                .all()
                .unis(
                        Positions.reserve(
                                transaction,
                                fresh.stream().map(one -> one.email().clock()).toList()),
                        Tombstones.deletedAmong(transaction, accounts))
                .withUni((first, deleted) -> {
                    List<NewEmail> rows = new ArrayList<>();
                    List<WithOwner<EmailSummary>> stored = new ArrayList<>(replayed);
                    List<AcceptedMail> kept = new ArrayList<>();
                    for (int i = 0; i < fresh.size(); i++) {
                        FilteredEmail one = fresh.get(i).unlessOwnerIsAmong(deleted);
                        NewEmail row = one.at(first + i, places.get(i));
                        rows.add(row);
                        if (!one.ownerGone()) {
                            stored.add(new WithOwner<>(row.owner(), row.summary()));
                            kept.add(one.email().accepted());
                        }
                    }
                    return Uni.combine()
                            .all()
                            .unis(Emails.insert(transaction, rows), ArchiveQuotaUsage.add(transaction, kept))
                            .with((inserted, full) -> new Written(stored, full));
                });
    }
}

package io.mailyard.mailbox.receive;

import io.mailyard.database.Database;
import io.mailyard.database.Transaction;
import io.mailyard.mailbox.mailboxes.ArchiveQuotaUsage;
import io.mailyard.mailbox.mailboxes.MailboxOutbox;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.NewEmail;
import io.mailyard.mailbox.store.Positions;
import io.mailyard.mailbox.store.SearchIndex;
import io.mailyard.mailbox.store.SharedContents;
import io.mailyard.mailbox.store.Threading;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.redis.CacheKey;
import io.mailyard.redis.SharedCache;
import io.mailyard.routing.Recipients;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Stores each email once: the duplicate check, the positions and the rows are one transaction. Statements that are
 * combined share a round trip. PostgreSQL still runs them one by one, in their order, so the lock comes first.
 */
@Singleton
record EmailWriter(Database database, SharedCache cache, MailboxOutbox outbox) {
    private record Written(List<WithOwner<EmailSummary>> emails, List<UUID> fullArchives) {}

    /** Gives those of the batch that are stored now: the new ones and the replayed ones, but none that was removed. */
    Uni<List<WithOwner<EmailSummary>>> store(List<IncomingEmail> batch) {
        List<String> orderKeys = batch.stream()
                .map(email -> Recipients.orderKey(email.accepted().getRecipient()))
                .toList();
        return database.transaction(transaction -> Uni.combine()
                        .all()
                        .unis(Positions.reserve(transaction, orderKeys), BatchFilter.load(transaction, batch))
                        .withUni((first, filter) -> thread(
                                transaction,
                                filter.newAmong(batch, first),
                                filter.known().emails())))
                .call(written -> cache.release(written.fullArchives().stream()
                        .map(account -> CacheKey.archiveUse(account.toString()))
                        .toList()))
                .map(Written::emails);
    }

    private Uni<Written> thread(Transaction transaction, List<FilteredEmail> fresh, Set<UUID> seen) {
        return Threading.place(
                        transaction, fresh.stream().map(FilteredEmail::asMember).toList())
                .chain(places -> write(transaction, fresh, places, seen))
                .call(() -> SentCopies.handOver(
                        transaction,
                        outbox,
                        fresh.stream().map(one -> one.email().accepted()).toList()));
    }

    private static Uni<Written> write(
            Transaction transaction, List<FilteredEmail> fresh, List<Threading.Place> places, Set<UUID> seen) {
        List<NewEmail> rows = new ArrayList<>();
        List<WithOwner<EmailSummary>> stored = new ArrayList<>();
        List<AcceptedMail> kept = new ArrayList<>();
        for (FilteredEmail one : fresh) {
            NewEmail row = one.at(places.get(rows.size()));
            rows.add(row);
            if (!one.ownerGone()) {
                stored.add(new WithOwner<>(row.owner(), row.summary()));
                kept.add(one.email().accepted());
            }
        }
        List<UUID> toIndex = fresh.stream()
                .filter(FilteredEmail::isWorthIndexing)
                .map(one -> one.email().id())
                .toList();
        // An earlier attempt stored those that were seen, and perhaps did not get to announce them.
        return Uni.combine()
                .all()
                .unis(
                        SharedContents.insert(
                                transaction,
                                fresh.stream()
                                        .flatMap(one -> one.sharedContent().stream())
                                        .toList()),
                        Emails.insert(transaction, rows),
                        SearchIndex.queue(transaction, toIndex),
                        ArchiveQuotaUsage.add(transaction, kept),
                        Emails.findLive(transaction, seen, EmailColumns.SUMMARY))
                .with((shared, inserted, queued, full, replayed) -> new Written(
                        Stream.concat(replayed.stream(), stored.stream()).toList(), full));
    }
}

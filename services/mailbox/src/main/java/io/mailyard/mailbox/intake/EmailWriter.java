package io.mailyard.mailbox.intake;

import io.mailyard.mailbox.archive.ArchiveUse;
import io.mailyard.mailbox.search.SearchIndex;
import io.mailyard.mailbox.thread.Threading;
import io.mailyard.platform.redis.CacheKey;
import io.mailyard.platform.redis.SharedCache;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import io.vertx.mutiny.sqlclient.SqlConnection;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Stores each arrival once: the duplicate check, the positions and the rows are one transaction. Statements that are
 * combined share a round trip. PostgreSQL still runs them one by one, in their order, so the lock comes first.
 */
@Singleton
final class EmailWriter {
    private record Written(List<Stored> emails, List<UUID> fullArchives) {}

    private final Pool database;
    private final SharedCache cache;
    private final SentCopies sentCopies;

    EmailWriter(Pool database, SharedCache cache, SentCopies sentCopies) {
        this.sentCopies = sentCopies;
        this.database = database;
        this.cache = cache;
    }

    /** Gives those of the arrivals that are stored now: the new ones and the replayed ones, but none that was removed. */
    Uni<List<Stored>> store(List<Arrival> arrivals) {
        return database.withTransaction(transaction -> Uni.combine()
                        .all()
                        .unis(Positions.reserve(transaction, arrivals), Precedents.of(transaction, arrivals))
                        .withUni((first, known) -> threaded(transaction, known.newAmong(arrivals, first))
                                .chain(fresh -> write(transaction, known, fresh))))
                .invoke(() -> sentCopies.committed(arrivals))
                .call(written -> cache.release(written.fullArchives().stream()
                        .map(account -> CacheKey.archiveUse(account.toString()))
                        .toList()))
                .map(Written::emails);
    }

    private static Uni<List<NewEmail>> threaded(SqlConnection transaction, List<NewEmail> fresh) {
        return Threading.place(
                        transaction, fresh.stream().map(NewEmail::asMember).toList())
                .map(places -> IntStream.range(0, fresh.size())
                        .mapToObj(i -> fresh.get(i).at(places.get(i)))
                        .toList());
    }

    private Uni<Written> write(SqlConnection transaction, Precedents known, List<NewEmail> fresh) {
        List<NewEmail> wanted = fresh.stream().filter(email -> !email.orphan()).toList();
        Uni<Void> rows = NewEmail.insert(transaction, fresh);
        Uni<Void> queued = SearchIndex.queue(
                transaction,
                fresh.stream()
                        .filter(NewEmail::isWorthIndexing)
                        .map(email -> email.arrival().id())
                        .toList());
        Uni<List<UUID>> counted = ArchiveUse.add(
                transaction,
                wanted.stream().map(email -> email.arrival().accepted()).toList());
        return Uni.combine()
                .all()
                .unis(rows, queued, counted, known.replayed(transaction))
                .with((inserted, indexed, full, replayed) -> new Written(
                        Stream.concat(replayed.stream(), wanted.stream().map(NewEmail::stored))
                                .toList(),
                        full))
                .call(() -> sentCopies.handOver(
                        transaction,
                        fresh.stream().map(email -> email.arrival().accepted()).toList()));
    }
}

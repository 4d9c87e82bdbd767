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

/** Stores each arrival once: the duplicate check, the positions and the rows are one transaction. */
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
        return database.withTransaction(transaction -> Positions.reserve(transaction, arrivals)
                        .chain(first -> Precedents.of(transaction, arrivals)
                                .chain(known -> threaded(transaction, known.newAmong(arrivals, first))
                                        .chain(fresh -> write(transaction, known, fresh)))))
                .invoke(() -> sentCopies.committed(arrivals))
                .call(written -> cache.release(written.fullArchives().stream()
                        .map(account -> CacheKey.archiveUse(account.toString()))
                        .toList()))
                .map(Written::emails);
    }

    private static Uni<List<NewEmail>> threaded(SqlConnection transaction, List<NewEmail> fresh) {
        return Threading.place(
                        transaction, fresh.stream().map(NewEmail::asMember).toList())
                .map(threads -> IntStream.range(0, fresh.size())
                        .mapToObj(i -> fresh.get(i).inThread(threads.get(i)))
                        .toList());
    }

    private Uni<Written> write(SqlConnection transaction, Precedents known, List<NewEmail> fresh) {
        List<NewEmail> wanted = fresh.stream().filter(email -> !email.orphan()).toList();
        return NewEmail.insert(transaction, fresh)
                .chain(() -> SearchIndex.queue(
                        transaction,
                        fresh.stream()
                                .filter(NewEmail::isWorthIndexing)
                                .map(email -> email.arrival().id())
                                .toList()))
                .chain(() -> sentCopies.handOver(
                        transaction,
                        fresh.stream().map(email -> email.arrival().accepted()).toList()))
                .chain(() -> known.replayed(transaction))
                .map(replayed -> Stream.concat(
                                replayed.stream(), wanted.stream().map(NewEmail::stored))
                        .toList())
                .chain(emails -> ArchiveUse.add(
                                transaction,
                                wanted.stream()
                                        .map(email -> email.arrival().accepted())
                                        .toList())
                        .map(full -> new Written(emails, full)));
    }
}

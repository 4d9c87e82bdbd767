package io.mailyard.mailbox.read;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.SearchIndex;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.mailbox.store.StoringLoad;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/**
 * Works the search queue off in the background. Storing goes first: while its {@link StoringLoad load} is high,
 * the indexer takes a twentieth of the time, and it catches up afterwards.
 */
@Singleton
final class SearchIndexer extends BackgroundLoop {
    private static final int STEP = 100;
    private static final int PAUSE_PER_WORK = 19;
    private static final Duration IDLE = Duration.ofSeconds(1);
    private static final Duration LONGEST_CATCH_UP = Duration.ofSeconds(2);

    private final Database database;
    private final Blocking blocking;
    private final StoringLoad load;

    SearchIndexer(Database database, Blocking blocking, StoringLoad load) {
        super("search-indexer", Duration.ZERO, Duration.ofSeconds(5));
        this.database = database;
        this.blocking = blocking;
        this.load = load;
    }

    /** So that a mail can be found as soon as it can be read. False if the time ran out first. */
    Uni<Boolean> catchUp(Selection selection) {
        Instant deadline = Instant.now().plus(LONGEST_CATCH_UP);
        return Uni.createFrom()
                .deferred(() -> SearchIndex.missingIn(database, selection, STEP).call(this::index))
                .map(indexed -> indexed.size() < STEP)
                .repeat()
                .whilst(complete -> !complete && Instant.now().isBefore(deadline))
                .collect()
                .last();
    }

    @Override
    protected Duration turn() {
        long start = System.nanoTime();
        int indexed =
                Unis.await(SearchIndex.queued(database, STEP).call(this::index)).size();
        long pause = load.isHigh() ? (System.nanoTime() - start) * PAUSE_PER_WORK : 0;
        return Duration.ofNanos(indexed < STEP ? Math.max(IDLE.toNanos(), pause) : pause);
    }

    private Uni<Void> index(List<SearchIndex.Pending> emails) {
        return emails.isEmpty()
                ? Unis.done()
                : blocking.call(() -> emails.stream()
                                .map(SearchIndex.Pending::toEntry)
                                .toList())
                        .chain(entries -> SearchIndex.add(database, entries))
                        .replaceWithVoid()
                        .onFailure(failure -> DatabaseFailure.of(failure) != DatabaseFailure.OUTAGE)
                        .recoverWithUni(failure -> emails.size() > 1
                                ? Unis.inTurn(emails, one -> index(List.of(one)))
                                        .replaceWithVoid()
                                : leaveOut(emails.get(0), failure));
    }

    // Left in the queue, it would stop the indexer and fail every search that meets it.
    private Uni<Void> leaveOut(SearchIndex.Pending email, Throwable failure) {
        SearchIndex.Entry bare = email.withoutText();
        return SearchIndex.add(database, List.of(bare))
                .invoke(() -> Log.errorf(
                        "Email %s could not be indexed, so search will not find it: %s",
                        bare.emailId(), failure.getClass()))
                .replaceWithVoid();
    }
}

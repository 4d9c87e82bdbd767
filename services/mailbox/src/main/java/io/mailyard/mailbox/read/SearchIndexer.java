package io.mailyard.mailbox.read;

import io.mailyard.async.Blocking;
import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.DatabaseFailure;
import io.mailyard.database.SqlExecutor;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.content.ContentReader;
import io.mailyard.mailbox.store.EmailColumns;
import io.mailyard.mailbox.store.Emails;
import io.mailyard.mailbox.store.SearchIndex;
import io.mailyard.mailbox.store.Selection;
import io.mailyard.mailbox.store.StoringLoad;
import io.mailyard.mailbox.store.WithOwner;
import io.mailyard.proto.mail.EmailContent;
import io.quarkus.logging.Log;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Works the search queue off in the background. Storing goes first: while its {@link StoringLoad load} is high,
 * the indexer takes a twentieth of the time, and it catches up afterwards.
 */
@Singleton
final class SearchIndexer extends BackgroundLoop {
    private static final int STEP = 100;
    private static final int PAUSE_PER_WORK = 19;
    private static final Duration IDLE = Duration.ofMillis(500);
    private static final Duration LOOK_AT_LOAD_EVERY = Duration.ofMillis(100);
    private static final Duration LONGEST_CATCH_UP = Duration.ofSeconds(2);

    /** The words of some 5,000 usual mails. A search reads that many pending words in about 15 ms. */
    private static final int MERGE_FROM_CHARS = 16 << 20;

    private static final int MERGE_WHEN_IDLE_FROM_CHARS = 1 << 20;

    private final Database database;
    private final Blocking blocking;
    private final StoringLoad load;
    private final ContentReader reader;
    private final AtomicLong unmergedChars = new AtomicLong();
    private long yieldsUntil = System.nanoTime();

    SearchIndexer(Database database, Blocking blocking, StoringLoad load, ContentReader reader) {
        super("search-indexer", Duration.ZERO, Duration.ofSeconds(5));
        this.reader = reader;
        this.database = database;
        this.blocking = blocking;
        this.load = load;
    }

    /** So that a mail can be found as soon as it can be read. False if the time ran out first. */
    Uni<Boolean> catchUp(Selection selection) {
        Instant deadline = Instant.now().plus(LONGEST_CATCH_UP);
        return Uni.createFrom()
                .deferred(() -> SearchIndex.missingIn(database, selection, STEP).call(this::indexSparingTheRest))
                .map(indexed -> indexed.size() < STEP)
                .repeat()
                .whilst(complete -> !complete && Instant.now().isBefore(deadline))
                .collect()
                .last();
    }

    @Override
    protected Duration turn() {
        long start = System.nanoTime();
        if (start - yieldsUntil < 0 && load.isHigh()) {
            return LOOK_AT_LOAD_EVERY;
        }
        int indexed = Unis.await(indexQueued());
        if (indexed < STEP) {
            indexed += Unis.await(SearchIndex.outdated(database, STEP - indexed).call(this::indexSparingTheRest))
                    .size();
        }
        if (unmergedChars.get() >= (indexed == 0 ? MERGE_WHEN_IDLE_FROM_CHARS : MERGE_FROM_CHARS)) {
            unmergedChars.set(0);
            Unis.await(SearchIndex.mergePendingWords(database));
        }
        long end = System.nanoTime();
        yieldsUntil = end + (end - start) * PAUSE_PER_WORK;
        return indexed < STEP ? IDLE : Duration.ZERO;
    }

    // A failure ends the transaction, so the email that causes it is looked for outside one.
    private Uni<Integer> indexQueued() {
        return database.transaction(
                        transaction -> SearchIndex.queued(transaction, STEP).call(emails -> index(transaction, emails)))
                .onFailure(SearchIndexer::isOfAnEmail)
                .recoverWithUni(() -> database.transaction(transaction -> SearchIndex.queued(transaction, STEP))
                        .call(this::indexSparingTheRest))
                .map(List::size);
    }

    private Uni<Void> indexSparingTheRest(List<SearchIndex.Pending> emails) {
        return index(database, emails)
                .onFailure(SearchIndexer::isOfAnEmail)
                .recoverWithUni(failure -> emails.size() > 1
                        ? Unis.inTurn(emails, one -> indexSparingTheRest(List.of(one)))
                                .replaceWithVoid()
                        : leaveOut(emails.get(0), failure));
    }

    private Uni<Void> index(SqlExecutor executor, List<SearchIndex.Pending> emails) {
        return emails.isEmpty()
                ? Unis.done()
                : blocking.call(() -> emails.stream()
                                .map(email -> email.toEntry(content -> completed(email.id(), content)))
                                .toList())
                        .call(entries -> SearchIndex.add(executor, entries))
                        .invoke(entries -> unmergedChars.addAndGet(entries.stream()
                                .mapToInt(entry -> entry.words().length())
                                .sum()))
                        .replaceWithVoid();
    }

    /** Of a huge email, release 0.1.0 stored too little for today's search. It blocks. */
    private EmailContent completed(UUID id, EmailContent stored) {
        if (!stored.getAbridged() || stored.getParserVersion() > 0) {
            return stored;
        }
        try {
            for (WithOwner<EmailColumns.RawEmail> email :
                    Unis.await(Emails.findLive(database, List.of(id), EmailColumns.RAW))) {
                EmailContent whole =
                        reader.readAgain(email.value().raw(), stored).content();
                if (!whole.getParseError().equals(ContentReader.MISSING)) {
                    return whole;
                }
            }
        } catch (IOException e) {
            Log.warnf("Email %s could not be read again, so search covers only its plain text: %s", id, e.getClass());
        }
        return stored;
    }

    private static boolean isOfAnEmail(Throwable failure) {
        return DatabaseFailure.of(failure) != DatabaseFailure.OUTAGE;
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

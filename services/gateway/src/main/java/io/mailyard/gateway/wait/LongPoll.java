package io.mailyard.gateway.wait;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.admission.Pass;
import io.mailyard.platform.Unis;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** Holds a request until enough mail has come or the time is up. */
@Singleton
public final class LongPoll {
    private final Feeds feeds;
    private final Vertx vertx;
    private final Duration hold;

    LongPoll(Feeds feeds, Vertx vertx, GatewaySettings settings) {
        this.feeds = feeds;
        this.vertx = vertx;
        this.hold = settings.hold();
    }

    /**
     * Looks now, after each wake-up, and once more at the time-out. Gives what it saw last.
     *
     * @param timeout lowered to the server's own waiting time, which is also the default
     */
    public Uni<List<EmailSummary>> await(Pass pass, ListAfterRequest query, int count, Optional<Duration> timeout) {
        Duration longest = timeout.filter(asked -> asked.compareTo(hold) < 0).orElse(hold);
        return Uni.createFrom().deferred(() -> {
            Feeds.Feed feed = feeds.open(pass, query);
            // With no time to wait, nothing stays open, so the request takes no place under the cap on waits.
            Uni<List<EmailSummary>> found =
                    longest.isZero() ? feed.next(query.getAfter()) : lookUntil(feed, query.getAfter(), count, longest);
            return found.eventually(feed::close);
        });
    }

    private Uni<List<EmailSummary>> lookUntil(Feeds.Feed feed, long after, int count, Duration longest) {
        AtomicBoolean timeIsUp = new AtomicBoolean();
        long timer = vertx.setTimer(longest.toMillis(), id -> {
            timeIsUp.set(true);
            feed.wake();
        });
        return feed.next(after)
                .call(emails -> emails.size() < count ? feed.keepOpen() : Unis.done())
                .repeat()
                .whilst(emails -> emails.size() < count && !timeIsUp.get() && !feed.isOver())
                .collect()
                .last()
                .eventually(() -> {
                    vertx.cancelTimer(timer);
                });
    }
}

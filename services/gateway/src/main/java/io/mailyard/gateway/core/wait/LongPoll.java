package io.mailyard.gateway.core.wait;

import io.mailyard.async.Unis;
import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.gateway.core.admission.CurrentCaller;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Holds a request until enough mail has come or the time is up. */
@Singleton
public final class LongPoll {
    private final Duration hold;
    private final CurrentCaller current;
    private final Feeds feeds;
    private final Vertx vertx;

    LongPoll(CurrentCaller current, Feeds feeds, Vertx vertx, GatewaySettings settings) {
        this.current = current;
        this.feeds = feeds;
        this.vertx = vertx;
        this.hold = settings.hold();
    }

    /**
     * Looks now, after each wake-up, and once more at the time-out. Gives all that it saw last, which may be more than
     * the query wants returned. The server's own waiting time is the default time-out, and the longest.
     */
    public Uni<List<EmailSummary>> await(Source source, WaitQuery params) {
        AdmittedCaller admitted = current.admitted();
        int count = params.wanted();
        ListAfterRequest query = params.toRequest(source);
        Duration longest = Params.seconds("timeout", params.timeout())
                .filter(asked -> asked.compareTo(hold) < 0)
                .orElse(hold);
        return Uni.createFrom().deferred(() -> {
            Feeds.Feed feed = feeds.open(admitted, query);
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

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

    /** Looks now, after each wake-up, and once more at the time-out. Gives what it saw last. */
    public Uni<List<EmailSummary>> await(Pass pass, ListAfterRequest query, int count) {
        return Uni.createFrom().deferred(() -> {
            Feeds.Feed feed = feeds.open(pass, query);
            AtomicBoolean timeIsUp = new AtomicBoolean();
            long timer = vertx.setTimer(hold.toMillis(), id -> {
                timeIsUp.set(true);
                feed.wake();
            });
            return feed.next(query.getAfter())
                    .call(emails -> emails.size() < count ? feed.keepOpen() : Unis.done())
                    .repeat()
                    .whilst(emails -> emails.size() < count && !timeIsUp.get() && !feed.isOver())
                    .collect()
                    .last()
                    .eventually(() -> {
                        vertx.cancelTimer(timer);
                        return feed.close();
                    });
        });
    }
}

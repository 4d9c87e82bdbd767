package io.mailyard.gateway.wait;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.proto.mail.EmailSummary;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Holds a request until enough mail has come or the time is up. */
@Singleton
public final class LongPoll {
    private final Watches watches;
    private final Vertx vertx;
    private final Duration hold;

    LongPoll(Watches watches, Vertx vertx, GatewaySettings settings) {
        this.watches = watches;
        this.vertx = vertx;
        this.hold = settings.hold();
    }

    /** Looks now, after each wake-up for the key, and once more at the time-out. Gives what it saw last. */
    public Uni<List<EmailSummary>> await(String key, int count, Supplier<Uni<List<EmailSummary>>> look) {
        return Uni.createFrom().deferred(() -> {
            // Watch first and look second, so that no mail falls between the two.
            Watch watch = watches.open(key);
            AtomicBoolean timeIsUp = new AtomicBoolean();
            long timer = vertx.setTimer(hold.toMillis(), id -> {
                timeIsUp.set(true);
                watch.wake();
            });
            return watch.next()
                    .chain(look::get)
                    .repeat()
                    .whilst(emails -> emails.size() < count && !timeIsUp.get())
                    .collect()
                    .last()
                    .eventually(() -> {
                        vertx.cancelTimer(timer);
                        watch.close();
                    });
        });
    }
}

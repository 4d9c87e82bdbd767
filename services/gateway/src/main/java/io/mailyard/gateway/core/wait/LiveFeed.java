package io.mailyard.gateway.core.wait;

import io.mailyard.async.Unis;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.model.Callers;
import io.mailyard.model.Ids;
import io.mailyard.model.Refusal;
import io.mailyard.proto.changes.CaughtChange;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.EmailSummary;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Tells one listener what happens to a token's mail, one thing at a time. Received mail follows a cursor, so none is
 * skipped however slow the listener. The other events queue in memory, up to a bound.
 */
public final class LiveFeed {
    private static final long RETRY_MILLIS = 1_000;
    private static final int MOST_QUEUED = 10_000;

    /** A call that fails as unavailable is made again. */
    public interface Listener {
        Uni<Void> received(EmailSummary email);

        /** Sent, delivered or bounced. */
        default Uni<Void> sending(MailEvent event) {
            return Unis.done();
        }

        default Uni<Void> domainVerified(Change change) {
            return Unis.done();
        }

        default Uni<Void> caughtMailChanged(CaughtChange change) {
            return Unis.done();
        }
    }

    private final BlockingQueue<Function<Listener, Uni<Void>>> queued = new LinkedBlockingQueue<>(MOST_QUEUED);
    private final Feeds.Feed feed;
    private final Caller caller;
    private final Vertx vertx;
    private final Consumer<LiveFeed> onClosed;
    private Cursor cursor;
    private volatile boolean ended;

    LiveFeed(Feeds.Feed feed, Caller caller, Cursor start, Vertx vertx, Consumer<LiveFeed> onClosed) {
        this.feed = feed;
        this.caller = caller;
        this.cursor = start;
        this.vertx = vertx;
        this.onClosed = onClosed;
    }

    /** Completes when it is ended, falls too far behind, or the service stops. It fails once the token is no good. */
    public Uni<Void> run(Listener listener) {
        return Unis.repeatWhile(() -> step(listener), goesOn -> goesOn).eventually(this::close);
    }

    /** For a feed that will not be run. */
    public Uni<Void> close() {
        onClosed.accept(this);
        return feed.close();
    }

    /** A look also notices a token that has expired. */
    public void look() {
        feed.wake();
    }

    public void end() {
        ended = true;
        feed.wake();
    }

    void hear(MailEvent event) {
        if (Callers.reaches(
                caller,
                UUID.fromString(event.getAccountId()),
                Ids.orNull(event.getWorkspaceId()),
                Ids.orNull(event.getMailboxId()))) {
            queue(listener -> listener.sending(event));
        }
    }

    void hear(Change verified) {
        if (Callers.actsForAccount(caller)) {
            queue(listener -> listener.domainVerified(verified));
        }
    }

    void hear(CaughtChange change) {
        queue(listener -> listener.caughtMailChanged(change));
    }

    private void queue(Function<Listener, Uni<Void>> notice) {
        if (queued.offer(notice)) {
            feed.wake();
        } else {
            end();
        }
    }

    // What is queued goes only after a look, which checks the token.
    private Uni<Boolean> step(Listener listener) {
        return feed.next(cursor.position())
                .call(() -> Unis.inTurn(
                        feed.isOver() ? List.of() : List.copyOf(queued),
                        notice -> notice.apply(listener).invoke(() -> queued.remove())))
                .chain(emails ->
                        Unis.inTurn(emails, email -> listener.received(email).invoke(() -> advance(email))))
                .onFailure(failure -> Refusal.is(Reason.REASON_UNAVAILABLE, failure))
                .recoverWithItem(() -> {
                    vertx.setTimer(RETRY_MILLIS, id -> feed.wake());
                    return List.of();
                })
                .map(told -> !ended && !feed.isOver());
    }

    private void advance(EmailSummary email) {
        cursor = new Cursor(email.getPosition());
        // There may be more than this page.
        feed.wake();
    }
}

package io.mailyard.gateway.core.wait;

import io.mailyard.async.Unis;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.model.Refusal;
import io.mailyard.proto.common.Reason;
import io.mailyard.proto.mail.EmailSummary;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * One reader's stream. It fetches a page only when the last one has left, so a slow reader holds one page of memory,
 * and one that takes nothing for a whole heartbeat is dropped. Its {@code Last-Event-ID} lets it resume.
 */
final class EventStream {
    private static final long RETRY_MILLIS = 1_000;

    private final Feeds.Feed feed;
    private final Function<EmailSummary, String> data;
    private final HttpServerResponse response;
    private final ClientSocket socket;
    private final Vertx vertx;
    private Cursor cursor;
    private int unfinishedWrites;
    private boolean movedSinceLastBeat = true;

    EventStream(
            Feeds.Feed feed,
            Cursor start,
            Function<EmailSummary, String> data,
            HttpServerRequest request,
            Vertx vertx) {
        this.feed = feed;
        this.cursor = start;
        this.data = data;
        this.response = request.response();
        this.socket = new ClientSocket(request);
        this.vertx = vertx;
    }

    /** Ends when the reader leaves or loses the right to read. It never fails, since the status has gone out. */
    Uni<Void> run(Duration heartbeat) {
        begin(response);
        long timer = vertx.setPeriodic(heartbeat.toMillis(), id -> beat());
        // The id lets a reader that is cut off before its first event resume from here.
        return write(":subscribed\n" + ReconnectFilter.retryField() + "id: " + cursor.streamId() + "\n\n")
                .chain(() -> Unis.repeatWhile(this::sendNext, open -> open))
                .onFailure()
                .recoverWithNull()
                .eventually(() -> {
                    vertx.cancelTimer(timer);
                    if (!response.closed()) {
                        response.end();
                    }
                });
    }

    static Uni<Void> answerHead(HttpServerResponse response) {
        response.putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream").end();
        return Unis.done();
    }

    static void begin(HttpServerResponse response) {
        response.setChunked(true)
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream")
                // Or nginx would hold events back until its buffer is full.
                .putHeader("X-Accel-Buffering", "no");
    }

    private Uni<Boolean> sendNext() {
        return feed.next(cursor.position())
                .chain(this::send)
                // An EventSource gives up for good on a 503, so an outage is sat out with the stream open.
                .onFailure(failure -> Refusal.is(Reason.REASON_UNAVAILABLE, failure))
                .recoverWithUni(() -> {
                    vertx.setTimer(RETRY_MILLIS, id -> feed.wake());
                    return Unis.done();
                })
                .map(sent -> !response.closed() && !feed.isOver());
    }

    private Uni<Void> send(List<EmailSummary> emails) {
        if (emails.isEmpty()) {
            return Unis.done();
        }
        StringBuilder events = new StringBuilder();
        for (EmailSummary email : emails) {
            cursor = new Cursor(email.getPosition());
            events.append("id: ")
                    .append(cursor.streamId())
                    .append("\nevent: email\ndata: ")
                    .append(data.apply(email))
                    .append("\n\n");
        }
        // There may be more than this page.
        feed.wake();
        return write(events.toString());
    }

    private void beat() {
        if (unfinishedWrites == 0) {
            write(":ka " + cursor.streamId() + "\n\n").subscribe().with(sent -> {}, gone -> {});
        } else if (!movedSinceLastBeat) {
            socket.cut();
        }
        movedSinceLastBeat = false;
        // A look also notices a token that has expired.
        feed.wake();
    }

    private Uni<Void> write(String text) {
        return Uni.createFrom().emitter(emitter -> {
            unfinishedWrites++;
            response.write(text)
                    .andThen(result -> {
                        unfinishedWrites--;
                        movedSinceLastBeat = true;
                    })
                    .onComplete(emitter::complete, emitter::fail);
        });
    }
}

package io.mailyard.gateway.core.caught;

import io.mailyard.async.Unis;
import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.core.Emails;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.gateway.core.wait.LiveFeed;
import io.mailyard.gateway.core.wait.LiveFeeds;
import io.mailyard.gateway.error.ErrorAnswers;
import io.mailyard.gateway.output.ClientSocket;
import io.mailyard.gateway.testport.TestPort;
import io.mailyard.proto.changes.CaughtChange;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.proto.mailbox.CaughtTerm;
import io.mailyard.wire.JsonText;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** Tells a listening client what is caught, and what is done to it, as JSON over a WebSocket or as server-sent events. */
@Singleton
public record CaughtStreams(
        LiveFeeds feeds,
        CaughtMails mails,
        TestPort testPort,
        JsonText json,
        ErrorAnswers errors,
        GatewaySettings settings,
        Vertx vertx) {
    /** An upgraded request never ends, so it must not count as one in flight. */
    private static final int BEFORE_TRAFFIC_IS_COUNTED = 1_002;

    /** The messages of one API. */
    public interface Messages {
        Uni<List<Record>> caught(CaughtMail mail);

        Uni<List<Record>> changed(CaughtChange change);
    }

    /** The path has its API's prefix. */
    public void addWebSocket(Filters filters, String path, Messages messages) {
        filters.register(
                exchange -> {
                    HttpServerRequest request = exchange.request();
                    if (testPort.serves(request)
                            && "websocket".equalsIgnoreCase(request.getHeader(HttpHeaders.UPGRADE))
                            && testPort.withApiPrefix(request.path(), request).equals(path)) {
                        feeds.open(AdmittedCaller.ON_TEST_PORT)
                                .subscribe()
                                .with(
                                        feed -> upgrade(request, feed, messages),
                                        failure -> errors.send(failure, exchange));
                    } else {
                        exchange.next();
                    }
                },
                BEFORE_TRAFFIC_IS_COUNTED);
    }

    public Uni<Void> serveEvents(HttpServerRequest request, Messages messages) {
        HttpServerResponse response = request.response();
        return feeds.open(AdmittedCaller.ON_TEST_PORT).chain(feed -> {
            response.setChunked(true)
                    .putHeader(HttpHeaders.CONTENT_TYPE, "text/event-stream")
                    .write(":subscribed\n\n");
            return run(
                            feed,
                            new ClientSocket(request),
                            messages,
                            text -> response.write("data: " + text + "\n\n"),
                            () -> response.write(":ka\n\n"))
                    .eventually(() -> {
                        if (!response.closed()) {
                            response.end();
                        }
                    });
        });
    }

    private void upgrade(HttpServerRequest request, LiveFeed feed, Messages messages) {
        ClientSocket connection = new ClientSocket(request);
        if (!connection.isOpen()) {
            feed.close().subscribe().with(closed -> {});
            return;
        }
        request.toWebSocket()
                .onComplete(
                        socket -> {
                            run(
                                            feed,
                                            connection,
                                            messages,
                                            socket::writeTextMessage,
                                            () -> socket.writePing(Buffer.buffer()))
                                    .subscribe()
                                    .with(ended -> socket.close());
                            socket.exceptionHandler(broken -> feed.end()).closeHandler(closed -> feed.end());
                        },
                        refused -> feed.close().subscribe().with(closed -> {}));
    }

    /** It never fails, since the status has gone out. */
    private Uni<Void> run(
            LiveFeed feed,
            ClientSocket connection,
            Messages messages,
            Function<String, Future<Void>> write,
            Runnable ping) {
        // A client that has left, or has taken nothing since the last beat, would hold its feed for ever.
        AtomicBoolean behind = new AtomicBoolean();
        long timer = vertx.setPeriodic(settings.heartbeat().toMillis(), id -> {
            if (!connection.isOpen() || (behind.getAndSet(!connection.hasCaughtUp()) && !connection.hasCaughtUp())) {
                connection.cut();
                feed.end();
            } else {
                ping.run();
            }
        });
        Function<List<Record>, Uni<?>> send = all -> Unis.inTurn(
                all,
                message -> Uni.createFrom()
                        .completionStage(() -> write.apply(json.of(message)).toCompletionStage()));
        return Unis.bestEffort(feed.run(new LiveFeed.Listener() {
                    // Only the first recipient's email stands for its mail.
                    @Override
                    public Uni<Void> received(EmailSummary email) {
                        return mails.newest(List.of(CaughtTerm.newBuilder()
                                        .setEmailId(email.getId())
                                        .build()))
                                .call(mail -> mail.isEmpty()
                                        ? Unis.done()
                                        : messages.caught(mail.get()).call(send))
                                .onFailure(Emails::isGone)
                                .recoverWithNull()
                                .replaceWithVoid();
                    }

                    @Override
                    public Uni<Void> caughtMailChanged(CaughtChange change) {
                        return messages.changed(change).call(send).replaceWithVoid();
                    }
                }))
                .eventually(() -> {
                    vertx.cancelTimer(timer);
                });
    }
}

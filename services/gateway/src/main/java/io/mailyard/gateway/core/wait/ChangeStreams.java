package io.mailyard.gateway.core.wait;

import io.mailyard.async.Subscribers;
import io.mailyard.async.Unis;
import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.gateway.core.admission.Permission;
import io.mailyard.gateway.input.Params;
import io.mailyard.model.Inputs;
import io.mailyard.model.TestAccount;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Server-sent events that only say that something has changed, so that a page can load it again. */
@Singleton
public final class ChangeStreams {
    private static final Duration BETWEEN_EVENTS = Duration.ofMillis(200);

    enum Kind {
        MAIL,
        ACCOUNT
    }

    private final Subscribers<Consumer<Kind>> byAccountOrAddress = new Subscribers<>();
    private final Feeds feeds;
    private final EventStreams streams;
    private final Vertx vertx;
    private final Duration heartbeat;

    ChangeStreams(Feeds feeds, EventStreams streams, Vertx vertx, GatewaySettings settings) {
        this.feeds = feeds;
        this.streams = streams;
        this.vertx = vertx;
        this.heartbeat = settings.heartbeat();
    }

    /** Of the account, and of the address unless that is empty. A token for less than an account must name one. */
    public Uni<Void> serve(AdmittedCaller admitted, String address, HttpServerRequest request) {
        Caller caller = admitted.caller();
        List<String> keys = new ArrayList<>();
        if (Permission.WHOLE_ACCOUNT.isHeldBy(caller) || TestAccount.is(caller)) {
            keys.add(caller.getAccountId());
        } else if (address.isEmpty()) {
            Permission.WHOLE_ACCOUNT.check(caller);
        }
        Source source = address.isEmpty() ? Source.getDefaultInstance() : Params.inbox(address);
        if (source.hasAddress()) {
            keys.add(Inputs.address(source.getAddress()).base());
        }
        // Reading it shows that the caller may.
        return streams.newest(caller, source).chain(() -> {
            if (request.method().equals(HttpMethod.HEAD)) {
                return EventStream.answerHead(request.response());
            }
            Feeds.Feed feed = feeds.open(
                    admitted, ListAfterRequest.newBuilder().setSource(source).build());
            return feed.keepOpen()
                    .chain(() -> run(feed, keys, request.response()))
                    .eventually(feed::close);
        });
    }

    void hear(String accountOrAddress, Kind kind) {
        byAccountOrAddress.forEach(accountOrAddress, listener -> listener.accept(kind));
    }

    /** It never fails, since the status has gone out. */
    private Uni<Void> run(Feeds.Feed feed, List<String> keys, HttpServerResponse response) {
        Set<Kind> due = ConcurrentHashMap.newKeySet();
        // Anything may have changed while the reader was away.
        due.add(Kind.ACCOUNT);
        Consumer<Kind> listener = kind -> {
            if (due.add(kind)) {
                feed.wake();
            }
        };
        keys.forEach(key -> byAccountOrAddress.add(key, listener));
        EventStream.begin(response);
        long timer = vertx.setPeriodic(heartbeat.toMillis(), id -> feed.wake());
        return Unis.repeatWhile(
                        () -> feed.woken()
                                .chain(() -> write(due, response))
                                .map(sent -> !response.closed() && !feed.isOver()),
                        open -> open)
                .onFailure()
                .recoverWithNull()
                .eventually(() -> {
                    vertx.cancelTimer(timer);
                    keys.forEach(key -> byAccountOrAddress.remove(key, listener));
                    if (!response.closed()) {
                        response.end();
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Void> write(Set<Kind> due, HttpServerResponse response) {
        StringBuilder events = new StringBuilder();
        for (Kind kind : Kind.values()) {
            if (due.remove(kind)) {
                events.append("event: change\ndata: ")
                        .append(kind.name().toLowerCase(Locale.ROOT))
                        .append("\n\n");
            }
        }
        String text = events.isEmpty() ? ":ka\n\n" : events.toString();
        return Uni.createFrom()
                .<Void>emitter(emitter -> response.write(text).onComplete(emitter::complete, emitter::fail))
                .chain(() -> Unis.pause(vertx, BETWEEN_EVENTS));
    }
}

package io.mailyard.gateway.wait;

import io.mailyard.gateway.admission.Pass;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Opens live feeds, and passes them the events that no cursor leads to. */
@Singleton
public final class LiveFeeds {
    private static final int PAGE = 50;

    private final Map<String, Set<LiveFeed>> byAccount = new ConcurrentHashMap<>();
    private final Feeds feeds;
    private final EventStreams streams;
    private final Vertx vertx;

    LiveFeeds(Feeds feeds, EventStreams streams, Vertx vertx) {
        this.feeds = feeds;
        this.streams = streams;
        this.vertx = vertx;
    }

    /** Of all that the token owns, from now on. It counts as an open stream. The caller must run it. */
    public Uni<LiveFeed> open(Pass pass) {
        String account = pass.caller().getAccountId();
        return streams.newest(pass.caller(), Source.getDefaultInstance()).chain(newest -> {
            Feeds.Feed feed = feeds.open(
                    pass, ListAfterRequest.newBuilder().setLimit(PAGE).build());
            return feed.keepOpen().onFailure().call(feed::close).map(kept -> {
                LiveFeed live = new LiveFeed(feed, pass.caller(), newest, vertx, closed -> forget(account, closed));
                byAccount.compute(account, (key, present) -> {
                    Set<LiveFeed> open = present == null ? ConcurrentHashMap.newKeySet(1) : present;
                    open.add(live);
                    return open;
                });
                return live;
            });
        });
    }

    void hear(MailEvent event) {
        if (event.getType() != MailEventType.MAIL_EVENT_TYPE_RECEIVED) {
            byAccount.getOrDefault(event.getAccountId(), Set.of()).forEach(live -> live.hear(event));
        }
    }

    void hear(Change change) {
        if (change.getType() == ChangeType.CHANGE_TYPE_DOMAIN_VERIFIED) {
            byAccount.getOrDefault(change.getAccountId(), Set.of()).forEach(live -> live.hear(change));
        }
    }

    private void forget(String account, LiveFeed live) {
        byAccount.computeIfPresent(account, (key, open) -> {
            open.remove(live);
            return open.isEmpty() ? null : open;
        });
    }
}

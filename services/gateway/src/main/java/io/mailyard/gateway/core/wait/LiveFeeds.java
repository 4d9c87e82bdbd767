package io.mailyard.gateway.core.wait;

import io.mailyard.async.Subscribers;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.ChangeType;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;

/** Opens live feeds, and passes them the events that no cursor leads to. */
@Singleton
public final class LiveFeeds {
    private static final int PAGE = 50;

    private final Subscribers<LiveFeed> byAccount = new Subscribers<>();
    private final Feeds feeds;
    private final EventStreams streams;
    private final Vertx vertx;

    LiveFeeds(Feeds feeds, EventStreams streams, Vertx vertx) {
        this.feeds = feeds;
        this.streams = streams;
        this.vertx = vertx;
    }

    /** Of all that the token owns, from now on. It counts as an open stream. The caller must run it. */
    public Uni<LiveFeed> open(AdmittedCaller admitted) {
        String account = admitted.caller().getAccountId();
        return streams.newest(admitted.caller(), Source.getDefaultInstance()).chain(newest -> {
            Feeds.Feed feed = feeds.open(
                    admitted, ListAfterRequest.newBuilder().setLimit(PAGE).build());
            return feed.keepOpen().onFailure().call(feed::close).map(kept -> {
                LiveFeed live = new LiveFeed(
                        feed, admitted.caller(), newest, vertx, closed -> byAccount.remove(account, closed));
                byAccount.add(account, live);
                return live;
            });
        });
    }

    void hear(MailEvent event) {
        if (event.getType() != MailEventType.MAIL_EVENT_TYPE_RECEIVED) {
            byAccount.forEach(event.getAccountId(), live -> live.hear(event));
        }
    }

    void hear(Change change) {
        if (change.getType() == ChangeType.CHANGE_TYPE_DOMAIN_VERIFIED) {
            byAccount.forEach(change.getAccountId(), live -> live.hear(change));
        } else if (change.hasCaught()) {
            byAccount.forEach(change.getAccountId(), live -> live.hear(change.getCaught()));
        }
    }
}

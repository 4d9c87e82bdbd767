package io.mailyard.gateway.core.wait;

import io.mailyard.gateway.GatewaySettings;
import io.mailyard.gateway.core.admission.AdmittedCaller;
import io.mailyard.gateway.input.Cursor;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mailbox.InboxService;
import io.mailyard.proto.mailbox.ListAfterRequest;
import io.mailyard.proto.mailbox.ListPageRequest;
import io.mailyard.proto.mailbox.Source;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

/** Serves mail as server-sent events. */
@Singleton
public final class EventStreams {
    private static final int PAGE = 50;

    private final Feeds feeds;
    private final InboxService inboxService;
    private final Vertx vertx;
    private final Duration heartbeat;

    EventStreams(Feeds feeds, InboxService inboxService, Vertx vertx, GatewaySettings settings) {
        this.feeds = feeds;
        this.inboxService = inboxService;
        this.vertx = vertx;
        this.heartbeat = settings.heartbeat();
    }

    /**
     * Every refusal comes before the first byte, so it has its own status.
     *
     * @param resume where to go on from; empty for new mail only
     * @param data writes an email as one line
     */
    public Uni<Void> serve(
            AdmittedCaller admitted,
            Source source,
            Optional<Cursor> resume,
            Function<EmailSummary, String> data,
            HttpServerRequest request) {
        return newest(admitted.caller(), source).chain(newest -> {
            if (request.method().equals(HttpMethod.HEAD)) {
                return EventStream.answerHead(request.response());
            }
            Feeds.Feed feed = feeds.open(
                    admitted,
                    ListAfterRequest.newBuilder()
                            .setSource(source)
                            .setLimit(PAGE)
                            .build());
            EventStream stream = new EventStream(feed, resume.orElse(newest), data, request, vertx);
            return feed.keepOpen().chain(() -> stream.run(heartbeat)).eventually(feed::close);
        });
    }

    Uni<Cursor> newest(Caller caller, Source source) {
        return inboxService
                .listPage(ListPageRequest.newBuilder()
                        .setCaller(caller)
                        .setSource(source)
                        .setLimit(1)
                        .build())
                .map(page -> new Cursor(
                        page.getEmailsCount() == 0 ? 0 : page.getEmails(0).getPosition()));
    }
}

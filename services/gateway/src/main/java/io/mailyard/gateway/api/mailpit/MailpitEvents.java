package io.mailyard.gateway.api.mailpit;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.mailyard.gateway.core.caught.CaughtMails;
import io.mailyard.gateway.core.caught.CaughtStreams;
import io.mailyard.proto.changes.CaughtChange;
import io.mailyard.proto.mailbox.CaughtMail;
import io.mailyard.wire.PascalCase;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The WebSocket at {@code /api/events}. */
@Singleton
record MailpitEvents(CaughtStreams streams, CaughtMails mails) implements CaughtStreams.Messages {
    @PascalCase
    record Event(String type, @Nullable Record data) {}

    @PascalCase
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Update(
            @JsonProperty("ID") String id,
            @Nullable Boolean read,
            @Nullable List<String> tags) {}

    @PascalCase
    record Stats(long total, long unread, String version) {}

    void register(@Observes Filters filters) {
        streams.addWebSocket(filters, "/mailpit/api/events", this);
    }

    @Override
    public Uni<List<Record>> caught(CaughtMail mail) {
        return withStats(Stream.of(new Event("new", MailpitSummary.forEvent(mail))));
    }

    @Override
    public Uni<List<Record>> changed(CaughtChange change) {
        Stream<String> ids = change.getIdsList().stream().map(MailpitIds::of);
        return withStats(
                switch (change.getKind()) {
                    case CAUGHT_CHANGE_KIND_MARKED ->
                        ids.map(id -> new Event("update", new Update(id, change.getRead(), null)));
                    case CAUGHT_CHANGE_KIND_LABELLED ->
                        ids.map(id -> new Event("update", new Update(id, null, change.getLabelsList())));
                    case CAUGHT_CHANGE_KIND_DELETED -> ids.map(id -> new Event("delete", new Update(id, null, null)));
                    case CAUGHT_CHANGE_KIND_ALL_DELETED -> Stream.of(new Event("truncate", null));
                    // It has a client load its list again.
                    default -> Stream.of(new Event("prune", null));
                });
    }

    private Uni<List<Record>> withStats(Stream<Event> events) {
        return mails.counts()
                .map(counts -> new Event(
                        "stats",
                        new Stats(
                                counts.getAll().getMails(),
                                counts.getAll().getUnread(),
                                MailpitInfoResource.version())))
                .map(stats -> Stream.<Record>concat(events, Stream.of(stats)).toList());
    }
}

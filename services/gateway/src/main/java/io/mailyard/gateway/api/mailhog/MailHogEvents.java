package io.mailyard.gateway.api.mailhog;

import io.mailyard.gateway.core.caught.CaughtSources;
import io.mailyard.gateway.core.caught.CaughtStreams;
import io.mailyard.proto.changes.CaughtChange;
import io.mailyard.proto.mailbox.CaughtMail;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Each new message, whole. */
@Singleton
record MailHogEvents(CaughtStreams streams, CaughtSources sources) implements CaughtStreams.Messages {
    void register(@Observes Filters filters) {
        streams.addWebSocket(filters, "/mailhog/api/v2/websocket", this);
    }

    @Override
    public Uni<List<Record>> caught(CaughtMail mail) {
        return sources.read(mail, source -> List.of(MailHogMessage.read(mail, source)));
    }

    @Override
    public Uni<List<Record>> changed(CaughtChange change) {
        return Uni.createFrom().item(List.of());
    }
}

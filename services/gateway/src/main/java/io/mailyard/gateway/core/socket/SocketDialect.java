package io.mailyard.gateway.core.socket;

import io.mailyard.gateway.error.ApiError;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;

/** How one API words its WebSocket. An instance serves one connection. */
public interface SocketDialect {
    /** A bean that implements this is asked about every request to upgrade. */
    interface Route {
        boolean serves(String path);

        /** It may refuse, before the upgrade. */
        Uni<SocketDialect> open(Caller caller, String path);
    }

    /** The first message, if the API has one. */
    default Optional<Record> greeting() {
        return Optional.empty();
    }

    /** What the connection is subscribed to before its client asks for anything. */
    default List<Subscription> atFirst() {
        return List.of();
    }

    /** A message to send with each ping of the protocol's own. */
    default Optional<Record> ping() {
        return Optional.empty();
    }

    Uni<Subscription> read(byte[] message);

    Record subscribed(Subscription subscription);

    Record fault(ApiError error);

    Uni<Record> received(Email email);

    /** Sent, delivered or bounced. Empty for an event that the API does not have. */
    Optional<Record> sending(MailEvent event, Email email);

    default Optional<Record> domainVerified(Change change) {
        return Optional.empty();
    }
}

package io.mailyard.gateway.api.agentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Threads;
import io.mailyard.gateway.core.socket.SocketDialect;
import io.mailyard.gateway.core.socket.Subscription;
import io.mailyard.gateway.core.socket.SubscriptionReader;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.gateway.input.Params;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.Email;
import io.mailyard.wire.agentmail.AgentMailEvent;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/** The WebSocket at {@code /v0}. */
@Singleton
record AgentSocket(SubscriptionReader reader, Threads threads) implements SocketDialect.Route {
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    private record Subscribed(String type, List<String> eventTypes, List<String> inboxIds, List<String> podIds) {}

    private record Fault(String type, String name, String message) {}

    @Override
    public boolean serves(String path) {
        return path.matches("/v0/?");
    }

    @Override
    public Uni<SocketDialect> open(Caller caller, String path) {
        return Uni.createFrom().item(new Connection(reader, threads, caller));
    }

    private record Connection(SubscriptionReader reader, Threads threads, Caller caller) implements SocketDialect {
        @Override
        public Uni<Subscription> read(byte[] message) {
            return reader.read(caller, message, Params::mailbox, AgentMailEventTypes::checked);
        }

        @Override
        public Record subscribed(Subscription subscription) {
            return new Subscribed(
                    "subscribed",
                    subscription.eventTypes(),
                    subscription.inboxes().stream()
                            .map(Subscription.Inbox::address)
                            .toList(),
                    subscription.workspaceIds());
        }

        @Override
        public Record fault(ApiError error) {
            return new Fault("error", AgentMailErrors.nameOf(error.status()), error.message());
        }

        @Override
        public Uni<Record> received(Email email) {
            return threads.digest(caller, email.getSummary().getThreadId())
                    .map(thread -> AgentMailEvent.received(email, thread.orElse(null)));
        }

        @Override
        public Optional<Record> sending(MailEvent event, Email email) {
            return Optional.of(AgentMailEvent.ofSending(event, email));
        }

        @Override
        public Optional<Record> domainVerified(Change change) {
            return Optional.of(AgentMailEvent.domainVerified(change));
        }
    }
}

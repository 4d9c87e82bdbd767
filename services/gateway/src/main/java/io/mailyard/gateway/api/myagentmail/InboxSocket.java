package io.mailyard.gateway.api.myagentmail;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.gateway.core.Mailboxes;
import io.mailyard.gateway.core.socket.SocketDialect;
import io.mailyard.gateway.core.socket.Subscription;
import io.mailyard.gateway.core.socket.SubscriptionReader;
import io.mailyard.gateway.error.ApiError;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.common.Caller;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.MessageEventTypes;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The WebSockets at {@code /v1/ws} and {@code /v1/inboxes/{id}/ws}, under either base URL. */
@Singleton
record InboxSocket(SubscriptionReader reader) implements SocketDialect.Route {
    private static final Pattern PATH = Pattern.compile("(?:/myagentmail)?/v1(?:/inboxes/([^/]+))?/ws/?");

    @CamelCase
    private record Connected(
            String type, @Nullable String inboxId, @Nullable String email) {}

    private record Subscribed(String type, List<String> eventTypes, List<String> inboxIds, List<String> workspaceIds) {}

    private record Ping(String type) {}

    private record Fault(String type, String message) {}

    private record Event(String type, String eventType, String eventId, EventMessage message, EventThread thread) {}

    private record EventMessage(
            String messageId,
            String inboxId,
            String threadId,
            String from,
            List<String> to,
            String subject,
            @Nullable String plainBody,
            @Nullable String htmlBody,
            String timestamp,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {}

    private record EventThread(String threadId, String subject) {}

    @Override
    public boolean serves(String path) {
        return PATH.matcher(path).matches();
    }

    @Override
    public Uni<SocketDialect> open(Caller caller, String path) {
        String named = PATH.matcher(path).replaceFirst("$1");
        String inboxId = named.isEmpty() ? caller.getMailboxId() : named;
        return inboxId.isEmpty()
                ? Uni.createFrom().item(new Connection(reader, caller, null, false))
                : reader.inbox(caller, Mailboxes.withId(inboxId))
                        .map(inbox -> new Connection(reader, caller, inbox, !named.isEmpty()));
    }

    /** The inbox is the one in the path, or else that of an inbox's key. */
    private record Connection(
            SubscriptionReader reader, Caller caller, Subscription.@Nullable Inbox inbox, boolean startsSubscribed)
            implements SocketDialect {
        @Override
        public Optional<Record> greeting() {
            return Optional.of(
                    inbox == null
                            ? new Connected("connected", null, null)
                            : new Connected("connected", inbox.id(), inbox.address()));
        }

        @Override
        public List<Subscription> atFirst() {
            return startsSubscribed ? List.of(withInbox(new Subscription(List.of(), List.of(), List.of()))) : List.of();
        }

        @Override
        public Optional<Record> ping() {
            return Optional.of(new Ping("ping"));
        }

        @Override
        public Uni<Subscription> read(byte[] message) {
            return reader.read(
                            caller,
                            message,
                            Mailboxes::withId,
                            type -> MessageEventTypes.fromOurs(
                                    MessageEventTypes.toOurs("event_types", type, WebhooksResource.EVENTS)))
                    .map(this::withInbox);
        }

        @Override
        public Record subscribed(Subscription subscription) {
            return new Subscribed(
                    "subscribed",
                    subscription.eventTypes(),
                    subscription.inboxes().stream().map(Subscription.Inbox::id).toList(),
                    subscription.workspaceIds());
        }

        @Override
        public Record fault(ApiError error) {
            return new Fault("error", error.message());
        }

        @Override
        public Uni<Record> received(Email email) {
            MailEventType type = MailEventType.MAIL_EVENT_TYPE_RECEIVED;
            return Uni.createFrom()
                    .item(event(type, UniqueIds.ofEvent(type, email.getSummary().getId(), ""), email));
        }

        @Override
        public Optional<Record> sending(MailEvent event, Email email) {
            return event.getType() == MailEventType.MAIL_EVENT_TYPE_DELIVERED
                    ? Optional.empty()
                    : Optional.of(event(event.getType(), event.getId(), email));
        }

        /** A subscription that names nothing is about this connection's own inbox. */
        private Subscription withInbox(Subscription asked) {
            return inbox != null
                            && asked.inboxes().isEmpty()
                            && asked.workspaceIds().isEmpty()
                    ? new Subscription(asked.eventTypes(), List.of(inbox), List.of())
                    : asked;
        }

        private static Record event(MailEventType type, String id, Email email) {
            MessageJson message = MessageJson.of(email);
            return new Event(
                    "event",
                    "message." + UniqueIds.wordFor(type),
                    id,
                    new EventMessage(
                            message.id(),
                            message.inboxId(),
                            message.threadId(),
                            message.from(),
                            Addresses.bare(email.getContent().getToList()),
                            message.subject(),
                            message.plainBody(),
                            message.htmlBody(),
                            message.receivedAt(),
                            message.truncated()),
                    new EventThread(message.threadId(), message.subject()));
        }
    }
}

package io.mailyard.delivery.format;

import io.mailyard.proto.changes.Change;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.wire.agentmail.AgentMailEvent;
import io.mailyard.wire.agentmail.AgentMailEventTypes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

@Singleton
final class AgentMailFormat implements WebhookFormat {
    @Override
    public String name() {
        return "agentmail";
    }

    @Override
    public Record body(Content content) {
        return needsThread(content.event())
                ? AgentMailEvent.received(content.email(), content.thread())
                : AgentMailEvent.ofSending(content.event(), content.email());
    }

    @Override
    public Record domainVerified(Change change) {
        return AgentMailEvent.domainVerified(change);
    }

    @Override
    public Map<String, String> moreHeaders(Signing signing) {
        return signing.standard().entrySet().stream()
                .collect(Collectors.toMap(header -> header.getKey().replace("webhook-", "svix-"), Map.Entry::getValue));
    }

    /** Its events name an inbox, and mail that no mailbox takes has none. */
    @Override
    public boolean canTellOf(MailEvent event) {
        return !event.getMailboxId().isEmpty();
    }

    @Override
    public boolean needsThread(MailEvent event) {
        return event.getType() == MailEventType.MAIL_EVENT_TYPE_RECEIVED;
    }

    @Override
    public List<String> moreEventTypes() {
        return AgentMailEventTypes.NEVER_SENT;
    }

    @Override
    public boolean showsSecret() {
        return true;
    }
}

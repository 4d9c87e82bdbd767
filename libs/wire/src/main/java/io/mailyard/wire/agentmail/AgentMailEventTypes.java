package io.mailyard.wire.agentmail;

import io.mailyard.model.Refusal;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.events.MailEventType;
import java.util.List;
import java.util.Locale;

/** AgentMail's names for events, and how they map to ours. */
public final class AgentMailEventTypes {
    public static final String RECEIVED = "message.received";
    public static final String DOMAIN_VERIFIED = "domain.verified";

    /** Programs subscribe to these beside the others, so they are taken. Mailyard has no such events. */
    public static final List<String> NEVER_SENT = List.of(
            "message.received.spam",
            "message.received.blocked",
            "message.received.unauthenticated",
            "message.complained",
            "message.rejected",
            "message.opened");

    private static final List<String> SENT =
            List.of(RECEIVED, "message.sent", "message.delivered", "message.bounced", DOMAIN_VERIFIED);

    private AgentMailEventTypes() {}

    public static String of(MailEventType type) {
        return "message." + UniqueIds.wordFor(type);
    }

    public static String checked(String typed) {
        String type = typed.strip().toLowerCase(Locale.ROOT);
        if (!SENT.contains(type) && !NEVER_SENT.contains(type)) {
            throw Refusal.invalid("event_types may hold " + String.join(", ", SENT) + ".");
        }
        return type;
    }

    /** As {@code /v1} calls it. */
    public static String toOurs(String typed) {
        String type = checked(typed);
        return SENT.contains(type) ? type.replace("message.", "email.") : type;
    }
}

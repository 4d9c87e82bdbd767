package io.mailyard.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.proto.events.MailEventType;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;

/** Names that follow from an email's id, so that every service arrives at the same. */
public final class UniqueIds {
    /** RFC 2606 keeps it from ever being anybody's. */
    private static final String STAND_IN_END = "@mailyard.invalid>";

    /** One that fits into a header line, and so into a URL. */
    private static final int LONGEST = 900;

    private UniqueIds() {}

    /**
     * The Message-ID, or a stand-in for it. A sender who writes another email's stand-in gets nowhere with it.
     *
     * @param messageId empty if the email has none that is its alone
     */
    public static String ofMessage(String emailId, String messageId) {
        boolean usable = !messageId.isEmpty() && messageId.length() <= LONGEST && !messageId.endsWith(STAND_IN_END);
        return usable ? messageId : "<" + emailId + STAND_IN_END;
    }

    /** The email that a stand-in names. Empty for any other text. */
    public static Optional<UUID> emailOf(String messageId) {
        return messageId.startsWith("<") && messageId.endsWith(STAND_IN_END)
                ? Ids.parse(messageId.substring(1, messageId.length() - STAND_IN_END.length()))
                : Optional.empty();
    }

    /** Derived, not drawn, so that a replay gives the same. The recipient is empty unless the event is about one. */
    public static String ofEvent(MailEventType type, String emailId, String recipient) {
        return UUID.nameUUIDFromBytes((wordFor(type) + ":" + emailId + recipient).getBytes(UTF_8))
                .toString();
    }

    /** Such as "received". */
    public static String wordFor(MailEventType type) {
        return type.name().replace("MAIL_EVENT_TYPE_", "").toLowerCase(Locale.ROOT);
    }
}

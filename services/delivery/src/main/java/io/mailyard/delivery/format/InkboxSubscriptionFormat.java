package io.mailyard.delivery.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.model.Texts;
import io.mailyard.model.UniqueIds;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.events.MailEventType;
import io.mailyard.proto.mail.Email;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.InkboxMessage;
import io.mailyard.wire.MessageEventTypes;
import io.mailyard.wire.Wire;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Inkbox's webhook subscriptions. */
@Singleton
final class InkboxSubscriptionFormat implements WebhookFormat {
    private static final String FORWARDED = "email.forwarded";
    /** A page of the log has 200 bodies. */
    private static final int LONGEST_TEXT = 16_384;

    private record InkboxEvent(String id, String eventType, String timestamp, InkboxEventData data) {}

    /** Mailyard matches no contacts and no identities to a mail. */
    private record InkboxEventData(InkboxEventMessage message, List<String> contacts, List<String> agentIdentities) {}

    private record InkboxEventMessage(
            @JsonUnwrapped InkboxMessage message,
            @Nullable List<String> bccAddresses,
            String emailAddress,
            @JsonUnwrapped InkboxText text) {}

    /** All is null but for a received mail. */
    private record InkboxText(
            @Nullable String body,
            @Nullable String bodyState,
            @Nullable Boolean bodyTruncated,
            @Nullable Integer bodyTotalChars,
            @Nullable Integer bodyIncludedChars) {
        static final InkboxText NONE = new InkboxText(null, null, null, null, null);

        static InkboxText of(EmailContent content) {
            if (content.getAbridged()) {
                return new InkboxText(null, "unavailable", false, null, null);
            }
            String whole = content.getTextBody();
            String text = Texts.start(whole, LONGEST_TEXT);
            boolean cut = text.length() < whole.length();
            return new InkboxText(
                    text,
                    cut ? "truncated" : "complete",
                    cut,
                    whole.codePointCount(0, whole.length()),
                    text.codePointCount(0, text.length()));
        }
    }

    @Override
    public String name() {
        return "inkbox_subscription";
    }

    @Override
    public String typeOf(MailEvent event) {
        return event.getForwarded() ? FORWARDED : WebhookFormat.super.typeOf(event);
    }

    @Override
    public Record body(Content content) {
        MailEvent event = content.event();
        Email email = content.email();
        boolean received = event.getType() == MailEventType.MAIL_EVENT_TYPE_RECEIVED;
        InkboxEventMessage message = new InkboxEventMessage(
                InkboxMessage.of(email, UniqueIds.wordFor(event.getType())),
                received ? null : Addresses.blindCopies(email),
                event.getAddress(),
                received ? InkboxText.of(email.getContent()) : InkboxText.NONE);
        return new InkboxEvent(
                InkboxMessage.EVENT_PREFIX + event.getId(),
                MessageEventTypes.fromOurs(typeOf(event)),
                Wire.time(event.getTime()),
                new InkboxEventData(message, List.of(), List.of()));
    }

    @Override
    public Map<String, String> moreHeaders(Signing signing) {
        return InkboxFormat.headersOf(signing);
    }

    /** Mail that is given up counts as bounced, so none has failed. */
    @Override
    public List<String> moreEventTypes() {
        return List.of(FORWARDED, "email.failed");
    }

    @Override
    public Optional<String> accountKeyRoute() {
        return Optional.of("POST /api/v1/identities/{handle}/signing-key");
    }
}

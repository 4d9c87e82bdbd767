package io.mailyard.delivery.format;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.mailyard.proto.changes.Change;
import io.mailyard.proto.changes.DraftChange;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.wire.EmailJson;
import io.mailyard.wire.RecipientJson;
import io.mailyard.wire.WebhookStyles;
import io.mailyard.wire.Wire;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Mailyard's own bodies. */
@Singleton
public final class V1Format implements WebhookFormat {
    public static final String DOMAIN_VERIFIED = "domain.verified";
    public static final String TEST = "webhook.test";

    private record Envelope(String id, String type, String createdAt, Record data) {}

    private record Outcome(@JsonUnwrapped EmailJson email, RecipientJson recipient) {}

    private record DomainData(String id, String domain) {}

    private record DraftData(
            String id,
            String address,
            String status,
            long version,
            List<String> to,
            List<String> cc,
            List<String> bcc,
            String subject,
            String previewText,
            @Nullable String sendAt,
            @Nullable String reason,
            @Nullable String emailId) {}

    private record TestData(String webhookId) {}

    /** A webhook of any format gets this one. */
    public static Record test(String eventId, String webhookId) {
        return new Envelope(eventId, TEST, Wire.time(Instant.now()), new TestData(webhookId));
    }

    public static String typeOf(DraftChange draft) {
        return "draft." + draft.getEvent();
    }

    /** No vendor has these events, so a webhook of any format gets this one. */
    public static Record aboutDraft(Change change) {
        DraftChange draft = change.getDraft();
        return new Envelope(
                change.getId(),
                typeOf(draft),
                Wire.time(change.getTime()),
                new DraftData(
                        change.getSubjectId(),
                        draft.getAddress(),
                        draft.getStatus(),
                        draft.getVersion(),
                        draft.getToList(),
                        draft.getCcList(),
                        draft.getBccList(),
                        draft.getSubject(),
                        draft.getPreview(),
                        Wire.timeOrNull(draft.getSendAt()),
                        Wire.textOrNull(draft.getReason()),
                        Wire.textOrNull(draft.getEmailId())));
    }

    static Record aboutDomain(Change change) {
        return new Envelope(
                change.getId(),
                DOMAIN_VERIFIED,
                Wire.time(change.getTime()),
                new DomainData(change.getSubjectId(), change.getSubjectName()));
    }

    @Override
    public String name() {
        return WebhookStyles.V1;
    }

    @Override
    public Record body(Content content) {
        MailEvent event = content.event();
        EmailJson email = EmailJson.of(content.email());
        return new Envelope(
                event.getId(),
                typeOf(event),
                Wire.time(event.getTime()),
                event.hasRecipient() ? new Outcome(email, RecipientJson.of(event.getRecipient())) : email);
    }
}

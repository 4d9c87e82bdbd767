package io.mailyard.delivery.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.secrets.Secrets;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.Wire;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A mailbox's {@code webhook_url}. */
@Singleton
final class InkboxFormat implements WebhookFormat {
    private record InkboxBody(String id, String eventType, String timestamp, InkboxData data) {}

    private record InkboxData(InkboxReceivedMessage message) {}

    private record InkboxReceivedMessage(
            String id,
            String mailboxId,
            @Nullable String threadId,
            @Nullable String messageId,
            String fromAddress,
            List<String> toAddresses,
            List<String> ccAddresses,
            String subject,
            String snippet,
            String direction,
            String status,
            boolean hasAttachments,
            String createdAt) {}

    @Override
    public String name() {
        return "inkbox";
    }

    @Override
    public Record body(Content content) {
        MailEvent event = content.event();
        EmailContent email = content.email().getContent();
        String time = Wire.time(event.getTime());
        InkboxReceivedMessage message = new InkboxReceivedMessage(
                event.getEmailId(),
                event.getMailboxId(),
                Wire.textOrNull(event.getThreadId()),
                Wire.textOrNull(email.getMessageId()),
                event.getFromEmail(),
                Addresses.bare(email.getToList()),
                Addresses.bare(email.getCcList()),
                event.getSubject(),
                event.getPreviewText(),
                "inbound",
                "received",
                event.getHasAttachments(),
                time);
        return new InkboxBody(event.getId(), "message.received", time, new InkboxData(message));
    }

    @Override
    public Map<String, String> moreHeaders(Signing signing) {
        return headersOf(signing);
    }

    static Map<String, String> headersOf(Signing signing) {
        Map<String, String> standard = signing.standard();
        String signature =
                HexFormat.of().formatHex(Secrets.hmacSha256(signing.secret().getBytes(UTF_8), signing.signed()));
        return Map.of(
                "X-Inkbox-Request-ID", Objects.requireNonNull(standard.get("webhook-id")),
                "X-Inkbox-Timestamp", Objects.requireNonNull(standard.get("webhook-timestamp")),
                "X-Inkbox-Signature", "sha256=" + signature);
    }

    @Override
    public Optional<String> accountKeyRoute() {
        return Optional.of("POST /api/v1/signing-keys");
    }

    @Override
    public boolean isOnePerMailbox() {
        return true;
    }
}

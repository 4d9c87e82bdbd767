package io.mailyard.delivery.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.mailyard.proto.events.MailEvent;
import io.mailyard.proto.mail.EmailContent;
import io.mailyard.secrets.Secrets;
import io.mailyard.wire.Addresses;
import io.mailyard.wire.CamelCase;
import io.mailyard.wire.MessageEventTypes;
import io.mailyard.wire.Wire;
import jakarta.inject.Singleton;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Singleton
final class MyAgentMailFormat implements WebhookFormat {
    /** The vendor documents the first six fields. A bounce also has its recipient. */
    @CamelCase
    private record MyAgentMailBody(
            String event,
            String messageId,
            String inboxId,
            String threadId,
            String from,
            String to,
            String subject,
            @Nullable String plainBody,
            @Nullable String htmlBody,
            String timestamp,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String recipient,

            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean truncated) {}

    @Override
    public String name() {
        return "myagentmail";
    }

    @Override
    public Record body(Content content) {
        MailEvent event = content.event();
        EmailContent email = content.email().getContent();
        return new MyAgentMailBody(
                MessageEventTypes.fromOurs(typeOf(event)),
                event.getEmailId(),
                event.getMailboxId(),
                event.getThreadId(),
                event.getFromEmail(),
                String.join(", ", Addresses.bare(email.getToList())),
                event.getSubject(),
                Wire.textOrNull(email.getTextBody()),
                Wire.textOrNull(email.getHtmlBody()),
                Wire.time(event.getTime()),
                Wire.textOrNull(event.getRecipient().getEmail()),
                email.getAbridged());
    }

    /** The key is the whole text of the secret, as its owner was shown it. */
    @Override
    public Map<String, String> moreHeaders(Signing signing) {
        byte[] signature = Secrets.hmacSha256((SECRET_PREFIX + signing.secret()).getBytes(UTF_8), signing.body());
        return Map.of("X-MyAgentMail-Signature", "v1=" + HexFormat.of().formatHex(signature));
    }

    /** Its events name an inbox, and mail that no mailbox takes has none. */
    @Override
    public boolean canTellOf(MailEvent event) {
        return !event.getMailboxId().isEmpty();
    }
}

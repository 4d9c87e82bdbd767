package io.mailyard.mailbox.store;

import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatuses;
import io.mailyard.proto.mail.Verdicts;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The row of an email. Its {@link EmailBodies body} is inserted apart.
 *
 * @param filed a mail client put it there, so no wait shows it
 * @param blobKey null unless its raw mail is a blob of its own
 * @param contentId null unless its content is shared
 */
public record NewEmail(
        EmailSummary summary,
        Owner owner,
        Threading.Place place,
        String envelopeFrom,
        long size,
        @Nullable Instant expiresAt,
        boolean filed,
        List<String> addressees,
        RecipientStatuses recipients,
        Verdicts verdicts,
        @Nullable String blobKey,
        @Nullable UUID contentId,
        Arrival arrival) {

    /**
     * How it came, for the mail log.
     *
     * @param detail the rule that blocked it, or how it came if not by SMTP
     * @param importKey null unless it was imported
     */
    public record Arrival(
            String clientIp,
            @Nullable UUID transactionId,
            String messageId,
            String detail,
            @Nullable UUID importKey) {}

    UUID id() {
        return UUID.fromString(summary.getId());
    }
}

package io.mailyard.mailbox.store;

import io.mailyard.proto.mail.EmailSummary;
import io.mailyard.proto.mail.RecipientStatuses;
import io.mailyard.proto.mail.Verdicts;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An email to insert.
 *
 * @param filed a mail client put it there, so no wait shows it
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
        CompressedEmail packed,
        @Nullable UUID contentId) {
    UUID id() {
        return UUID.fromString(summary.getId());
    }
}

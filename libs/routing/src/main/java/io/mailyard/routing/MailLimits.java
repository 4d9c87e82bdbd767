package io.mailyard.routing;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/**
 * How large a mail may be, by whichever way it comes.
 *
 * @param maxSize bytes of raw mail as the client meant it
 * @param maxAttachmentBytes of a mail that is sent through the API
 */
@Singleton
public record MailLimits(long maxSize, int maxRecipients, long maxAttachmentBytes) {
    @Inject
    public MailLimits(Settings settings) {
        this(
                settings.bytes("MAILYARD_SMTP_MAX_SIZE", "25MiB"),
                settings.count("MAILYARD_SMTP_MAX_RECIPIENTS", "100"),
                settings.bytes("MAILYARD_SEND_MAX_ATTACHMENTS", "10MiB"));
    }
}

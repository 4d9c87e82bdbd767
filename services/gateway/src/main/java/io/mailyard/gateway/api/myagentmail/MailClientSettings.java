package io.mailyard.gateway.api.myagentmail;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Where mail clients reach this server.
 *
 * @param host empty for the host that the HTTP client used
 * @param imapHost empty if IMAP is at that host too
 * @param imapsPort 0 when IMAP has no port for implicit TLS
 */
@Singleton
public record MailClientSettings(
        Optional<String> host, Optional<String> imapHost, int imapPort, int imapsPort, int submissionPort) {
    @Inject
    public MailClientSettings(Settings settings) {
        this(
                settings.optional("MAILYARD_PUBLIC_MAIL_HOST"),
                settings.optional("MAILYARD_PUBLIC_IMAP_HOST"),
                settings.port("MAILYARD_PUBLIC_IMAP_PORT", "2143"),
                settings.port("MAILYARD_PUBLIC_IMAPS_PORT", "0"),
                settings.port("MAILYARD_PUBLIC_SUBMISSION_PORT", "2587"));
    }
}

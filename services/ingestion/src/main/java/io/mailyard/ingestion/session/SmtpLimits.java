package io.mailyard.ingestion.session;

import io.mailyard.routing.MailLimits;
import io.mailyard.settings.Settings;
import java.time.Duration;

/**
 * What an SMTP client may ask of us.
 *
 * @param maxSize bytes of a mail as the client meant it: without dot-stuffing, and without our Received header
 * @param maxHops Received headers that a mail may arrive with
 * @param shutdownGrace how long a mail that has begun may go on once the server is stopping
 */
public record SmtpLimits(
        long maxSize,
        int maxRecipients,
        int maxHops,
        Duration idleTimeout,
        int maxConnections,
        int maxConnectionsPerClient,
        Duration shutdownGrace) {
    public SmtpLimits(Settings settings) {
        this(
                new MailLimits(settings).maxSize(),
                new MailLimits(settings).maxRecipients(),
                settings.count("MAILYARD_SMTP_MAX_HOPS", "50"),
                settings.duration("MAILYARD_SMTP_IDLE_TIMEOUT", "5m"),
                settings.parsed("MAILYARD_SMTP_MAX_CONNECTIONS", "1000", n -> (int) Settings.number(n, 1, 100_000)),
                settings.count("MAILYARD_SMTP_MAX_CONNECTIONS_PER_CLIENT", "200"),
                settings.duration("MAILYARD_SMTP_SHUTDOWN_GRACE", "5s"));
    }

    public Reply tooLarge() {
        return new Reply(552, "5.3.4", "A mail may have at most " + maxSize + " bytes (MAILYARD_SMTP_MAX_SIZE).");
    }

    public Reply tooManyRecipients() {
        return new Reply(
                452,
                "4.5.3",
                "A mail may have at most " + maxRecipients + " recipients (MAILYARD_SMTP_MAX_RECIPIENTS).");
    }

    public Reply tooManyHops() {
        return new Reply(
                554, "5.4.6", "Mail loop: more than " + maxHops + " Received headers (MAILYARD_SMTP_MAX_HOPS).");
    }

    public Reply idleTooLong() {
        return new Reply(421, "4.4.2", "Nothing was sent for too long (MAILYARD_SMTP_IDLE_TIMEOUT).");
    }

    public Reply tooManyConnections() {
        return new Reply(421, "4.3.2", "Too many connections (MAILYARD_SMTP_MAX_CONNECTIONS). Try again shortly.");
    }

    public Reply tooManyConnectionsFromClient() {
        return new Reply(
                421, "4.7.0", "Too many connections from your address (MAILYARD_SMTP_MAX_CONNECTIONS_PER_CLIENT).");
    }
}

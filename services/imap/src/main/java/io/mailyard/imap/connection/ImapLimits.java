package io.mailyard.imap.connection;

import io.mailyard.settings.Settings;
import java.time.Duration;

/**
 * What an IMAP client may ask of us.
 *
 * @param maxLine bytes of a command outside its literals
 * @param maxLiteral bytes of all the literals of a command, but for the message of APPEND
 * @param maxBeforeLogin stands in for both of those until the client has logged in
 * @param poll how often IDLE looks for the changes that no event announces
 */
public record ImapLimits(
        int maxLine,
        int maxLiteral,
        int maxBeforeLogin,
        int maxNesting,
        int maxConnections,
        int maxConnectionsPerClient,
        Duration loginTimeout,
        Duration idleTimeout,
        Duration poll) {
    public ImapLimits(Settings settings) {
        this(
                settings.parsed("MAILYARD_IMAP_MAX_LINE", "64KiB", ImapLimits::size),
                settings.parsed("MAILYARD_IMAP_MAX_LITERAL", "64KiB", ImapLimits::size),
                settings.parsed("MAILYARD_IMAP_MAX_BEFORE_LOGIN", "4KiB", ImapLimits::size),
                settings.parsed("MAILYARD_IMAP_MAX_NESTING", "100", text -> (int) Settings.number(text, 1, 500)),
                settings.count("MAILYARD_IMAP_MAX_CONNECTIONS", "5000"),
                settings.count("MAILYARD_IMAP_MAX_CONNECTIONS_PER_CLIENT", "200"),
                settings.duration("MAILYARD_IMAP_LOGIN_TIMEOUT", "1m"),
                settings.duration("MAILYARD_IMAP_IDLE_TIMEOUT", "31m"),
                settings.duration("MAILYARD_IMAP_POLL", "15s"));
    }

    private static int size(String text) {
        long bytes = Settings.toBytes(text);
        if (bytes > 16 << 20) {
            throw new IllegalArgumentException("Give at most 16MiB: a command is held in memory.");
        }
        return (int) bytes;
    }
}

package io.mailyard.delivery.outbound;

import io.mailyard.delivery.guard.AddressGuard;
import io.mailyard.delivery.retry.RetrySchedule;
import io.mailyard.delivery.smtp.Relay;
import io.mailyard.routing.OutboundMode;
import io.mailyard.settings.BadSetting;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/**
 * How mail leaves.
 *
 * @param relay empty where the mode is {@code off} or {@code mx}
 */
@Singleton
public record OutboundSettings(
        OutboundMode mode,
        Optional<Relay> relay,
        AddressGuard guard,
        int mxPort,
        RetrySchedule retries,
        Duration retryFor,
        Duration connectTimeout,
        Duration timeout) {
    @Inject
    public OutboundSettings(Settings settings) {
        this(new OutboundMode(settings), settings);
    }

    OutboundSettings(OutboundMode mode, Settings settings) {
        this(
                mode,
                relayOf(mode),
                AddressGuard.from(settings),
                settings.parsed("MAILYARD_OUTBOUND_MX_PORT", "25", text -> (int) Settings.number(text, 1, 65_535)),
                new RetrySchedule(
                        settings.list("MAILYARD_OUTBOUND_RETRIES", "10s,1m,5m,15m,30m,1h,2h", Settings::toDuration)),
                settings.duration("MAILYARD_OUTBOUND_RETRY_FOR", "3d"),
                settings.duration("MAILYARD_OUTBOUND_CONNECT_TIMEOUT", "30s"),
                settings.duration("MAILYARD_OUTBOUND_TIMEOUT", "5m"));
    }

    private static Optional<Relay> relayOf(OutboundMode mode) {
        Optional<Relay> relay = Relay.parse(mode.way());
        if (relay.isEmpty() && !mode.isOff() && !mode.way().equalsIgnoreCase("mx")) {
            throw new BadSetting(
                    "MAILYARD_OUTBOUND",
                    "give off, mx, smtp://host:port or smtps://host:port. A login goes before the host as"
                            + " user:password@, percent-encoded.");
        }
        return relay;
    }
}

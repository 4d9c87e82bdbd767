package io.mailyard.routing;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;

/**
 * Whether mail may leave this server.
 *
 * @param way {@code off}, {@code mx} or a relay's URL, which may hold a password. The delivery service reads the URL
 */
@Singleton
public record OutboundMode(String way) {
    @Inject
    public OutboundMode(Settings settings) {
        this(settings.text("MAILYARD_OUTBOUND", "off"));
    }

    public boolean isOff() {
        return way.equalsIgnoreCase("off");
    }

    /** A sentence for whoever names such a recipient while it is off. */
    public static String whyNot(String recipient) {
        return recipient + " is outside this server, and MAILYARD_OUTBOUND is off.";
    }

    @Override
    public String toString() {
        return "OutboundMode";
    }
}

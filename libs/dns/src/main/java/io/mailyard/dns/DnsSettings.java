package io.mailyard.dns;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Whom to ask.
 *
 * @param servers empty for the system's
 */
@Singleton
public record DnsSettings(List<InetSocketAddress> servers, Duration timeout) {
    private static final Pattern WITH_PORT = Pattern.compile("(\\[.+]|[^:]+):(\\d{1,5})");

    @Inject
    public DnsSettings(Settings settings) {
        this(
                settings.list("MAILYARD_DNS_SERVERS", "", DnsSettings::server),
                settings.duration("MAILYARD_DNS_TIMEOUT", "4s"));
    }

    private static InetSocketAddress server(String text) {
        Matcher split = WITH_PORT.matcher(text);
        InetSocketAddress server = split.matches()
                ? new InetSocketAddress(split.group(1), Integer.parseInt(split.group(2)))
                : new InetSocketAddress(text, 53);
        if (server.isUnresolved()) {
            throw new IllegalArgumentException("Give host:port, such as 192.0.2.53:53.");
        }
        return server;
    }
}

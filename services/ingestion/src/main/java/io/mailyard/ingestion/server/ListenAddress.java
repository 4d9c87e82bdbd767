package io.mailyard.ingestion.server;

import io.mailyard.settings.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;

/**
 * Where SMTP listens. Port 0 takes a free one.
 *
 * @param setting the one that chose the port
 */
public record ListenAddress(InetAddress host, int port, String setting) {
    public ListenAddress(InetAddress host, int port) {
        this(host, port, "MAILYARD_SMTP_PORT");
    }

    public ListenAddress(Settings settings) {
        this(
                settings.parsed("MAILYARD_BIND", "0.0.0.0", ListenAddress::parseHost),
                settings.port("MAILYARD_SMTP_PORT", "2525"));
        // Read here too, so that it is checked before the start.
        forSubmission(settings);
    }

    public ListenAddress forSubmission(Settings settings) {
        return new ListenAddress(host, settings.port("MAILYARD_SUBMISSION_PORT", "2587"), "MAILYARD_SUBMISSION_PORT");
    }

    private static InetAddress parseHost(String text) {
        try {
            return InetAddress.getAllByName(text)[0];
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("Give an address of this machine, such as 127.0.0.1 or 0.0.0.0.", e);
        }
    }
}

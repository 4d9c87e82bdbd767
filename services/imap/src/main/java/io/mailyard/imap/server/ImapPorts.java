package io.mailyard.imap.server;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;

/**
 * Where IMAP listens. A port of 0 stays closed.
 *
 * @param plaintextNetworks clients that may log in without TLS
 */
public record ImapPorts(String host, int startTlsPort, int tlsPort, Networks plaintextNetworks) {
    public ImapPorts(Settings settings) {
        this(
                settings.text("MAILYARD_BIND", "0.0.0.0"),
                settings.port("MAILYARD_IMAP_PORT", "2143"),
                settings.port("MAILYARD_IMAPS_PORT", "0"),
                new Networks(
                        settings.list("MAILYARD_IMAP_PLAINTEXT_NETWORKS", "127.0.0.0/8,::1", Networks.Network::parse)));
    }
}

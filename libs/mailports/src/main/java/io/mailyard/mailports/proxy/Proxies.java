package io.mailyard.mailports.proxy;

import io.mailyard.settings.Networks;
import io.mailyard.settings.Settings;
import java.net.InetAddress;
import java.net.ProtocolException;
import java.time.Duration;

/**
 * The load balancers in front of the mail ports. Each must send a {@link ProxyHeader}: in SMTP and IMAP the server
 * speaks first, so it cannot wait to see whether one comes.
 *
 * @param timeout for the whole header
 */
public record Proxies(Networks networks, Duration timeout) {
    public Proxies(Settings settings) {
        this(
                new Networks(settings.list("MAILYARD_PROXY_NETWORKS", "none", Networks.Network::parse)),
                settings.duration("MAILYARD_PROXY_TIMEOUT", "5s"));
    }

    public boolean include(InetAddress peer) {
        return networks.contains(peer);
    }

    public String tooSlow() {
        return "No PROXY header came in time (MAILYARD_PROXY_TIMEOUT), and your address must send one"
                + " (MAILYARD_PROXY_NETWORKS).";
    }

    public String refusal(ProtocolException fault) {
        return fault.getMessage() + " (MAILYARD_PROXY_NETWORKS).";
    }
}

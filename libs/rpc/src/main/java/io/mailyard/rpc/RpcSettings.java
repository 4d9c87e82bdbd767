package io.mailyard.rpc;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Where the peers are: for each, one DNS name that stands for its replicas, or the address of each replica. */
@Singleton
public record RpcSettings(Map<Peer, List<String>> endpoints, Duration timeout) {
    @Inject
    public RpcSettings(Settings settings) {
        this(
                Map.of(
                        Peer.AUTH,
                        settings.list("MAILYARD_RPC_AUTH", "auth:9000", RpcSettings::endpoint),
                        Peer.DOMAINS,
                        settings.list("MAILYARD_RPC_DOMAINS", "domains:9000", RpcSettings::endpoint),
                        Peer.DELIVERY,
                        settings.list("MAILYARD_RPC_DELIVERY", "delivery:9000", RpcSettings::endpoint),
                        Peer.MAILBOX,
                        settings.list("MAILYARD_RPC_MAILBOX", "mailbox:9000", RpcSettings::endpoint)),
                settings.duration("MAILYARD_RPC_TIMEOUT", "8s"));
    }

    private static String endpoint(String text) {
        if (!text.matches("[\\w.:\\[\\]-]+:\\d{1,5}")) {
            throw new IllegalArgumentException("Give host:port.");
        }
        return text;
    }
}

package io.mailyard.imap.server;

import io.mailyard.imap.grammar.Reply;
import io.mailyard.settings.Networks;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Counts connections, in all and for each client. */
final class ConnectionCounts {
    private final Map<String, Integer> byClient = new HashMap<>();
    private final int max;
    private final int maxPerClient;
    private int taken;

    ConnectionCounts(int max, int maxPerClient) {
        this.max = max;
        this.maxPerClient = maxPerClient;
    }

    /** Gives the BYE if there is no room. */
    synchronized Optional<Reply> take(InetAddress client) {
        if (byClient.getOrDefault(Networks.clientKey(client), 0) >= maxPerClient) {
            return Optional.of(Reply.bye(
                    "[LIMIT] Too many connections from your address (MAILYARD_IMAP_MAX_CONNECTIONS_PER_CLIENT)."));
        }
        if (taken >= max) {
            return Optional.of(Reply.bye("[UNAVAILABLE] Too many connections (MAILYARD_IMAP_MAX_CONNECTIONS)."));
        }
        taken++;
        byClient.merge(Networks.clientKey(client), 1, Integer::sum);
        return Optional.empty();
    }

    synchronized void release(InetAddress client) {
        taken--;
        byClient.computeIfPresent(Networks.clientKey(client), (key, count) -> count == 1 ? null : count - 1);
    }
}

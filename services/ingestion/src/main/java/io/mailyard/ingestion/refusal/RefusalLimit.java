package io.mailyard.ingestion.refusal;

import io.mailyard.settings.Networks;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** Lets so many refusals a minute into the logs, and at most half as many of one client, so that its flood hides no other's. */
final class RefusalLimit {
    private static final long MINUTE_NANOS = Duration.ofMinutes(1).toNanos();

    private final Map<String, Integer> byClient = new HashMap<>();
    private final int perMinute;
    private long minuteBegan;
    private int admitted;

    RefusalLimit(int perMinute) {
        this.perMinute = perMinute;
    }

    synchronized boolean admits(InetAddress client, long nanoTime) {
        if (admitted == 0 || nanoTime - minuteBegan >= MINUTE_NANOS) {
            byClient.clear();
            admitted = 0;
            minuteBegan = nanoTime;
        }
        String key = Networks.clientKey(client);
        if (admitted >= perMinute || 2L * byClient.getOrDefault(key, 0) >= perMinute) {
            return false;
        }
        byClient.merge(key, 1, Integer::sum);
        admitted++;
        return true;
    }
}

package io.mailyard.delivery.smtp;

import java.util.Locale;
import java.util.Map;

/** A way out of this server. */
public interface Transport {
    /** Recipients with the same destination travel together, and wait for each other's attempts. */
    default String destinationOf(String recipient) {
        return recipient.substring(recipient.lastIndexOf('@') + 1).toLowerCase(Locale.ROOT);
    }

    /** Blocks. Gives an outcome for each recipient. */
    Map<String, Outcome> send(Envelope envelope);
}

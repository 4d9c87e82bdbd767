package io.mailyard.routing;

import io.mailyard.proto.mail.Recipient;

public final class Recipients {
    private Recipients() {}

    /** What a recipient's mail is ordered by, in Kafka and in positions: its account, or else its address. */
    public static String orderKey(Recipient recipient) {
        return recipient.getAccountId().isEmpty() ? recipient.getAddress() : recipient.getAccountId();
    }
}

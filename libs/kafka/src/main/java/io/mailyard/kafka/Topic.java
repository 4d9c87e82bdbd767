package io.mailyard.kafka;

import java.time.Duration;

/** Every Kafka topic, and how long it keeps a record. */
public enum Topic {
    ACCEPTED_MAIL("mailyard.mail.accepted.v1", Duration.ofDays(7)),
    MAIL_EVENTS("mailyard.mail.events.v1", Duration.ofDays(7)),
    OUTBOUND_MAIL("mailyard.mail.outbound.v1", Duration.ofDays(7)),
    DELIVERY_REPORTS("mailyard.mail.reports.v1", Duration.ofDays(7)),
    CHANGES("mailyard.changes.v1", Duration.ofDays(30));

    private final String topicName;
    private final Duration retention;

    Topic(String topicName, Duration retention) {
        this.topicName = topicName;
        this.retention = retention;
    }

    public String topicName() {
        return topicName;
    }

    public Duration retention() {
        return retention;
    }
}

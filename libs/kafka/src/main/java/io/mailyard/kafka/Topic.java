package io.mailyard.kafka;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every Kafka topic, how long it keeps a record, and the group that must read each record, if there is just one. */
public enum Topic {
    ACCEPTED_MAIL("mailyard.mail.accepted.v1", Duration.ofDays(7), "mailyard.mailbox"),
    MAIL_EVENTS("mailyard.mail.events.v1", Duration.ofDays(7), "mailyard.delivery.events"),
    OUTBOUND_MAIL("mailyard.mail.outbound.v1", Duration.ofDays(7), "mailyard.delivery.outbound"),
    DELIVERY_REPORTS("mailyard.mail.reports.v1", Duration.ofDays(7), "mailyard.mailbox.reports"),
    SMTP_REFUSALS("mailyard.mail.refusals.v1", Duration.ofDays(7), "mailyard.mailbox.refusals"),
    AUDIT("mailyard.audit.v1", Duration.ofDays(30), "mailyard.auth.audit"),
    CHANGES("mailyard.changes.v1", Duration.ofDays(30), null);

    private final String topicName;
    private final Duration retention;
    private final @Nullable String group;

    Topic(String topicName, Duration retention, @Nullable String group) {
        this.topicName = topicName;
        this.retention = retention;
        this.group = group;
    }

    public String topicName() {
        return topicName;
    }

    public Duration retention() {
        return retention;
    }

    String group() {
        return Objects.requireNonNull(group, "Several groups read this topic");
    }
}

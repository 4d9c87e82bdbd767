package io.mailyard.model;

import io.mailyard.proto.events.MailEvent;
import java.util.List;

/**
 * A CDI event: this process has committed these emails, and is about to publish their events. A gateway in the same
 * process need not wait for Kafka to wake its waiters.
 */
public record EmailsStored(List<MailEvent> events) {}

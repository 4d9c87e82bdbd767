package io.mailyard.model;

import io.mailyard.proto.events.MailEvent;
import java.util.List;

/**
 * A CDI event: this process has committed these emails, and is about to publish their events. The gateway and IMAP, if they
 * are in the same process, need not wait for Kafka to wake their clients.
 */
public record EmailsStored(List<MailEvent> events) {}

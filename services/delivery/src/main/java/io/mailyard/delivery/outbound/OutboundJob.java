package io.mailyard.delivery.outbound;

import io.mailyard.delivery.retry.InFlightLimits;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.OutboundMail;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * The recipients of a mail that share a destination and are not final yet, as this replica has claimed them. It is a
 * row of {@code delivery.parcels}.
 *
 * @param claim names this attempt; another replica's claim replaces it
 * @param attempt counted from 1
 */
record OutboundJob(
        UUID id, UUID claim, InFlightLimits.Lane lane, OutboundMail mail, List<String> recipients, int attempt) {
    UUID mailId() {
        return UUID.fromString(mail.getEmailId());
    }

    Instant queuedAt() {
        return Times.fromProto(mail.getQueuedAt());
    }
}

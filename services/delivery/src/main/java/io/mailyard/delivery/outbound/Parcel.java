package io.mailyard.delivery.outbound;

import io.mailyard.delivery.retry.Lanes;
import io.mailyard.platform.Times;
import io.mailyard.proto.mail.OutboundMail;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * The recipients of a mail that share a destination and are not final yet, as this replica has claimed them.
 *
 * @param claim names this attempt; another replica's claim replaces it
 * @param attempt counted from 1
 */
record Parcel(UUID id, UUID claim, Lanes.Lane lane, OutboundMail mail, List<String> recipients, int attempt) {
    UUID mailId() {
        return UUID.fromString(mail.getEmailId());
    }

    Instant queuedAt() {
        return Times.fromProto(mail.getQueuedAt());
    }
}

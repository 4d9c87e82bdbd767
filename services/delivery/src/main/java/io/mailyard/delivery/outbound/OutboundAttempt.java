package io.mailyard.delivery.outbound;

import io.mailyard.delivery.smtp.Outcome;
import io.mailyard.model.Times;
import io.mailyard.proto.mail.DeliveryReport;
import io.mailyard.proto.mail.DeliveryState;
import io.mailyard.proto.mail.RecipientStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An attempt that is over, and what follows from it.
 *
 * @param outcomes by recipient
 * @param pause until the next attempt; empty when the time for attempts is up
 */
record OutboundAttempt(OutboundJob job, Map<String, Outcome> outcomes, Optional<Duration> pause, Instant ended) {
    DeliveryState stateOf(Outcome outcome) {
        if (outcome.isDelivered()) {
            return DeliveryState.DELIVERY_STATE_DELIVERED;
        }
        return outcome.isTemporary() && pause.isPresent()
                ? DeliveryState.DELIVERY_STATE_DEFERRED
                : DeliveryState.DELIVERY_STATE_BOUNCED;
    }

    Map<String, Outcome> in(DeliveryState state) {
        Map<String, Outcome> some = new LinkedHashMap<>(outcomes);
        some.values().removeIf(outcome -> stateOf(outcome) != state);
        return some;
    }

    List<DeliveryReport> reports() {
        return outcomes.entrySet().stream()
                .map(entry -> DeliveryReport.newBuilder()
                        .setEmailId(job.mail().getEmailId())
                        .setSender(job.mail().getSender())
                        .setStatus(RecipientStatus.newBuilder()
                                .setEmail(entry.getKey())
                                .setState(stateOf(entry.getValue()))
                                .setDetail(detailOf(entry.getValue()))
                                .setAttempts(job.attempt())
                                .setUpdatedAt(Times.toProto(ended)))
                        .build())
                .toList();
    }

    String detailOf(Outcome outcome) {
        return outcome.isTemporary() && pause.isEmpty()
                ? "Given up at attempt " + job.attempt() + ": " + outcome.detail()
                : outcome.detail();
    }
}

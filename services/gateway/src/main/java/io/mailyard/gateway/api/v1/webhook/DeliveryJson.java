package io.mailyard.gateway.api.v1.webhook;

import io.mailyard.proto.delivery.AttemptInfo;
import io.mailyard.proto.delivery.DeliveryInfo;
import io.mailyard.wire.Wire;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record DeliveryJson(
        String id,
        String eventId,
        String eventType,
        @Nullable String address,
        @Nullable String subject,
        String status,
        int attempts,
        @Nullable String nextAttemptAt,
        String createdAt,
        List<AttemptJson> log) {
    /** An attempt has a status and a response, or else an error. */
    public record AttemptJson(
            String at,
            @Nullable Integer status,
            int durationMs,
            @Nullable String response,
            @Nullable String error) {
        static AttemptJson of(AttemptInfo attempt) {
            boolean answered = attempt.getStatus() != 0;
            return new AttemptJson(
                    Wire.time(attempt.getTime()),
                    answered ? attempt.getStatus() : null,
                    attempt.getDurationMs(),
                    answered ? attempt.getText() : null,
                    answered ? null : attempt.getText());
        }
    }

    static DeliveryJson of(DeliveryInfo delivery) {
        return new DeliveryJson(
                delivery.getId(),
                delivery.getEventId(),
                delivery.getEventType(),
                Wire.textOrNull(delivery.getAddress()),
                Wire.textOrNull(delivery.getSubject()),
                delivery.getStatus(),
                delivery.getAttempts(),
                Wire.timeOrNull(delivery.getNextAttemptAt()),
                Wire.time(delivery.getCreatedAt()),
                delivery.getLogList().stream().map(AttemptJson::of).toList());
    }
}

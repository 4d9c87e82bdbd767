package io.mailyard.gateway.input;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.Timestamp;
import io.mailyard.model.Refusal;
import io.mailyard.model.Times;
import java.time.Instant;

/** The time in {@code send_at}: ISO 8601 with an offset, or a Unix time, as a string or a number. */
public record SendTime(Instant time) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static SendTime of(JsonNode given) {
        return parse(given.asText());
    }

    public static SendTime parse(String typed) {
        return new SendTime(TypedTimes.parse(typed.strip())
                .orElseThrow(() -> Refusal.invalid(
                        "send_at must be a time with its offset, such as 2026-01-31T09:00:00+01:00, or a Unix time.")));
    }

    public Timestamp toProto() {
        return Times.toProto(time);
    }
}

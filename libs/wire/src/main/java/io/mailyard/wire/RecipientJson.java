package io.mailyard.wire;

import io.mailyard.proto.mail.RecipientStatus;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How far a sent email has got with one recipient. */
public record RecipientJson(
        String email, String status, @Nullable String detail, int attempts, String updatedAt) {
    public static RecipientJson of(RecipientStatus status) {
        return new RecipientJson(
                status.getEmail(),
                status.getState().name().replace("DELIVERY_STATE_", "").toLowerCase(Locale.ROOT),
                Wire.textOrNull(status.getDetail()),
                status.getAttempts(),
                Wire.time(status.getUpdatedAt()));
    }
}

package io.mailyard.delivery.webhook;

import com.google.protobuf.ByteString;
import io.mailyard.database.ColumnCompression;
import io.mailyard.delivery.format.WebhookFormat;
import io.mailyard.delivery.retry.InFlightLimits;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A delivery that this replica is to attempt now.
 *
 * @param sealedSecrets the newest first
 * @param stored the body as it is stored, packed
 * @param lease the due time that claiming set; a replay or another claim changes it
 */
record ClaimedDelivery(
        UUID id,
        InFlightLimits.Lane lane,
        String url,
        Optional<String> sealedLogin,
        Optional<String> sealedHeaders,
        WebhookFormat format,
        List<String> sealedSecrets,
        String eventId,
        ByteString stored,
        int failures,
        OffsetDateTime lease,
        String traceparent) {
    byte[] body() {
        return ColumnCompression.unpack(stored.toByteArray());
    }
}

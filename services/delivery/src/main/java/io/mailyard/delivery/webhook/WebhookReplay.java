package io.mailyard.delivery.webhook;

import io.mailyard.database.Database;
import io.mailyard.database.replay.Replay;
import io.mailyard.database.replay.ReplaySettings;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.kafka.ConsumerProgress;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Queues the webhook deliveries that a failover has lost. Outbound mail is never replayed, since it may have been sent. */
@Singleton
final class WebhookReplay extends Replay {
    WebhookReplay(
            Database database,
            MailEventConsumer events,
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            ConsumerProgress kafka,
            ReplaySettings settings) {
        super(new StoredOffsets("delivery", database), List.of(events), broker, kafka, settings);
    }
}

package io.mailyard.mailbox.send;

import io.mailyard.database.Database;
import io.mailyard.database.replay.Replay;
import io.mailyard.database.replay.ReplaySettings;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.kafka.ConsumerProgress;
import io.mailyard.mailbox.receive.LostMail;
import io.smallrye.common.annotation.Identifier;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;

/** Brings back lost mail, and then the reports on what of it was sent. */
@Singleton
final class MailboxReplay extends Replay {
    MailboxReplay(
            Database database,
            LostMail mail,
            DeliveryReportConsumer reports,
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            ConsumerProgress kafka,
            ReplaySettings settings) {
        super(new StoredOffsets("mailbox", database), List.of(mail, reports), broker, kafka, settings);
    }
}

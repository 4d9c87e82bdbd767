package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.database.replay.StoredOffsets;
import io.mailyard.kafka.Topic;
import io.mailyard.kafka.TopicTrimmer;
import io.mailyard.kafka.TrimSettings;
import io.mailyard.lifecycle.BackgroundLoop;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** Trims the topics as their settings ask, and so knows which mail Kafka can still replay. */
@Singleton
final class KafkaSweep extends BackgroundLoop {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(10);

    private final TopicTrimmer trimmer;
    private final StoredOffsets offsets;
    private final TrimSettings settings;
    private volatile Instant trimmedAt = Instant.EPOCH;

    KafkaSweep(TopicTrimmer trimmer, TrimSettings settings, Database database) {
        super("kafka-sweep", Collections.min(List.of(FIRST_PAUSE, settings.every())), settings.every());
        this.trimmer = trimmer;
        this.offsets = new StoredOffsets("mailbox", database);
        this.settings = settings;
    }

    /** No accepted mail that is older is left in Kafka. */
    Duration oldestReplay() {
        return settings.keepRawMail()
                .map(keep -> keep.plus(Duration.between(trimmedAt, Instant.now())))
                .orElse(Topic.ACCEPTED_MAIL.retention());
    }

    @Override
    protected Duration turn() {
        settings.keepRawMail().ifPresent(keep -> {
            Instant began = Instant.now();
            // Mail that waits for a replay must stay.
            if (Unis.await(offsets.isWhole()) && trimmer.trimByAge(Topic.ACCEPTED_MAIL, keep)) {
                trimmedAt = began;
            }
            trimmer.trimByAge(Topic.OUTBOUND_MAIL, keep);
        });
        settings.eventsMaxBytes().ifPresent(cap -> trimmer.trimBySize(Topic.MAIL_EVENTS, cap, settings.every()));
        return settings.every();
    }
}

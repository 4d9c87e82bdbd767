package io.mailyard.mailbox.retention;

import io.mailyard.async.Unis;
import io.mailyard.database.Database;
import io.mailyard.kafka.Topic;
import io.mailyard.kafka.TopicTrimmer;
import io.mailyard.kafka.TrimSettings;
import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.mailbox.store.Tombstones;
import jakarta.inject.Singleton;
import java.time.Duration;

/** Trims the topics as their settings ask, and forgets the tombstones of mail that Kafka can no longer replay. */
@Singleton
final class KafkaSweep extends BackgroundLoop {
    private static final int STEP = 1_000;

    private final Database database;
    private final TopicTrimmer trimmer;
    private final TrimSettings settings;

    KafkaSweep(Database database, TopicTrimmer trimmer, TrimSettings settings) {
        super("kafka-sweep", settings.every(), settings.every());
        this.database = database;
        this.trimmer = trimmer;
        this.settings = settings;
    }

    @Override
    protected Duration turn() {
        boolean oldMailIsGone = true;
        if (settings.keepRawMail().isPresent()) {
            oldMailIsGone = trimmer.trimByAge(
                    Topic.ACCEPTED_MAIL, settings.keepRawMail().get());
            trimmer.trimByAge(Topic.OUTBOUND_MAIL, settings.keepRawMail().get());
        }
        // A day longer than its record, which is also how long an expired email is known as expired.
        Duration life =
                settings.keepRawMail().orElse(Topic.ACCEPTED_MAIL.retention()).plusDays(1);
        for (int forgotten = STEP; oldMailIsGone && forgotten == STEP; ) {
            forgotten = Unis.await(Tombstones.forgetOlderThan(database, life, STEP));
        }
        settings.eventsMaxBytes().ifPresent(cap -> trimmer.trimBySize(Topic.MAIL_EVENTS, cap, settings.every()));
        return settings.every();
    }
}

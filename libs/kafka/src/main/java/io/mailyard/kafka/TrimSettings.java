package io.mailyard.kafka;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;

/**
 * What Mailyard removes from Kafka itself. With neither setting, the topics' own retention does all.
 *
 * @param keepRawMail how long a record that holds a raw mail stays, counted from its writing. It stays until it is read
 */
@Singleton
public record TrimSettings(Optional<Duration> keepRawMail, Optional<Long> eventsMaxBytes) {
    @Inject
    public TrimSettings(Settings settings) {
        this(
                settings.optional("MAILYARD_KAFKA_KEEP_RAW_MAIL")
                        .map(text -> settings.duration("MAILYARD_KAFKA_KEEP_RAW_MAIL", text)),
                settings.optional("MAILYARD_KAFKA_EVENTS_MAX_SIZE")
                        .map(text -> settings.bytes("MAILYARD_KAFKA_EVENTS_MAX_SIZE", text)));
    }

    /** How often the topics are trimmed. */
    public Duration every() {
        long seconds = keepRawMail.map(keep -> keep.toSeconds() / 6).orElse(Long.MAX_VALUE);
        return Duration.ofSeconds(Math.max(1, Math.min(seconds, 60)));
    }
}

package io.mailyard.mailbox.retention;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * When orphaned blobs are removed.
 *
 * @param age longer than any process takes from writing a blob to queueing its record
 */
@Singleton
public record OrphanSettings(Duration every, Duration age) {
    @Inject
    public OrphanSettings(Settings settings) {
        this(
                settings.duration("MAILYARD_BLOBS_SWEEP_EVERY", "24h"),
                settings.duration("MAILYARD_BLOBS_ORPHAN_AGE", "24h"));
    }
}

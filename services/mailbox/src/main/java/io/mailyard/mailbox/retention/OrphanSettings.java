package io.mailyard.mailbox.retention;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;

/**
 * When orphaned blobs are removed.
 *
 * @param age longer than any process takes from writing a blob to queueing its record
 * @param adoptFor the id of the database that may take over a blob store which belongs to another. Empty for none
 */
@Singleton
public record OrphanSettings(Duration every, Duration age, String adoptFor) {
    @Inject
    public OrphanSettings(Settings settings) {
        this(
                settings.duration("MAILYARD_BLOBS_SWEEP_EVERY", "24h"),
                settings.duration("MAILYARD_BLOBS_ORPHAN_AGE", "24h"),
                settings.text("MAILYARD_BLOBS_ADOPT", ""));
    }
}

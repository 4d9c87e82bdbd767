package io.mailyard.ingestion.acceptance;

import io.mailyard.lifecycle.BackgroundLoop;
import io.mailyard.rawmail.DiskSettings;
import io.mailyard.telemetry.Meters;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Notices a disk that is nearly full, while PostgreSQL and Kafka still have room to remove mail. */
@Singleton
public final class DiskWatch extends BackgroundLoop {
    private static final Duration EVERY = Duration.ofSeconds(1);

    private final DiskSettings settings;
    private volatile boolean low;

    DiskWatch(DiskSettings settings) {
        super("disk-watch", Duration.ZERO, EVERY);
        this.settings = settings;
        Meters.gauge("mailyard.disk.low", "1 while mail is deferred for lack of disk space", () -> low ? 1 : 0);
    }

    public boolean isLow() {
        return low;
    }

    @Override
    protected Duration turn() {
        Optional<Path> full = settings.nearlyFull();
        if (full.isPresent() && !low) {
            Log.warnf("The disk of %s is nearly full (MAILYARD_DISK_MIN_FREE), so new mail gets 452", full.get());
        } else if (full.isEmpty() && low) {
            Log.info("There is disk space again, so mail is accepted");
        }
        low = full.isPresent();
        return EVERY;
    }
}

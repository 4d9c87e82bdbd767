package io.mailyard.ingestion.acceptance;

import io.mailyard.rawmail.BlobSettings;
import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which disks are watched, and how much of each must be free for mail to be accepted.
 *
 * @param minFree empty for 1 GiB, or a tenth of a disk that is smaller than 10 GiB
 */
@Singleton
public record DiskSettings(List<Path> folders, Optional<Long> minFree) {
    @Inject
    public DiskSettings(Settings settings) {
        this(
                foldersOf(settings),
                settings.optional("MAILYARD_DISK_MIN_FREE")
                        .map(text -> settings.limit("MAILYARD_DISK_MIN_FREE", text, Settings::toBytes)
                                .orElse(0)));
    }

    boolean isTooLittle(long free, long size) {
        return free < minFree.orElse(Math.min(1L << 30, size / 10));
    }

    private static List<Path> foldersOf(Settings settings) {
        BlobSettings blobs = new BlobSettings(settings);
        return Stream.concat(
                        blobs.bucket().isPresent() ? Stream.empty() : Stream.of(blobs.folder()),
                        settings.optional("MAILYARD_DISK_WATCH").map(Path::of).stream())
                .toList();
    }
}

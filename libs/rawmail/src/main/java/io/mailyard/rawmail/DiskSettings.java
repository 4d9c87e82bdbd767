package io.mailyard.rawmail;

import io.mailyard.settings.Settings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.File;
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

    /** Blocks. The first of the folders whose disk has too little room for more mail. */
    public Optional<Path> nearlyFull() {
        return folders.stream().filter(this::isNearlyFull).findFirst();
    }

    // A folder that has not been made yet will be on its parent's disk.
    private boolean isNearlyFull(Path folder) {
        File existing = folder.toAbsolutePath().toFile();
        while (!existing.exists() && existing.getParentFile() != null) {
            existing = existing.getParentFile();
        }
        // Zero is how a file system says that it cannot tell.
        long size = existing.getTotalSpace();
        return size > 0 && existing.getUsableSpace() < minFree.orElse(Math.min(1L << 30, size / 10));
    }

    private static List<Path> foldersOf(Settings settings) {
        BlobSettings blobs = new BlobSettings(settings);
        return Stream.concat(
                        blobs.bucket().isPresent() ? Stream.empty() : Stream.of(blobs.folder()),
                        settings.optional("MAILYARD_DISK_WATCH").map(Path::of).stream())
                .toList();
    }
}

package io.mailyard.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/**
 * A child's log. The child appends to the file itself, not through a pipe, so it never waits for the launcher and
 * loses no line when the launcher dies. Hence the file is bounded by copying and truncating it.
 */
record LogFile(Path path, long limit) {

    private static final long LIMIT = 10L * 1024 * 1024;
    private static final int TAIL = 64 * 1024;

    LogFile(Path folder, ProcessName name) {
        this(folder.resolve(name + ".log"), LIMIT);
    }

    /** Once over the limit, moves the newest part to {@code <name>.log.1} and starts again. Tells whether it did. */
    boolean trim() {
        if (path.toFile().length() <= limit) {
            return false;
        }
        Path older = path.resolveSibling(path.getFileName() + ".1");
        try (FileChannel log = FileChannel.open(path, StandardOpenOption.WRITE);
                InputStream newest = Files.newInputStream(path)) {
            try {
                newest.skipNBytes(log.size() - limit);
                Files.copy(newest, older, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                // Even when the copy failed, as it does on a full disk.
                log.truncate(0);
            }
            return true;
        } catch (IOException e) {
            // A log is no reason to stop taking mail.
            return false;
        }
    }

    /** The last line near the end that holds the marker, from the marker on. */
    Optional<String> lastLineFrom(String marker) {
        try (InputStream log = Files.newInputStream(path)) {
            log.skipNBytes(Math.max(0, Files.size(path) - TAIL));
            return new String(log.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> line.contains(marker))
                    .map(line -> line.substring(line.indexOf(marker)))
                    .reduce((earlier, later) -> later);
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}

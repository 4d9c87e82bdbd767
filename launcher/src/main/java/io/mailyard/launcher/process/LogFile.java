package io.mailyard.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A child's log. The child appends to the file itself, not through a pipe, so it never waits for the launcher and
 * loses no line when the launcher dies. Hence the file is bounded by copying and truncating it.
 *
 * @param earlierRuns how many bytes the file had before this launcher began
 */
record LogFile(Path path, long limit, long earlierRuns) {

    private static final long LIMIT = 10L * 1024 * 1024;
    private static final int TAIL = 64 * 1024;
    private static final int MESSAGES = 4;

    LogFile(Path folder, ProcessName name) {
        this(folder.resolve(name + ".log"), LIMIT);
    }

    LogFile(Path path, long limit) {
        this(path, limit, path.toFile().length());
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
        return tail().filter(line -> line.contains(marker))
                .map(line -> line.substring(line.indexOf(marker)))
                .reduce((earlier, later) -> later);
    }

    /** The last few lines of this run, but for the indented ones of a stack trace. */
    List<String> lastMessages() {
        List<String> messages = tail().filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                .toList();
        return messages.subList(Math.max(0, messages.size() - MESSAGES), messages.size());
    }

    private Stream<String> tail() {
        try (InputStream log = Files.newInputStream(path)) {
            long size = Files.size(path);
            log.skipNBytes(Math.max(size < earlierRuns ? 0 : earlierRuns, size - TAIL));
            return new String(log.readAllBytes(), UTF_8).lines();
        } catch (IOException e) {
            return Stream.empty();
        }
    }
}

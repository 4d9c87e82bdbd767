package io.mailyard.launcher.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What is where in the folder of one Mailyard. Only the holder of its {@link FolderLock} may change it. */
public record DataFolder(Path path) {

    Path lockFile() {
        return path.resolve("mailyard.lock");
    }

    public Path stateFile() {
        return path.resolve("mailyard.json");
    }

    public Path recordsFile() {
        return path.resolve("processes.properties");
    }

    public Path secretsFile() {
        return path.resolve("secrets.properties");
    }

    public Path logs() {
        return path.resolve("logs");
    }

    public Path blobs() {
        return path.resolve("blobs");
    }

    public Path postgres() {
        return path.resolve("postgres");
    }

    /** Temporary files of every process, and drafts that move into place when finished. */
    public Path scratch() {
        return path.resolve("mailyard.tmp");
    }

    public void clearScratch() throws IOException {
        Disk.discard(scratch());
        Files.createDirectories(scratch());
    }
}

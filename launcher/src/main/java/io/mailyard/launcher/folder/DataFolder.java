package io.mailyard.launcher.folder;

import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The folder of one Mailyard, private to its user and locked for as long as the launcher lives. */
public final class DataFolder implements AutoCloseable {

    private static final String LOCK = "mailyard.lock";
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");
    private static final int STICKY = 0b1_000_000_000;

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    public static DataFolder lock(Path wanted) {
        try {
            Path path = Files.isDirectory(wanted)
                    ? wanted.toRealPath()
                    : Files.createDirectories(wanted).toRealPath();
            makePrivate(path);
            FileChannel lock =
                    FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (lock.tryLock() == null) {
                lock.close();
                throw refusal(path, "is in use by another Mailyard. Stop that one");
            }
            DataFolder folder = new DataFolder(path, lock);
            Files.createDirectories(folder.logs());
            return folder;
        } catch (FileAlreadyExistsException e) {
            throw refusal(wanted, "cannot be made, because " + e.getFile() + " is not a folder. Move that");
        } catch (IOException e) {
            // The JDK gives no reason for a denied access, but does for a full or read-only disk.
            String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
            throw refusal(
                    wanted,
                    "is not writable (" + Objects.requireNonNullElse(reason, "Permission denied")
                            + "). Make it writable and your own");
        }
    }

    /** Closing off a folder such as /tmp or /var/lib, named by mistake, would break the machine. */
    private static void makePrivate(Path path) throws IOException {
        if (Files.getPosixFilePermissions(path).equals(PRIVATE)) {
            return;
        }
        if (!Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        if (!Files.exists(path.resolve(LOCK)) && servesOthers(path)) {
            throw refusal(path, "has other uses, and Mailyard would make it private. Name a new folder inside it");
        }
        Files.setPosixFilePermissions(path, PRIVATE);
    }

    private static boolean servesOthers(Path path) throws IOException {
        try (Stream<Path> entries = Files.list(path)) {
            return ((int) Files.getAttribute(path, "unix:mode") & STICKY) != 0
                    || entries.anyMatch(entry -> Files.isDirectory(entry) && !entry.endsWith("lost+found"));
        }
    }

    private static LaunchException refusal(Path path, String reason) {
        return new LaunchException("The data folder " + path + " " + reason + ", or choose another with --data DIR.");
    }

    public Path path() {
        return path;
    }

    public Path stateFile() {
        return path.resolve("mailyard.json");
    }

    public Path ledgerFile() {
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

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

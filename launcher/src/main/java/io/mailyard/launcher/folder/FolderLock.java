package io.mailyard.launcher.folder;

import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Makes a data folder private to its user, and keeps every other launcher out of it. The kernel frees it at any exit. */
public final class FolderLock implements AutoCloseable {
    private static final Set<PosixFilePermission> PRIVATE = PosixFilePermissions.fromString("rwx------");
    private static final int STICKY = 0b1_000_000_000;
    /** {@link #isHeld} takes the lock for a moment, which must not fail a start. */
    private static final int ATTEMPTS = 10;

    private static final int PAUSE_MILLIS = 30;

    private final DataFolder folder;
    private final FileChannel lock;

    private FolderLock(DataFolder folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    public static FolderLock take(Path wanted) throws InterruptedException {
        try {
            DataFolder folder =
                    new DataFolder((Files.isDirectory(wanted) ? wanted : Files.createDirectories(wanted)).toRealPath());
            makePrivate(folder);
            FileChannel lock = FileChannel.open(folder.lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            for (int attempt = 1; lock.tryLock() == null; attempt++) {
                if (attempt == ATTEMPTS) {
                    lock.close();
                    throw refusal(folder.path(), "is in use by another Mailyard. Stop that one");
                }
                Thread.sleep(PAUSE_MILLIS);
            }
            Files.createDirectories(folder.logs());
            // Even while no mail needs it, so that a backup can name it.
            Files.createDirectories(folder.blobs());
            return new FolderLock(folder, lock);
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

    /** Whether another process has the folder. The holder itself must not ask: closing the file would free its lock. */
    public static boolean isHeld(DataFolder folder) throws IOException {
        if (Files.isRegularFile(folder.path())) {
            throw refusal(folder.path(), "is a file. Name the folder");
        }
        try (FileChannel lock = FileChannel.open(folder.lockFile(), StandardOpenOption.READ)) {
            return lock.tryLock(0, Long.MAX_VALUE, true) == null;
        } catch (NoSuchFileException e) {
            return false;
        } catch (AccessDeniedException e) {
            throw refusal(folder.path(), "belongs to another user. Run this as that user");
        }
    }

    /** Closing off a folder such as /tmp or /var/lib, named by mistake, would break the machine. */
    private static void makePrivate(DataFolder folder) throws IOException {
        Path path = folder.path();
        if (Files.getPosixFilePermissions(path).equals(PRIVATE)) {
            return;
        }
        if (!Files.isWritable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        if (!Files.exists(folder.lockFile()) && servesOthers(folder)) {
            throw refusal(path, "has other uses, and Mailyard would make it private. Name a new folder inside it");
        }
        Files.setPosixFilePermissions(path, PRIVATE);
    }

    private static boolean servesOthers(DataFolder folder) throws IOException {
        Set<String> expected = Secrets.areIn(folder)
                ? Set.of("lost+found", "postgres", "kafka", "blobs", "logs")
                : Set.of("lost+found");
        try (Stream<Path> entries = Files.list(folder.path())) {
            return ((int) Files.getAttribute(folder.path(), "unix:mode") & STICKY) != 0
                    || entries.filter(Files::isDirectory)
                            .anyMatch(entry -> !expected.contains(String.valueOf(entry.getFileName())));
        }
    }

    private static LaunchException refusal(Path path, String reason) {
        return new LaunchException("The data folder " + path + " " + reason + ", or choose another with --data DIR.");
    }

    public DataFolder folder() {
        return folder;
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}

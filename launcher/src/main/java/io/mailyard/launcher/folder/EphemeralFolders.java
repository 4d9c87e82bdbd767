package io.mailyard.launcher.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mailyard.launcher.config.Settings;
import io.mailyard.launcher.failure.LaunchException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * The temporary data folders of {@code up --ephemeral}. Each is named after the lasting folder that it is used in place
 * of, so that the other commands find it with the same working folder and environment, and no file has to point to it.
 */
public record EphemeralFolders(Path parent, String prefix) {

    public static EphemeralFolders inPlaceOf(Path lasting, Settings settings) {
        String key = UUID.nameUUIDFromBytes(lasting.normalize().toString().getBytes(UTF_8))
                .toString()
                .substring(0, 8);
        Path parent = Path.of(settings.get("TMPDIR").orElse(System.getProperty("java.io.tmpdir")));
        return new EphemeralFolders(parent.toAbsolutePath(), "mailyard-ephemeral-" + key + "-");
    }

    /** The marker holds the folder's own path, so that a copy that someone keeps is an ordinary data folder. */
    public static boolean includes(DataFolder folder) {
        try {
            return Files.readString(marker(folder))
                    .equals(folder.path().toRealPath().toString());
        } catch (IOException e) {
            return false;
        }
    }

    /** The folder is marked only once it is locked, so that no other launcher takes it for an abandoned one. */
    public FolderLock create() throws InterruptedException {
        try {
            FolderLock lock = FolderLock.take(Files.createTempDirectory(parent, prefix));
            Files.writeString(marker(lock.folder()), lock.folder().path().toString());
            return lock;
        } catch (IOException e) {
            throw new LaunchException(
                    "Cannot make a temporary data folder in " + parent + ". Set TMPDIR to a folder that is writable.",
                    e);
        }
    }

    /** Only the user's own: anyone can make a folder of such a name. */
    public List<DataFolder> list() throws IOException {
        List<DataFolder> folders = new ArrayList<>();
        if (Files.isDirectory(parent) && Files.isReadable(parent)) {
            try (DirectoryStream<Path> paths = Files.newDirectoryStream(parent, prefix + "*")) {
                for (Path path : paths) {
                    if (isOwn(path) && includes(new DataFolder(path))) {
                        folders.add(new DataFolder(path));
                    }
                }
            }
        }
        return folders;
    }

    /** Compares with a new file, since the JDK cannot tell the number of a user who has no name. */
    private boolean isOwn(Path path) {
        try {
            Path own = Files.createTempFile(parent, "mailyard-owner", "");
            try {
                return Files.getOwner(own).equals(Files.getOwner(path, LinkOption.NOFOLLOW_LINKS));
            } finally {
                Files.delete(own);
            }
        } catch (IOException e) {
            return false;
        }
    }

    private static Path marker(DataFolder folder) {
        return folder.path().resolve("mailyard.ephemeral");
    }
}

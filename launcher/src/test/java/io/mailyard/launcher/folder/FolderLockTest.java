package io.mailyard.launcher.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.config.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {

    @TempDir
    Path temp;

    @Test
    void makesTheFolderPrivate() throws Exception {
        try (FolderLock lock = FolderLock.take(temp.resolve("new/my data"))) {
            assertThat(Files.getPosixFilePermissions(lock.folder().path()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        }
    }

    @Test
    void leavesAFolderWithOtherUsesAsItWas() throws Exception {
        Set<PosixFilePermission> open = PosixFilePermissions.fromString("rwxr-xr-x");
        Files.createDirectory(temp.resolve("photos"));
        Files.setPosixFilePermissions(temp, open);

        assertThatThrownBy(() -> FolderLock.take(temp)).hasMessageContaining("has other uses");
        assertThat(Files.getPosixFilePermissions(temp)).isEqualTo(open);
        assertThat(temp.toFile().list()).containsExactly("photos");
    }

    @Test
    void takesABackupThatWasUnpackedIntoAnOpenFolder() throws Exception {
        Secrets.load(new DataFolder(temp), new Settings(Map.of()));
        for (String part : List.of("postgres", "kafka", "blobs")) {
            Files.createDirectory(temp.resolve(part));
        }
        Files.setPosixFilePermissions(temp, PosixFilePermissions.fromString("rwxr-xr-x"));

        FolderLock.take(temp).close();

        assertThat(Files.getPosixFilePermissions(temp)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
    }

    @Test
    void leavesAnotherProgramsDatabaseAlone() throws Exception {
        Files.createDirectory(temp.resolve("postgres"));
        Files.writeString(temp.resolve("secrets.properties"), "password=theirs");
        Files.setPosixFilePermissions(temp, PosixFilePermissions.fromString("rwxr-xr-x"));

        assertThatThrownBy(() -> FolderLock.take(temp)).hasMessageContaining("has other uses");
    }

    @Test
    void refusesAFile() throws Exception {
        Path file = Files.createFile(temp.resolve("file"));

        assertThatThrownBy(() -> FolderLock.take(file)).hasMessageContainingAll("is not a folder", "--data");
    }

    @Test
    void dropsTheDraftsOfAnInterruptedStart() throws Exception {
        try (FolderLock lock = FolderLock.take(temp)) {
            Files.createDirectories(lock.folder().scratch().resolve("initdb1/base"));

            lock.folder().clearScratch();

            assertThat(lock.folder().scratch()).isEmptyDirectory();
        }
    }
}

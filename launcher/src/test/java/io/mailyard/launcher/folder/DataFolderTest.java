package io.mailyard.launcher.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {

    @TempDir
    Path temp;

    @Test
    void makesTheFolderPrivate() throws IOException {
        try (DataFolder folder = DataFolder.lock(temp.resolve("new/my data"))) {
            assertThat(Files.getPosixFilePermissions(folder.path()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        }
    }

    @Test
    void leavesAFolderWithOtherUsesAsItWas() throws IOException {
        Set<PosixFilePermission> open = PosixFilePermissions.fromString("rwxr-xr-x");
        Files.createDirectory(temp.resolve("photos"));
        Files.setPosixFilePermissions(temp, open);

        assertThatThrownBy(() -> DataFolder.lock(temp)).hasMessageContaining("has other uses");
        assertThat(Files.getPosixFilePermissions(temp)).isEqualTo(open);
        assertThat(temp.toFile().list()).containsExactly("photos");
    }

    @Test
    void refusesAFile() throws IOException {
        Path file = Files.createFile(temp.resolve("file"));

        assertThatThrownBy(() -> DataFolder.lock(file)).hasMessageContainingAll("is not a folder", "--data");
    }

    @Test
    void dropsTheDraftsOfAnInterruptedStart() throws IOException {
        try (DataFolder folder = DataFolder.lock(temp)) {
            Files.createDirectories(folder.scratch().resolve("initdb1/base"));

            folder.clearScratch();

            assertThat(folder.scratch()).isEmptyDirectory();
        }
    }
}

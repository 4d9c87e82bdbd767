package io.mailyard.launcher.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.config.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EphemeralFoldersTest {
    @TempDir
    Path temp;

    private static EphemeralFolders folders(String lasting, Path parent) {
        return EphemeralFolders.inPlaceOf(Path.of(lasting), new Settings(Map.of("TMPDIR", parent.toString())));
    }

    @Test
    void aFolderIsFoundOnlyFromWhereItWasStarted() throws Exception {
        EphemeralFolders here = folders("/here/.mailyard", temp.toRealPath());
        Files.createDirectory(temp.resolve(here.prefix() + "unmarked"));

        try (FolderLock lock = here.create()) {
            assertThat(here.list()).containsExactly(lock.folder());
            assertThat(folders("/there/.mailyard", temp).list()).isEmpty();
        }
    }

    @Test
    void aCopyIsNotEphemeral() throws Exception {
        try (FolderLock lock = folders("/here", temp).create()) {
            Path copy = Files.createDirectory(temp.resolve("kept"));
            Files.copy(lock.folder().path().resolve("mailyard.ephemeral"), copy.resolve("mailyard.ephemeral"));

            assertThat(EphemeralFolders.includes(lock.folder())).isTrue();
            assertThat(EphemeralFolders.includes(new DataFolder(copy))).isFalse();
        }
    }

    @Test
    void aMissingParentIsNamed() {
        assertThatThrownBy(folders("/here", temp.resolve("gone"))::create).hasMessageContainingAll("gone", "TMPDIR");
    }
}

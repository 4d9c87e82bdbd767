package io.mailyard.launcher.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.launcher.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsTest {

    private static final Settings NONE = new Settings(Map.of());

    private DataFolder folder;

    @BeforeEach
    void choose(@TempDir Path temp) {
        folder = new DataFolder(temp);
    }

    @Test
    void areMadeOnceAndKeptPrivately() throws IOException {
        Secrets secrets = Secrets.load(folder, NONE);

        assertThat(secrets.adminToken()).matches("tm_live_[A-Za-z0-9]{40}");
        assertThat(secrets.secretKey()).hasSize(43);
        assertThat(Secrets.load(folder, NONE)).isEqualTo(secrets);
        assertThat(Files.getPosixFilePermissions(folder.secretsFile()))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(Files.readAllLines(folder.secretsFile()))
                .contains(
                        "admin-token=" + secrets.adminToken(),
                        "secret-key=" + secrets.secretKey(),
                        "postgres-password=" + secrets.postgresPassword(),
                        "redis-password=" + secrets.redisPassword());
        assertThat(secrets.toString()).doesNotContain(secrets.adminToken());
    }

    @Test
    void theUsersValuesWinAndAreNotWrittenDown() throws IOException {
        Secrets secrets = Secrets.load(
                folder, new Settings(Map.of("MAILYARD_ADMIN_TOKEN", "my-token", "MAILYARD_SECRET_KEY", "my-key")));

        assertThat(secrets.adminToken()).isEqualTo("my-token");
        assertThat(secrets.secretKey()).isEqualTo("my-key");
        assertThat(folder.secretsFile()).content().doesNotContain("my-token", "my-key");
    }

    @Test
    void aDeletedLineIsMadeAnewAndTheOthersStay() throws IOException {
        Files.writeString(folder.secretsFile(), "secret-key=kept\n");

        Secrets secrets = Secrets.load(folder, NONE);

        assertThat(secrets.secretKey()).isEqualTo("kept");
        assertThat(folder.secretsFile()).content().contains(secrets.adminToken());
    }

    @Test
    void noNewPasswordIsMadeForAnExistingDatabase() throws IOException {
        Files.createDirectory(folder.postgres());

        assertThatThrownBy(() -> Secrets.load(folder, NONE)).hasMessageContaining("Restore that file");
    }
}

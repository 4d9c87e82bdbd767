package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComposeIT {
    @TempDir
    Path folder;

    @Test
    void withoutSecretsItRefusesToStart() throws IOException {
        Files.createFile(folder.resolve(".env"));

        var result = Compose.config(folder, Map.of());

        assertThat(result.status()).isNotZero();
        assertThat(result.output()).contains("make .env first");
    }

    @Test
    void everyServiceIsBuiltFromItsOwnJarAndGivenKnownSettings() throws IOException {
        Compose compose = Compose.read(folder, Map.of());

        for (String service : Containers.SERVICES) {
            assertThat(compose.services()
                            .at("/" + service + "/build/args/SERVICE")
                            .asText())
                    .isEqualTo(service);
            assertThat(compose.variablesOf(service).keySet())
                    .filteredOn(name -> name.startsWith("MAILYARD_"))
                    .allMatch(Manual::hasSetting);
        }
        assertThat(compose.variablesOf("mailbox"))
                .containsEntry(
                        "MAILYARD_POSTGRES_PASSWORD",
                        compose.variablesOf("postgres").get("POSTGRES_PASSWORD"));
    }

    @Test
    void imagesArePinnedAndOnlyPublicPortsArePublished() throws IOException {
        var services = Compose.read(folder, Map.of()).services();

        assertThat(services.findValuesAsText("image")).hasSize(10).allMatch(image -> image.matches(".*:\\d+\\.\\d+.*"));
        assertThat(services.properties())
                .filteredOn(service -> service.getValue().has("ports"))
                .extracting(Map.Entry::getKey)
                .containsExactlyInAnyOrder("gateway", "ingestion", "imap");
        assertThat(services.findValues("ports").toString())
                .contains("127.0.0.1")
                .doesNotContain("9000", "9090");
    }

    @Test
    void theHttpPortsStayOnLoopbackWhenTheMailPortsAreOpened() throws IOException {
        Files.copy(Project.ROOT.resolve("docker-compose.test.yml"), folder.resolve("docker-compose.override.yml"));
        Compose compose = Compose.read(folder, Map.of("PUBLISH_ON", "0.0.0.0"));

        assertThat(compose.variablesOf("gateway"))
                .containsEntry("MAILYARD_TEST_HTTP_PORT", "8025")
                .containsKey("MAILYARD_SECRET_KEY");
        assertThat(compose.variablesOf("ingestion")).containsEntry("MAILYARD_TEST_SMTP_PORT", "1025");
        assertThat(compose.services().findValues("ports").toString())
                .contains("127.0.0.1:8025:8025", "127.0.0.1:1025:1025", "127.0.0.1:8080:8080", "0.0.0.0:2525:2525");
    }
}

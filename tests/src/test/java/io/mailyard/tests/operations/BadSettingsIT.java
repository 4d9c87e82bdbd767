package io.mailyard.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadSettingsIT {
    static final Pattern HANDED_TO_QUARKUS = Pattern.compile("\\$\\{(MAILYARD_\\w+)");

    @ParameterizedTest
    @CsvSource({
        "MAILYARD_MANAGEMENT_PORT, 70000",
        "MAILYARD_KAFKA_SERVERS, no-port",
        "MAILYARD_LOG_FORMAT, xml",
        "MAILYARD_POSTGRES_URL, postgresql://127.0.0.1:9/mailyard?sslmode=verify-ca",
        "MAILYARD_TRUSTED_CA, /dev/null",
        "MAILYARD_SHUTDOWN_DELAY, soon",
        "MAILYARD_TRACING_ENDPOINT, collector:4318",
        "MAILYARD_TRACING_RATIO, 2",
        "MAILYARD_SECRET_KEY, ''"
    })
    void theStartStopsWithOneLineThatNamesIt(String name, String value) {
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Project.ROOT
                        .resolve("services/standalone/target/quarkus-app/quarkus-run.jar")
                        .toString());
        command.environment().keySet().removeIf(variable -> variable.startsWith("MAILYARD_"));
        command.environment()
                .putAll(Map.of(
                        "MAILYARD_KAFKA_SERVERS", "127.0.0.1:9",
                        "MAILYARD_REDIS_URL", "redis://127.0.0.1:9",
                        "MAILYARD_POSTGRES_URL", "postgresql://127.0.0.1:9/mailyard",
                        "MAILYARD_POSTGRES_USER", "mailyard",
                        "MAILYARD_POSTGRES_PASSWORD", "unused",
                        "MAILYARD_ADMIN_TOKEN",
                                Installations.standalone().operator().token(),
                        "MAILYARD_SECRET_KEY", "k".repeat(32)));
        command.environment().put(name, value);

        var result = Programs.run(command);

        assertThat(result.output().lines()).singleElement().asString().startsWith("Bad setting: " + name + ": ");
        assertThat(result.status()).isEqualTo(78);
    }

    @Test
    void everyVariableThatIsHandedToQuarkusIsCheckedByAGroupThatTheStartLoads() throws IOException {
        String loaded = sources(".*/META-INF/mailyard-settings");
        String groups = sources(".*/(" + String.join("|", loaded.strip().split("\\s+")) + ")\\.java");

        assertThat(HANDED_TO_QUARKUS
                        .matcher(sources(".*\\.properties"))
                        .results()
                        .map(found -> found.group(1)))
                .isNotEmpty()
                .allMatch(name -> groups.contains('"' + name + '"'));
    }

    private static String sources(String pathPattern) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String folder : List.of("services", "libs")) {
            try (var files = Files.walk(Project.ROOT.resolve(folder))) {
                for (Path file : files.filter(path -> path.toString().contains("/src/main/")
                                && path.toString().matches(pathPattern))
                        .toList()) {
                    text.append(Files.readString(file)).append('\n');
                }
            }
        }
        return text.toString();
    }
}

package io.mailyard.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/** The Compose file, as Compose itself reads it. */
record Compose(JsonNode services) {
    /** With the manual's {@code .env}. The given variables take the place of its own. */
    static Compose read(Path folder, Map<String, String> variables) throws IOException {
        var env = Programs.run(new ProcessBuilder("sh", "-c", Manual.envCommand()).directory(folder.toFile()));
        assertThat(env.status()).as(env.output()).isZero();
        var config = config(folder, variables);
        assertThat(config.status()).as(config.output()).isZero();
        return new Compose(
                new YAMLMapper().readTree(folder.resolve("read.yml").toFile()).required("services"));
    }

    static Programs.Result config(Path folder, Map<String, String> variables) throws IOException {
        Programs.need("docker-compose");
        Files.copy(Project.ROOT.resolve("docker-compose.yml"), folder.resolve("docker-compose.yml"));
        var command = new ProcessBuilder("sh", "-c", "docker-compose config > read.yml").directory(folder.toFile());
        command.environment().keySet().removeIf(name -> !name.equals("PATH") && !name.equals("HOME"));
        command.environment().putAll(variables);
        return Programs.run(command);
    }

    Map<String, String> variablesOf(String service) {
        return services.required(service).required("environment").properties().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, variable -> variable.getValue().asText()));
    }
}

package io.mailyard.tests.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Pod;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each service's own jar, with the variables that a deployment gives it, on the launcher's three servers. */
@OnReplicas
class VariablesIT {
    static final Mailyard SERVERS = Installations.separate("deployed", Map.of());
    static final Properties PASSWORDS = new Properties();
    static List<Long> launcher = List.of();

    /** The launcher is held still, or it would bring its own application back to compete for the mail. */
    @BeforeAll
    static void startOnlyTheServers() throws IOException {
        SERVERS.servers().needEmbedded();
        ProcessHandle application = ProcessHandle.of(
                        SERVERS.start().state().at("/pids/gateway").asLong())
                .orElseThrow();
        launcher = List.of(application.parent().orElseThrow().pid());
        Mailyard.signal("STOP", launcher);
        application.destroyForcibly();
        try (var file = Files.newBufferedReader(SERVERS.data().resolve("secrets.properties"))) {
            PASSWORDS.load(file);
        }
    }

    @AfterAll
    static void stop() {
        Mailyard.signal("CONT", launcher);
        SERVERS.stop();
    }

    @Test
    void mailFlowsWithThoseOfTheComposeFile(@TempDir Path folder) throws IOException {
        Compose compose = Compose.read(
                folder,
                Map.of(
                        "POSTGRES_PASSWORD", PASSWORDS.getProperty("postgres-password"),
                        "REDIS_PASSWORD", PASSWORDS.getProperty("redis-password")));

        passOneMail("compose", Containers.SERVICES, compose::variablesOf);
    }

    @Test
    void mailFlowsWithThoseOfTheTrialOverlay(@TempDir Path folder) throws IOException {
        Overlay trial = Overlay.render("trial", folder);
        Map<String, String> secret = new HashMap<>(Manual.secretOf("trial"));
        secret.replaceAll((key, value) -> PASSWORDS
                .getProperty(key, value)
                .replace("$(openssl rand -hex 32)", UUID.randomUUID().toString())
                .replace("$REDIS_PASSWORD", PASSWORDS.getProperty("redis-password")));

        passOneMail("trial", Containers.SERVICES, service -> trial.variablesOf(service, secret));
    }

    /** {@link ManifestsIT} shows that the chart's seven services have the overlay's variables. */
    @Test
    void mailFlowsWithThoseOfTheChartsStandalone() throws IOException {
        Overlay chart = Overlay.chart();
        Map<String, String> secret = chart.secret();
        String generated = secret.get("redis-password");
        secret.replaceAll((key, value) -> value.replace(generated, PASSWORDS.getProperty("redis-password")));
        secret.put("postgres-password", PASSWORDS.getProperty("postgres-password"));

        passOneMail("chart", List.of("standalone"), service -> chart.variablesOf(service, secret));
    }

    private static void passOneMail(String name, List<String> services, Function<String, Map<String, String>> variables)
            throws IOException {
        String database = variables.apply("postgres").get("POSTGRES_DB");
        SERVERS.servers().postgres().run("DROP DATABASE IF EXISTS " + database + " WITH (FORCE)");
        SERVERS.servers().postgres().run("CREATE DATABASE " + database);
        // For some seconds Redis remembers the secret key of the installation that has just ended.
        SERVERS.servers().redis().run("FLUSHALL");
        Map<String, String> addresses =
                Map.of("postgres:5432", local("postgres"), "redis:6379", local("redis"), "kafka:9092", local("kafka"));

        try (var containers = new Containers(SERVERS.data().resolve(name), addresses)) {
            UnaryOperator<String> running = service -> services.contains(service) ? service : services.get(0);
            assertThat(containers.isHealthy(running.apply("gateway"))).isFalse();
            containers.start(services, variables);

            String url = "http://127.0.0.1:" + containers.port(running.apply("gateway"), "HTTP");
            int smtpPort = containers.port(running.apply("ingestion"), "SMTP");
            String token = variables.apply(running.apply("auth")).get("MAILYARD_ADMIN_TOKEN");
            Api operator = new Api(url, token);
            String inbox = Mails.address();
            // Too large for Kafka, so it passes through the blob folder.
            String mail = Mails.withFile(Mails.noise(300_000));

            try (var smtp = new Smtp(smtpPort)) {
                assertThat(smtp.send(Mails.SENDER, List.of(inbox), mail)).startsWith("250");
            }

            assertThat(operator.download("/v1/email/" + operator.firstId(inbox) + "/raw"))
                    .asString(UTF_8)
                    .endsWith(mail);

            var helmTest = new ProcessBuilder(Overlay.chart()
                    .one(Pod.class, "mailyard-test")
                    .getSpec()
                    .getContainers()
                    .get(0)
                    .getCommand());
            helmTest.environment().putAll(Map.of("API", url, "SMTP", "smtp://127.0.0.1:" + smtpPort, "TOKEN", token));
            var result = Programs.run(helmTest);
            assertThat(result.status()).as(result.output()).isZero();
        }
    }

    private static String local(String server) {
        return "127.0.0.1:" + SERVERS.parts(server).get(0).port(server);
    }
}

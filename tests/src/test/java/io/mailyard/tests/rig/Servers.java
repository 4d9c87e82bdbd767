package io.mailyard.tests.rig;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.lifecycle.Startables;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** An installation's PostgreSQL, Redis and Kafka: the launcher's own, or containers. */
public final class Servers {
    private final boolean embedded;
    private final Supplier<Map<String, String>> addresses;

    private Servers(boolean embedded, Supplier<Map<String, String>> addresses) {
        this.embedded = embedded;
        this.addresses = addresses;
    }

    static Servers embeddedIn(Mailyard mailyard) {
        return new Servers(true, () -> {
            Properties secrets = new Properties();
            try (var file = Files.newBufferedReader(mailyard.data().resolve("secrets.properties"))) {
                secrets.load(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            int postgres = mailyard.parts("postgres").get(0).port("postgres");
            int redis = mailyard.parts("redis").get(0).port("redis");
            return addresses(
                    "postgresql://127.0.0.1:" + postgres + "/postgres",
                    secrets.getProperty("postgres-password"),
                    "redis://:" + secrets.getProperty("redis-password") + "@127.0.0.1:" + redis,
                    mailyard.state().required("kafka").asText());
        });
    }

    static Servers inContainers() {
        var postgres = new PostgreSQLContainer("postgres:17")
                .withUsername("mailyard")
                .withCommand("postgres", "-c", "fsync=on", "-c", "max_connections=300");
        var redis = new GenericContainer<>("redis:6.2")
                .withCommand("redis-server", "--requirepass", "test")
                .withExposedPorts(6379);
        var kafka = new KafkaContainer("apache/kafka:4.1.2");
        Startables.deepStart(postgres, redis, kafka).join();
        return new Servers(
                false,
                () -> addresses(
                        "postgresql://" + postgres.getHost() + ":" + postgres.getFirstMappedPort() + "/"
                                + postgres.getDatabaseName(),
                        postgres.getPassword(),
                        "redis://:test@" + redis.getHost() + ":" + redis.getFirstMappedPort(),
                        kafka.getBootstrapServers()));
    }

    private static Map<String, String> addresses(String postgres, String password, String redis, String kafka) {
        return Map.of(
                "MAILYARD_POSTGRES_URL", postgres,
                "MAILYARD_POSTGRES_USER", "mailyard",
                "MAILYARD_POSTGRES_PASSWORD", password,
                "MAILYARD_REDIS_URL", redis,
                "MAILYARD_KAFKA_SERVERS", kafka,
                "MAILYARD_KAFKA_REPLICAS", "1");
    }

    /** What the launcher must be told. */
    Map<String, String> settings() {
        return embedded ? Map.of() : addresses.get();
    }

    public void needEmbedded() {
        Skips.unless(embedded, "the test signals the launcher's own servers");
    }

    public Postgres postgres() {
        Map<String, String> at = addresses.get();
        return new Postgres("jdbc:" + at.get("MAILYARD_POSTGRES_URL"), at.get("MAILYARD_POSTGRES_PASSWORD"));
    }

    public Redis redis() {
        return new Redis(addresses.get().get("MAILYARD_REDIS_URL"));
    }

    public Kafka kafka() {
        return new Kafka(addresses.get().get("MAILYARD_KAFKA_SERVERS"));
    }
}

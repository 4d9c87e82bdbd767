package io.mailyard.tests.invariants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** 250 means kept, and an outage is never told as a lasting failure. */
@Isolated
class KeptIT {
    final Mailyard mailyard = Installations.standalone();
    final String address = Mails.address();

    @Test
    void theRunningServersSyncToDisk() throws Exception {
        var servers = mailyard.servers();

        assertThat(servers.kafka().topicSetting(Kafka.ACCEPTED, "flush.messages"))
                .isEqualTo("1");
        assertThat(servers.kafka().topicSetting(Kafka.ACCEPTED, "retention.ms"))
                .as("a week, or no limit once the mailbox service trims the topic")
                .isIn("604800000", "-1");
        for (String setting : List.of("fsync", "synchronous_commit", "full_page_writes")) {
            assertThat(servers.postgres().run("show " + setting)).as(setting).containsExactly("on");
        }
    }

    @Test
    void withoutKafkasAcknowledgementTheAnswerIs451() {
        mailyard.whileFrozen(
                "kafka", () -> assertThat(send(Mails.titled("During"))).startsWith("451"));

        await().atMost(Duration.ofMinutes(1))
                .until(() -> send(Mails.titled("After")).startsWith("250"));
        await().atMost(Duration.ofMinutes(1))
                .until(() -> mailyard.operator()
                                .get("/v1/inbox/" + address + "?subject=After")
                                .statusCode()
                        == 200);
    }

    @Test
    void whenTheBlobCannotBeWrittenTheAnswerIs451() throws Exception {
        Path incoming =
                Files.createDirectories(mailyard.data().resolve("blobs")).resolve("incoming");
        Files.deleteIfExists(incoming);
        Files.createFile(incoming);
        try {
            assertThat(send(Mails.withFile(Mails.noise(300_000)))).startsWith("451");
        } finally {
            Files.delete(incoming);
        }

        assertThat(send(Mails.titled("After"))).startsWith("250");
        assertThat(mailyard.operator().subjects(address, 1)).containsExactly("After");
    }

    @Test
    void withoutPostgresReadsAre503AndMailWaitsInKafka() {
        var api = mailyard.operator();

        mailyard.whileFrozen("postgres", () -> {
            assertThat(send(Mails.titled("Frozen"))).startsWith("250");
            api.get("/v1/inbox/" + address).then().statusCode(503).body("error", equalTo("unavailable"));
            await().untilAsserted(() -> assertThat(mailyard.data().resolve("logs/standalone.log"))
                    .content()
                    .containsPattern(
                            "A request was refused as unavailable: .*DEADLINE_EXCEEDED.* in mailyard\\.\\S+/"));
        });
        mailyard.killAndAwaitRestart("postgres");
        assertThat(send(Mails.titled("Killed"))).startsWith("250");

        assertThat(api.subjects(address, 2)).containsExactly("Frozen", "Killed");
    }

    private String send(String mail) {
        return mailyard.offer(address, mail);
    }
}

package io.mailyard.tests.failover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.servers.KafkaBroker;
import io.mailyard.tests.servers.ProviderPolicy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

/** A Kafka that somebody else runs, with rules of its own for topics. */
@OnReplicas
class ManagedKafkaIT {
    static final Duration RECOVERY = Duration.ofSeconds(90);

    @Test
    void topicsAreMadeAsItAllowsAndReturnToANewCluster() throws Exception {
        try (var broker = KafkaBroker.cluster(
                        1, null, "create.topic.policy.class.name=" + ProviderPolicy.class.getName())
                .get(0)) {
            try (var admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
                admin.createTopics(List.of(new NewTopic(Kafka.ACCEPTED, 1, (short) 1)
                                .configs(Map.of("cleanup.policy", "compact"))))
                        .all()
                        .get();
            }
            Mailyard mailyard = Installations.separate(
                    "kafka",
                    Map.of(
                            "MAILYARD_KAFKA_SERVERS",
                            broker.address(),
                            "MAILYARD_KAFKA_REPLICAS",
                            "1",
                            "MAILYARD_KAFKA_PARTITIONS",
                            "1"));
            try {
                assertThat(mailyard.tryToStart(Map.of("MAILYARD_KAFKA_PARTITIONS", "12"), List.of()))
                        .isFalse();
                assertThat(mailyard.console()).contains("Your plan allows 8 partitions.", "MAILYARD_KAFKA_PARTITIONS");

                mailyard.start();
                awaitLog(
                        mailyard,
                        "The Kafka topic " + Kafka.ACCEPTED + " can lose records",
                        "flush.messages=1",
                        "cleanup.policy=delete");
                assertThat(mailyard.log("standalone")).containsOnlyOnce("can lose records");

                survivesANewCluster(mailyard, broker);
            } finally {
                mailyard.stop();
            }
        }
    }

    private static void survivesANewCluster(Mailyard mailyard, KafkaBroker broker) {
        Api api = mailyard.operator();
        String inbox = api.make("/v1/me/mailboxes", Map.of()).get("address");
        var receiver = new Receiver();
        api.make("/v1/webhooks", Map.of("url", receiver.url()));
        mailyard.sendCopies(inbox, 30, Mails.titled("Old"));
        receiver.post(30);

        broker.close();
        api.make("/v1/tokens", Map.of());
        awaitLog(mailyard, "The outbox of auth is stuck", "every consumer is stuck", "TimeoutException");
        broker.format(Uuid.randomUuid().toString()).start().awaitReady();

        await().atMost(RECOVERY)
                .until(() -> mailyard.offer(inbox, Mails.titled("New")).startsWith("250"));
        // Fewer than the old offset, which a consumer must neither wait for nor refuse to commit below.
        mailyard.sendCopies(inbox, 5, Mails.titled("New"));
        api.awaitTotal(inbox, 36);
        receiver.post(36);
        await().atMost(RECOVERY).ignoreExceptions().untilAsserted(() -> {
            String metrics = Management.of(mailyard).scrape();
            assertThat(Management.valueIn(metrics, "mailyard_consumer_lag{group=\"mailyard.mailbox\"}"))
                    .isZero();
            assertThat(Management.valueIn(metrics, "mailyard_outbox_backlog{schema=\"auth\"}"))
                    .isZero();
        });
    }

    private static void awaitLog(Mailyard mailyard, String... words) {
        await().atMost(RECOVERY)
                .untilAsserted(() -> assertThat(mailyard.log("standalone")).contains(words));
    }
}

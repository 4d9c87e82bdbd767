package io.mailyard.tests.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Postgres;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What keeps an installation from growing without end, with every cap set low. */
@OnReplicas
@Execution(ExecutionMode.SAME_THREAD)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DiskUseIT {
    static final Duration SOON = Duration.ofMinutes(1);
    static final Mailyard MAILYARD = Installations.separate(
            "disk-use",
            Map.ofEntries(
                    Map.entry("MAILYARD_KAFKA_KEEP_RAW_MAIL", "2s"),
                    Map.entry("MAILYARD_KAFKA_EVENTS_MAX_SIZE", "20KiB"),
                    Map.entry("MAILYARD_DISPOSABLE_MAX_PER_ADDRESS", "3KiB"),
                    Map.entry("MAILYARD_DISPOSABLE_MAX_TOTAL", "4KiB"),
                    Map.entry("MAILYARD_BLOBS_SWEEP_EVERY", "1s"),
                    Map.entry("MAILYARD_BLOBS_ORPHAN_AGE", "1s"),
                    Map.entry("MAILYARD_HTTP_MAX_CONNECTIONS", "5"),
                    Map.entry("MAILYARD_WORKSPACES_PER_ACCOUNT", "2"),
                    Map.entry("MAILYARD_IDENTITIES_PER_ACCOUNT", "1"),
                    Map.entry("MAILYARD_RULES_PER_MAILBOX", "1"),
                    Map.entry("MAILYARD_CONTACTS_PER_MAILBOX", "1"),
                    Map.entry("MAILYARD_KEYS_PER_MAILBOX", "1")));

    final Kafka kafka = MAILYARD.servers().kafka();
    final Postgres postgres = MAILYARD.servers().postgres();
    final Api api = MAILYARD.account("unlimited").newUserToken();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");

    @BeforeAll
    static void start() {
        MAILYARD.servers().needEmbedded();
        MAILYARD.start();
    }

    @AfterAll
    static void stop() {
        MAILYARD.stop();
    }

    @Test
    void aRawMailLeavesKafkasDiskOnceItIsStoredAndNeverBefore() throws SQLException {
        String secret = Mails.name();
        try (var held = postgres.lock("mailbox.clocks")) {
            MAILYARD.send(address, Mails.crlf("X-Secret: " + secret + "\n\nHello.\n"));
            await().during(Duration.ofSeconds(5))
                    .atMost(SOON)
                    .until(() -> kafka.read(Kafka.ACCEPTED, address).size() == 1);
            assertThat(isOnKafkasDisk(secret)).isTrue();
            held.rollback();
        }

        api.awaitTotal(address, 1);
        await().atMost(SOON).pollInterval(Duration.ofSeconds(1)).until(() -> !isOnKafkasDisk(secret));
        assertThat(kafka.read(Kafka.EVENTS, address)).hasSize(1);
        assertThat(MAILYARD.log("standalone")).doesNotContain("unreadable record");
    }

    @Test
    void thePublicTopicIsCutToItsSizeButOnlyBehindTheWebhooks() throws SQLException {
        var receiver = new Receiver();
        api.make("/v1/webhooks", Map.of("url", receiver.url()));
        try (var held = postgres.lock("delivery.deliveries")) {
            MAILYARD.sendCopies(address, 200, Mails.titled("Event"));
            await().during(Duration.ofSeconds(4))
                    .atMost(SOON)
                    .until(() -> kafka.read(Kafka.EVENTS, address).size() == 200);
            held.rollback();
        }

        receiver.post(200);
        await().atMost(SOON)
                .untilAsserted(() -> assertThat(kafka.read(Kafka.EVENTS, address).stream()
                                .mapToInt(event -> event.value().length)
                                .sum())
                        .isBetween(5 << 10, 20 << 10));
    }

    @Test
    void theOldestDisposableMailGivesWayToNewMail() {
        String flooded = Mails.address();
        String other = Mails.address();
        IntStream.range(0, 5).forEach(i -> MAILYARD.send(flooded, Mails.titled("Mail " + i)));
        await().atMost(SOON).until(() -> api.subjects(flooded, 1).equals(List.of("Mail 2", "Mail 3", "Mail 4")));

        MAILYARD.sendCopies(other, 2, Mails.titled("Other"));
        await().atMost(SOON).until(() -> api.subjects(flooded, 1).equals(List.of("Mail 3", "Mail 4")));
        assertThat(api.total(other)).isEqualTo(2);
        await().until(() -> Management.of(MAILYARD).value("mailyard_mail_dropped_total") == 3);
    }

    @Test
    void eachCapOnAnAccountsObjectsNamesItsSetting() {
        String mailbox = "/v1/me/mailboxes/" + address;
        assertOnlyOneFits("/v1/workspaces", name -> Map.of("name", name), "WORKSPACES_PER_ACCOUNT");
        assertOnlyOneFits("/api/v1/identities", name -> Map.of("agent_handle", name), "IDENTITIES_PER_ACCOUNT");
        assertOnlyOneFits(
                mailbox + "/rules", name -> Map.of("action", "block", "match", name + ".test"), "RULES_PER_MAILBOX");
        assertOnlyOneFits(
                "/v1/me/rules", name -> Map.of("action", "block", "match", name + ".test"), "RULES_PER_MAILBOX");
        assertOnlyOneFits(mailbox + "/contact-lists", name -> Map.of("name", name), "CONTACTS_PER_MAILBOX");
        assertOnlyOneFits(mailbox + "/keys", name -> Map.of("name", name), "KEYS_PER_MAILBOX");
    }

    @Test
    void aRequestBeyondTheOpenOnesGets503UntilTheyEnd() {
        var waits = IntStream.range(0, 6)
                .mapToObj(i -> api.begin("/v1/inbox/" + address))
                .toList();
        await().atMost(SOON).until(() -> waits.stream().anyMatch(CompletableFuture::isDone));
        MAILYARD.send(address, Mails.titled("For five"));

        assertThat(waits.stream().map(CompletableFuture::join).filter(answer -> answer.statusCode() != 200))
                .singleElement()
                .matches(answer ->
                        answer.statusCode() == 503 && answer.body().contains("MAILYARD_HTTP_MAX_CONNECTIONS"));
        assertThat(api.total(address)).isEqualTo(1);
    }

    /** Last, since it restarts the installation with a disk that counts as full. */
    @Test
    @Order(Integer.MAX_VALUE)
    void anotherDatabasesBlobsAreSweptOnlyOnceTheyAreAdoptedAndALowDiskGets452() throws IOException {
        String stranger = UUID.randomUUID().toString();
        postgres.run("update mailbox.installation set id = ?", stranger);
        await().atMost(SOON).until(() -> MAILYARD.log("standalone").contains("MAILYARD_BLOBS_ADOPT=" + stranger));
        Path unknown = MAILYARD.blobOf(UUID.randomUUID().toString());
        Files.createDirectories(unknown.getParent());
        Files.writeString(unknown, "a mail of the other database");
        await().during(Duration.ofSeconds(4)).atMost(SOON).until(() -> Files.exists(unknown));

        MAILYARD.stop();
        MAILYARD.start(Map.of("MAILYARD_BLOBS_ADOPT", stranger, "MAILYARD_DISK_MIN_FREE", "1000000GiB"));

        await().atMost(SOON).until(() -> !Files.exists(unknown));
        assertThat(MAILYARD.offer(address, Mails.titled("No room")))
                .startsWith("452 4.3.1")
                .contains("MAILYARD_DISK_MIN_FREE");
    }

    private void assertOnlyOneFits(String path, Function<String, Map<String, String>> body, String setting) {
        api.make(path, body.apply(Mails.name()));
        api.post(path, body.apply(Mails.name())).then().statusCode(403).body(containsString("MAILYARD_" + setting));
    }

    private static boolean isOnKafkasDisk(String text) {
        return Programs.run(
                                "grep",
                                "-rqs",
                                "--include=*.log*",
                                text,
                                MAILYARD.data().resolve("kafka").toString())
                        .status()
                == 0;
    }
}

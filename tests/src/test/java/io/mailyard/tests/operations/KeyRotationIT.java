package io.mailyard.tests.operations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** One installation goes through a rolling rotation, a wrong key and a lost one. Starting it takes most of the time. */
@OnReplicas
@EnabledOnOs(OS.LINUX)
class KeyRotationIT {
    static final String KEY = "MAILYARD_SECRET_KEY";
    static final String OLD = "old".repeat(11);
    static final String NEW = "new".repeat(11);
    static final String THIRD = "3rd".repeat(11);
    static final Map<String, String> BOTH = Map.of(KEY, NEW, KEY + "_PREVIOUS", OLD);

    @TempDir
    Path folder;

    OutsideServer relay;
    Mailyard mailyard;
    String address;

    /** The secret of each webhook. */
    final Map<Receiver, JsonPath> webhooks = new LinkedHashMap<>();

    @AfterEach
    void stop() {
        mailyard.stop();
        relay.close();
    }

    @Test
    void webhooksAndDkimWorkThroughoutARotationAndALostKeyIsMended() throws Exception {
        relay = new OutsideServer("127.0.0.1", false);
        var settings = Map.of(
                KEY,
                OLD,
                "MAILYARD_DOMAINS_SHARED",
                "keys.test",
                "MAILYARD_WEBHOOKS_RETRIES",
                "1s,".repeat(60),
                "MAILYARD_OUTBOUND",
                "smtp://127.0.0.1:" + relay.port());
        mailyard = Installations.separate("keys", settings, "--split").start();
        address = mailyard.operator().make("/v1/me/mailboxes", Map.of()).get("address");
        publishDkimKey();
        addWebhook();

        rotateInTwoWaves();
        refuseTheOldKeyAndStartWithTheNewAlone();
        mendAfterLosingTheKey();
    }

    private void rotateInTwoWaves() throws Exception {
        try (var rolling = new RollingRestart(mailyard)) {
            rolling.replace(BOTH, "gateway", "domains", "auth");
            mailyard.awaitReady();
            checkWebhooksAndDkim();
            assertThat(rolling.log("domains"))
                    .as("while delivery has only the old key")
                    .contains("rotation begins once")
                    .doesNotContain("is done");

            rolling.replace(Map.of(KEY, THIRD), "imap");
            assertThat(rolling.awaitExit("imap")).isEqualTo(78);
            assertThat(rolling.log("imap")).contains("Bad setting: MAILYARD_SECRET_KEY: it is not the key");

            rolling.replace(BOTH, "delivery", "mailbox", "ingestion", "imap");
            mailyard.awaitReady();
            addWebhook();
            checkWebhooksAndDkim();
            for (String service : List.of("auth", "delivery", "domains", "mailbox")) {
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> rolling.log(service).contains("Key rotation is done for " + service));
            }
            assertThat(rolling.log("domains"))
                    .contains("1 secrets were re-encrypted")
                    .doesNotContain(OLD, NEW);
            checkWebhooksAndDkim();
        }
    }

    private void refuseTheOldKeyAndStartWithTheNewAlone() throws Exception {
        assertThat(mailyard.tryToStart(Map.of(), List.of())).isFalse();
        assertThat(mailyard.console())
                .contains("MAILYARD_SECRET_KEY: the stored data needs the key", "Nothing was changed")
                .doesNotContain(OLD);

        assertThat(mailyard.tryToStart(Map.of(KEY, NEW), List.of())).isTrue();
        checkWebhooksAndDkim();
    }

    private void mendAfterLosingTheKey() throws Exception {
        String fingerprint = mailyard.servers()
                .postgres()
                .run("select fingerprint from delivery.secret_keys")
                .get(0);
        mailyard.stop();

        assertThat(mailyard.tryToStart(Map.of(KEY, THIRD, KEY + "_LOST", fingerprint), List.of()))
                .isTrue();

        assertThat(mailyard.log("standalone")).contains("the DKIM key of keys.test");
        publishDkimKey();
        for (var webhook : webhooks.entrySet()) {
            String id = webhook.getValue().get("id");
            assertThat(mailyard.log("standalone")).contains("the secret of webhook " + id);
            mailyard.operator().post("/v1/webhooks/" + id + "/test");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> mailyard.operator()
                            .read("/v1/webhooks/" + id + "/deliveries")
                            .toString()
                            .contains("Rotate the secret"));
            webhook.setValue(
                    mailyard.operator().post("/v1/webhooks/" + id + "/rotate").jsonPath());
        }
        checkWebhooksAndDkim();
    }

    private void publishDkimKey() {
        Account.publish(mailyard.operator().get("/v1/admin/domains").jsonPath().setRootPath("domains[0]"));
    }

    private void addWebhook() {
        var receiver = new Receiver();
        webhooks.put(receiver, mailyard.operator().make("/v1/webhooks", Map.of("url", receiver.url())));
    }

    private void checkWebhooksAndDkim() throws Exception {
        String name = Mails.name();
        mailyard.send(address, Mails.titled(name));
        mailyard.operator()
                .post("/v1/inbox/" + address + "/send", Map.of("to", name + "@outside.test", "subject", "Signed"))
                .then()
                .statusCode(202);

        for (var webhook : webhooks.entrySet()) {
            Receiver.Post post = await().atMost(Duration.ofMinutes(1))
                    .until(
                            () -> webhook.getKey().posts().stream()
                                    .filter(one -> one.body().contains(name))
                                    .findFirst(),
                            Optional::isPresent)
                    .orElseThrow();
            assertThat(post.isSignedWith(webhook.getValue().get("secret"))).isTrue();
        }
        Path sent = Files.writeString(
                folder.resolve(name), relay.awaitMailTo(name + "@outside.test").text(), ISO_8859_1);
        assertThat(Programs.run(Programs.node("verify-dkim.js", sent.toString(), DnsServer.INSTANCE.address()))
                        .output())
                .isEqualToIgnoringWhitespace("pass keys.test");
    }
}

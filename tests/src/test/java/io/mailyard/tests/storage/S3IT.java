package io.mailyard.tests.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnReplicas
class S3IT {
    @Test
    void largeMailLivesInTheBucketAndOnlyOrphansAreSwept(@TempDir Path folder) throws Exception {
        Process s3 = Programs.node("s3-server.js", folder.toString()).start();
        String url = s3.inputReader(UTF_8).readLine();
        Api bucket = new Api(url + "/mail/blobs", null);
        Mailyard mailyard = Installations.separate(
                "s3",
                Map.of(
                        "MAILYARD_S3_BUCKET", "mail",
                        "MAILYARD_S3_ENDPOINT", url,
                        "MAILYARD_S3_ACCESS_KEY", "S3RVER",
                        "MAILYARD_S3_SECRET_KEY", "S3RVER",
                        "MAILYARD_BLOBS_SWEEP_EVERY", "1s",
                        "MAILYARD_BLOBS_ORPHAN_AGE", "4s",
                        // Nothing listens there, so outbound mail stays in its queue.
                        "MAILYARD_OUTBOUND", "smtp://127.0.0.1:9"));
        try {
            Api api = mailyard.start().operator();
            byte[] file = Mails.noise(400_000);
            String stored = api.make("/v1/me/mailboxes", Map.of()).get("address");
            mailyard.send(stored, Mails.withFile(file));
            api.post("/v1/email/" + api.firstId(stored) + "/forward", Map.of("to", "far@away.test"))
                    .then()
                    .statusCode(202);
            String queued = "/"
                    + await().until(
                                    () -> mailyard.servers()
                                            .postgres()
                                            .run("select blob_key from delivery.outbound_mails"),
                                    keys -> !keys.isEmpty())
                            .get(0);
            String orphan = "/" + UUID.randomUUID();
            String waiting = Mails.address();

            try (var writer = mailyard.servers().postgres().connect();
                    var statement = writer.createStatement()) {
                // Storing stands still, so this mail's record waits in Kafka until its blob is old.
                writer.setAutoCommit(false);
                statement.execute("select * from mailbox.clocks order by stripe for update");
                mailyard.send(waiting, Mails.withFile(file));
                bucket.statusOf("PUT", orphan, "left behind");
                await().during(Duration.ofSeconds(8))
                        .atMost(Duration.ofSeconds(20))
                        .until(() -> bucket.statusOf("GET", orphan, "") == 200);
            }

            await().atMost(Duration.ofMinutes(1)).until(() -> bucket.statusOf("GET", orphan, "") == 404);
            assertThat(bucket.statusOf("GET", queued, "")).isEqualTo(200);
            for (String inbox : List.of(stored, waiting)) {
                assertThat(api.download("/v1/email/" + api.firstId(inbox) + "/attachments/0"))
                        .isEqualTo(file);
            }
            assertThat(mailyard.blobOf(api.firstId(stored))).doesNotExist();

            s3.destroyForcibly().waitFor();
            assertThat(mailyard.offer(waiting, Mails.withFile(file))).startsWith("451");
            mailyard.send(waiting, Mails.titled("Small"));
        } finally {
            mailyard.stop();
            s3.destroy();
        }
    }
}

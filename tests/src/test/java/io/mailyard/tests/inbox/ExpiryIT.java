package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Postgres;
import io.mailyard.tests.rig.Smtp;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpiryIT {
    static final Duration SWEEP = Duration.ofSeconds(30);

    final Mailyard mailyard = Installations.standalone();
    final Postgres postgres = mailyard.servers().postgres();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void disposableMailIsKeptForAnHour() {
        mailyard.send(address, Mails.titled("Soon gone"));
        var email = api.firstEmail(address);

        assertThat(Mails.retentionOf(email)).isEqualTo(Duration.ofHours(1));
    }

    @Test
    void expiredMailIs410ForADayAndItsRowAndBlobAreFreed() {
        mailyard.send(address, Mails.withFile(Mails.noise(300_000)));
        String id = api.firstId(address);
        assertThat(mailyard.blobOf(id)).exists();

        postgres.run("update mailbox.emails set expires_at = now() where id = ?", id);

        assertGone(id);
        api.get("/v1/inbox/" + address + "/emails").then().body("total", equalTo(0));
        await().atMost(SWEEP).until(() -> !Files.exists(mailyard.blobOf(id)));
        assertThat(postgres.run("select id from mailbox.emails where id = ?", id))
                .isEmpty();
        assertGone(id);

        postgres.run("update mailbox.tombstones set expired_at = now() - interval '25 hours' where id = ?", id);
        api.get("/v1/email/" + id).then().statusCode(404);

        postgres.run("update mailbox.tombstones set removed_at = now() - interval '9 days' where id = ?", id);
        await().atMost(SWEEP)
                .until(() -> postgres.run("select id from mailbox.tombstones where id = ?", id)
                        .isEmpty());
    }

    @Test
    void removingOneRecipientsEmailLeavesTheBlobToTheOther() {
        String other = Mails.address();
        byte[] file = Mails.noise(300_000);
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            smtp.send(Mails.SENDER, List.of(address, other), Mails.withFile(file));
        }
        String id = api.firstId(address);

        // The blobs of removed mail are freed together, so once a later one has gone, the first has had its turn.
        String later = Mails.address();
        mailyard.send(later, Mails.withFile(file));
        String laterId = api.firstId(later);

        api.delete("/v1/email/" + id).then().statusCode(204);
        api.delete("/v1/email/" + laterId).then().statusCode(204);

        await().atMost(SWEEP).until(() -> !Files.exists(mailyard.blobOf(laterId)));
        assertThat(api.get("/v1/emails/" + api.firstId(other) + "/attachments/0")
                        .asByteArray())
                .isEqualTo(file);
    }

    private void assertGone(String id) {
        for (String part : List.of("", "/raw", "/attachments/0")) {
            api.get("/v1/emails/" + id + part).then().statusCode(410).body("error", equalTo("email_expired"));
        }
    }
}

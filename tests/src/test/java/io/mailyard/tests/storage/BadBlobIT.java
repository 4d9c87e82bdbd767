package io.mailyard.tests.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.proto.mail.Raw;
import io.mailyard.proto.mail.Recipient;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** One blob that cannot be read or deleted delays only itself. */
class BadBlobIT {
    final Mailyard mailyard = Installations.standalone();
    final Management management = Management.of(mailyard);
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void mailWhoseBlobCannotBeReadIsSetAsideAndStoredOnceItCan() throws Exception {
        String id = UUID.randomUUID().toString();
        Path blob = Files.createDirectories(mailyard.blobOf(id));
        var waiting = AcceptedMail.newBuilder()
                .setEmailId(id)
                .setRecipient(Recipient.newBuilder().setAddress(address))
                .setRaw(Raw.newBuilder().setBlobKey(id));
        mailyard.servers()
                .kafka()
                .write(Kafka.ACCEPTED, address, waiting.build().toByteArray());
        mailyard.send(address, Mails.titled("Behind it"));

        assertThat(api.subjects(address, 1)).containsExactly("Behind it");
        await().until(() -> mailyard.log("standalone").contains("Email " + id + " is set aside"));
        assertThat(management.value("mailyard_mail_set_aside")).isPositive();

        Path whole = Files.writeString(mailyard.data().resolve(id), Mails.titled("Readable again"));
        Files.delete(blob);
        Files.move(whole, blob);
        assertThat(api.subjects(address, 2)).containsExactly("Behind it", "Readable again");
        await().until(() -> management.value("mailyard_mail_set_aside") == 0);
    }

    @Test
    void otherBlobsAreFreedWhileOneCannotBeDeletedAndThatOneOnceItCan() throws IOException {
        mailyard.send(address, Mails.withFile(Mails.noise(300_000)));
        mailyard.send(address, Mails.withFile(Mails.noise(300_000)));
        List<Path> blobs = api.follow(address, 2).stream()
                .map(email -> mailyard.blobOf((String) email.get("id")))
                .toList();
        Files.delete(blobs.get(0));
        Path obstacle = Files.createDirectories(blobs.get(0).resolve("obstacle"));

        api.delete("/v1/inbox/" + address).then().statusCode(204);

        await().atMost(Duration.ofSeconds(30))
                .until(() -> !Files.exists(blobs.get(1)) && management.value("mailyard_blobs_undeletable") == 1);
        Files.delete(obstacle);
        await().atMost(Duration.ofMinutes(1)).until(() -> !Files.exists(blobs.get(0)));
    }
}

package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Smtp;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

@OnReplicas
class SplitIT {
    final Mailyard mailyard = Installations.split();
    final String address = Mails.address();

    @Test
    void mailToEitherIngestionIsReadThroughEitherGateway() {
        byte[] file = Mails.noise(300_000);
        for (var ingestion : mailyard.parts("ingestion")) {
            try (var smtp = new Smtp(ingestion.port("smtp"))) {
                assertThat(smtp.send(Mails.SENDER, List.of(address), Mails.withFile(file)))
                        .startsWith("250");
            }
        }

        assertThat(mailyard.parts()).extracting(Mailyard.Part::pid).doesNotHaveDuplicates();
        assertThat(mailyard.throughEachGateway(mailyard.anonymous())).hasSize(2).allSatisfy(api -> {
            String id = (String) api.follow(address, 2).get(1).get("id");
            assertThat(api.get("/v1/emails/" + id + "/attachments/0").asByteArray())
                    .isEqualTo(file);
        });
    }

    /** Waits are held for 25 seconds here, so only an event can end them sooner. */
    @Test
    void oneMailWakesTheWaitersOfEveryGateway() {
        var waits = mailyard.throughEachGateway(mailyard.operator()).stream()
                .map(api -> api.begin("/v1/inbox/" + address))
                .toList();
        await().during(Duration.ofSeconds(1)).until(() -> waits.stream().noneMatch(CompletableFuture::isDone));

        mailyard.send(address, Mails.titled("For both"));

        assertThat(waits)
                .allSatisfy(wait -> assertThat(wait.thenApply(HttpResponse::body))
                        .succeedsWithin(Duration.ofSeconds(15))
                        .asString()
                        .contains("For both"));
    }

    @Test
    void aKilledServiceComesBackOnItsPortsAndCatchesUp() {
        var ports = mailyard.parts("mailbox").stream().map(Mailyard.Part::ports).toList();

        mailyard.killAndAwaitRestart("mailbox");
        mailyard.send(address, Mails.titled("While it was away"));

        assertThat(mailyard.operator().subjects(address, 1)).containsExactly("While it was away");
        assertThat(mailyard.parts("mailbox")).extracting(Mailyard.Part::ports).isEqualTo(ports);
        mailyard.awaitReady();
    }
}

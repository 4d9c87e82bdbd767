package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class RestartIT {
    final Mailyard mailyard = Installations.standalone();
    final String address = Mails.address();
    final Set<String> accepted = ConcurrentHashMap.newKeySet();

    /** One story, since each start costs the run a quarter of a minute. */
    @Test
    void mailOutlivesKillAndStopAndSettingsApplyAtTheNextStart() {
        String anonymous = mailyard.anonymous().token();
        String oldAdmin = mailyard.operator().token();
        String large = Mails.address();
        byte[] file = Mails.noise(400_000);
        mailyard.send(large, Mails.withFile(file));
        int port = mailyard.smtpPort();
        var senders = IntStream.range(0, 4)
                .mapToObj(sender ->
                        CompletableFuture.runAsync(() -> sendUntilCut(port, sender), task -> new Thread(task).start()))
                .toList();
        await().atMost(Duration.ofMinutes(1)).until(() -> accepted.size() >= 300);

        mailyard.killEverything();
        senders.forEach(CompletableFuture::join);
        mailyard.start(Map.of(
                "MAILYARD_ADMIN_TOKEN", "tm_live_" + "changed".repeat(5),
                "MAILYARD_WAIT", "60s",
                "MAILYARD_DOMAINS_DISPOSABLE", "temp.mailyard.test,*"));
        try {
            assertEachAcceptedMailIsThereOnce(anonymous);
            var api = mailyard.operator();
            assertThat(api.get("/v1/emails/" + api.firstId(large) + "/attachments/0")
                            .asByteArray())
                    .isEqualTo(file);
            mailyard.as(oldAdmin).post("/v1/inbox").then().statusCode(401);
            assertMailToAnyDomainWakesAWaiter();
        } finally {
            assertStopEndsEveryProcess();
            mailyard.start();
        }

        assertThat(mailyard.operator().token()).isEqualTo(oldAdmin);
        assertThat(mailyard.operator().subjects(address, accepted.size()))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    private void sendUntilCut(int port, int sender) {
        try (var smtp = new Smtp(port)) {
            for (int i = 0; i < 2_000; i++) {
                String subject = sender + "-" + i;
                if (smtp.send(Mails.SENDER, List.of(address), Mails.titled(subject))
                        .startsWith("250")) {
                    accepted.add(subject);
                }
            }
        } catch (UncheckedIOException cut) {
            assertThat(accepted).as("the connection broke only at the kill").hasSizeGreaterThanOrEqualTo(300);
        }
    }

    private void assertEachAcceptedMailIsThereOnce(String token) {
        var api = mailyard.as(token);
        mailyard.send(address, Mails.titled("Last"));
        api.get("/v1/inbox/" + address + "?subject=Last").then().statusCode(200);
        int total = api.get("/v1/inbox/" + address + "/emails").path("total");

        assertThat(api.subjects(address, total)).containsAll(accepted).doesNotHaveDuplicates();
    }

    // The wait is held for a minute here, so only the event can end it within the test's patience.
    private void assertMailToAnyDomainWakesAWaiter() {
        String captured = Mails.name() + "@customer.example";
        mailyard.send(captured, Mails.titled("First"));
        mailyard.operator().follow(captured, 1);
        var waiter = mailyard.operator().begin("/v1/inbox/" + captured + "?count=2");
        await().during(Duration.ofMillis(500)).until(() -> !waiter.isDone());

        mailyard.send(captured, Mails.titled("Second"));

        assertThat(waiter)
                .succeedsWithin(Duration.ofSeconds(30))
                .satisfies(answer -> assertThat(answer.body()).contains("Second"));
    }

    private void assertStopEndsEveryProcess() {
        var parts = mailyard.parts();
        mailyard.stop();

        assertThat(parts).allMatch(part -> ProcessHandle.of(part.pid()).isEmpty());
        assertThat(mailyard.data().resolve("mailyard.json")).doesNotExist();
    }
}

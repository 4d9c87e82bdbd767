package io.mailyard.tests.webhooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.Smtp;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@OnReplicas
class WebhookFaultsIT {
    final Mailyard mailyard = Installations.split();
    final Api api = mailyard.account("unlimited").session();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");

    @Test
    void killingDeliveryInABurstOfAThousandMailsLosesNoEvent() {
        // Every tenth of the first attempts hangs, so some are sure to be in flight at the kill.
        Set<String> answered = ConcurrentHashMap.newKeySet();
        var receiver = new Receiver((exchange, attempt) -> {
            if (attempt > 100 || attempt % 10 != 0) {
                exchange.sendResponseHeaders(204, -1);
                answered.add(exchange.getRequestHeaders().getFirst("webhook-id"));
            }
        });
        api.make("/v1/webhooks", Map.of("url", receiver.url()));
        var killing = CompletableFuture.runAsync(
                () -> {
                    receiver.post(100);
                    mailyard.killAndAwaitRestart("delivery");
                },
                task -> new Thread(task).start());

        Crowd.of(10, sender -> {
            try (var smtp = new Smtp(mailyard.smtpPort())) {
                for (int i = 0; i < 100; i++) {
                    assertThat(smtp.send(Mails.SENDER, List.of(address), Mails.titled("Burst")))
                            .startsWith("250");
                }
                return sender;
            }
        });
        killing.join();

        await().atMost(Duration.ofMinutes(2))
                .untilAsserted(() -> assertThat(answered.size()).isEqualTo(1_000));
        mailyard.awaitReady();
    }

    /** Attempts time out after 10 seconds here, so the live endpoint is served while the dead one's are all still open. */
    @Test
    void anEndpointThatNeverAnswersHoldsNoOtherUp() {
        var dead = new Receiver((exchange, attempt) -> {});
        var live = new Receiver();
        String deadPath = "/v1/webhooks/"
                + api.make("/v1/webhooks", Map.of("url", dead.url())).get("id");
        api.make("/v1/webhooks", Map.of("url", live.url()));

        try (var smtp = new Smtp(mailyard.smtpPort())) {
            smtp.send(
                    Mails.SENDER,
                    IntStream.range(0, 60)
                            .mapToObj(i -> address.replace("@", "+" + i + "@"))
                            .toList(),
                    Mails.titled("Both"));
        }

        live.post(60);
        assertThat(dead.posts()).hasSizeBetween(1, 32);
        api.get(deadPath + "/deliveries?limit=100").then().body("deliveries.attempts", everyItem(equalTo(0)));
        api.delete(deadPath);
    }
}

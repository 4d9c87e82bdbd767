package io.mailyard.tests.webhooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.Smtp;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A prompt receiver is claimed ahead. A failure in the middle of a series of posts must cost only its own delivery. */
class BacklogIT {
    static final int MAILS = 150;

    @Test
    void everyEventArrivesOnceThoughSomeAttemptsFail() {
        Mailyard mailyard = Installations.standalone();
        Api api = mailyard.account("unlimited").session();
        String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        Queue<String> taken = new ConcurrentLinkedQueue<>();
        Set<String> refusedOnce = ConcurrentHashMap.newKeySet();
        var receiver = new Receiver((exchange, attempt) -> {
            String event = exchange.getRequestHeaders().getFirst("webhook-id");
            boolean refuse = attempt % 10 == 0 && refusedOnce.add(event);
            if (!refuse) {
                taken.add(event);
            }
            exchange.sendResponseHeaders(refuse ? 500 : 204, -1);
        });
        api.make("/v1/webhooks", Map.of("url", receiver.url()));

        try (var smtp = new Smtp(mailyard.smtpPort())) {
            for (int mail = 0; mail < MAILS; mail += 50) {
                List<String> tagged = IntStream.range(0, 50)
                        .mapToObj(tag -> address.replace("@", "+" + tag + "@"))
                        .toList();
                assertThat(smtp.send(Mails.SENDER, tagged, Mails.titled("Hello")))
                        .startsWith("250");
            }
        }

        await().atMost(Duration.ofSeconds(60)).until(() -> taken.size() >= MAILS);
        assertThat(taken).hasSize(MAILS).doesNotHaveDuplicates();
        assertThat(refusedOnce).isNotEmpty();
    }
}

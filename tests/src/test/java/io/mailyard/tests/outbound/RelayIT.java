package io.mailyard.tests.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.OnReplicas;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnReplicas
class RelayIT {
    @Test
    void mailOutlastsAWrongPasswordAndACrashInMidAttemptAndGoesOutOnce() throws IOException {
        try (var relay = new OutsideServer("127.0.0.1", true)) {
            String url = "smtp://me:%s@127.0.0.1:" + relay.port();
            var mailyard = Installations.separate(
                    "relay",
                    Map.of("MAILYARD_OUTBOUND", url.formatted("p%40ss%2Fword"), "MAILYARD_OUTBOUND_RETRIES", "1s"));
            try {
                var agent = Agent.on(mailyard.start(Map.of("MAILYARD_OUTBOUND", url.formatted("hunter2"))));
                String id = agent.send("slow@one.test", "ann@two.test");
                assertThat(agent.awaitStatuses(id, "deferred", "deferred").getString("recipients[0].detail"))
                        .isEqualTo("The relay refused the login in MAILYARD_OUTBOUND with 535.");

                mailyard.stop();
                mailyard.start();
                await().atMost(Duration.ofSeconds(60)).until(() -> relay.asked.contains("slow@one.test"));
                mailyard.killEverything();
                relay.release();
                mailyard.start();

                new Agent(agent.account(), mailyard.as(agent.api().token()), agent.address())
                        .awaitStatuses(id, "delivered", "delivered");
                assertThat(relay.mailsTo("ann@two.test"))
                        .extracting(OutsideServer.Mail::recipients)
                        .containsExactly(List.of("slow@one.test", "ann@two.test"));
            } finally {
                mailyard.stop();
            }
        }
    }
}

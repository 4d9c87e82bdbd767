package io.mailyard.tests.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.RpcPort;
import io.mailyard.tests.rig.Smtp;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnReplicas
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Execution(ExecutionMode.SAME_THREAD)
class OutageAndStopIT {
    static final Duration TIMEOUT = Duration.ofSeconds(40);
    static final String LAG = "mailyard_consumer_lag{group=\"mailyard.mailbox\"}";
    static final Mailyard MAILYARD = Installations.separate(
            "operations",
            Map.of(
                    "MAILYARD_LOG_FORMAT", "json",
                    "MAILYARD_SHUTDOWN_DELAY", "3s",
                    "MAILYARD_WAIT", "5m",
                    // Blank, as Compose leaves a variable that has no value.
                    "MAILYARD_POSTGRES_CONNECTIONS", ""));

    final Management management = Management.of(MAILYARD);

    @BeforeAll
    static void start() {
        MAILYARD.start();
    }

    @AfterAll
    static void stop() {
        MAILYARD.stop();
    }

    @Order(1)
    @ParameterizedTest
    @CsvSource({"redis, outbox, 1", "postgres, outbox, 0", "kafka, kafka, 0"})
    void aFrozenServerFailsNoProbe(String server, String sampler, double up) {
        String series = "mailyard_sampler_up{source=\"" + sampler + "\"}";

        MAILYARD.whileFrozen(server, () -> {
            await().atMost(TIMEOUT).until(() -> management.value(series) == up);
            assertThat(management.status("live")).isEqualTo(200);
            assertThat(management.status("ready")).isEqualTo(200);
        });

        await().atMost(TIMEOUT).until(() -> management.value(series) == 1);
        assertThat(management.status("live")).isEqualTo(200);
    }

    @Order(2)
    @Test
    void lagShowsMailThatCannotBeStoredYet() {
        MAILYARD.send(Mails.address(), Mails.titled("Before"));
        await().atMost(TIMEOUT).until(() -> management.value(LAG) == 0);

        MAILYARD.whileFrozen("postgres", () -> {
            MAILYARD.send(Mails.address(), Mails.titled("One"));
            MAILYARD.send(Mails.address(), Mails.titled("Two"));
            assertThat(management.value(LAG)).isEqualTo(2);
        });

        await().atMost(TIMEOUT).until(() -> management.value(LAG) == 0);
    }

    @Order(3)
    @Test
    void aStopServesThroughItsDelayAndThenFinishesWhatIsInFlight() throws Exception {
        Api api = MAILYARD.account("unlimited").session();
        String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
        var hanging = new CompletableFuture<HttpExchange>();
        var receiver = new Receiver((exchange, attempt) -> hanging.complete(exchange));
        String webhook = api.make("/v1/webhooks", Map.of("url", receiver.url())).get("id");
        var wait = api.begin("/v1/inbox/" + Mails.address());
        var stream = api.begin("/v1/sse/addr?address=" + Mails.address());
        await().atMost(TIMEOUT).until(() -> management.value("mailyard_open_waits") == 2);
        MAILYARD.send(address, Mails.titled("Hooked"));
        receiver.post(1);
        String late = Mails.address();
        // Its own calls use no port, and a port that nobody has called has nothing to drain.
        RpcPort.callWithoutTheSecret(MAILYARD);
        int linesBefore = log().size();

        try (var smtp = new Smtp(MAILYARD.smtpPort())) {
            smtp.command("EHLO client.test");
            smtp.command("MAIL FROM:<" + Mails.SENDER + ">");
            smtp.command("RCPT TO:<" + late + ">");
            assertThat(smtp.command("DATA")).startsWith("354");

            var stopped = CompletableFuture.runAsync(MAILYARD::stop, task -> new Thread(task).start());

            await().until(() -> management.status("ready") == 503);
            assertThat(management.status("live")).isEqualTo(200);
            assertThat(api.statusOf("GET", "/v1/webhooks", "")).isEqualTo(200);
            assertThat(wait.get(30, TimeUnit.SECONDS).statusCode()).isEqualTo(204);
            assertThat(stream.get(30, TimeUnit.SECONDS).body()).startsWith(":subscribed");
            assertThat(api.statusOf("GET", "/v1/webhooks", "")).isEqualTo(503);
            smtp.write((Mails.titled("Late") + ".\r\n").getBytes(UTF_8));
            assertThat(smtp.reply()).startsWith("250");
            hanging.join().sendResponseHeaders(204, -1);
            stopped.join();
        }

        List<JsonNode> log = log();
        assertThat(log.subList(linesBefore, log.size()))
                .allMatch(line -> line.required("level").asText().equals("INFO"))
                .extracting(line -> line.required("message").asText())
                .contains("The gRPC port is drained")
                .anyMatch(message -> message.contains("stopped in"));
        MAILYARD.start(Map.of("MAILYARD_SHUTDOWN_DELAY", "0s"));
        assertThat(MAILYARD.operator().subjects(late, 1)).containsExactly("Late");
        assertThat(MAILYARD.as(api.token())
                        .get("/v1/webhooks/" + webhook + "/deliveries")
                        .asString())
                .contains("\"delivered\"");
        assertThat(receiver.posts()).hasSize(1);
    }

    private static List<JsonNode> log() throws IOException {
        List<JsonNode> lines = new ArrayList<>();
        for (String line : Files.readAllLines(MAILYARD.data().resolve("logs/standalone.log"))) {
            lines.add(new ObjectMapper().readTree(line));
        }
        return lines;
    }
}

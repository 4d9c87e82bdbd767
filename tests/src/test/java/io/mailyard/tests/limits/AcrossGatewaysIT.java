package io.mailyard.tests.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Limits hold for an account as a whole, over two gateway processes. */
@OnReplicas
class AcrossGatewaysIT {
    final Mailyard mailyard = Installations.split();

    @Test
    void ofAHundredSimultaneousRequestsOfAFreeAccountExactlyEightAreAdmitted() {
        List<Api> gateways =
                mailyard.throughEachGateway(mailyard.account("free").newUserToken());

        // A cold or busy machine can spread the burst over more than the window; such a burst shows nothing.
        List<String> answers = await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(1_100))
                .until(() -> burstWithinASecond(gateways), Optional::isPresent)
                .orElseThrow();

        assertThat(answers)
                .filteredOn(answer -> answer.startsWith("HTTP/1.1 200"))
                .hasSize(8);
        assertThat(answers)
                .filteredOn(answer -> answer.startsWith("HTTP/1.1 429"))
                .hasSize(92)
                .allSatisfy(answer -> assertThat(answer)
                        .containsIgnoringCase("Retry-After: 1\r\n")
                        .contains("X-Ops-Limit: 1500", "{\"error\":\"rate_limit_exceeded\""));
        await().until(() -> gateways.get(0).get("/v1/ops").statusCode() == 200);
    }

    @Test
    void aQuotaOfNAdmitsExactlyNAndLeavesUncountedRoutesOpen() {
        List<Api> gateways = mailyard.throughEachGateway(mailyard.account("pro").newUserToken());

        assertThat(Crowd.statuses(50, i -> gateways.get(i % 2).send("POST", "/v1/inbox", Map.of())))
                .isEqualTo(Map.of(201, (long) Installations.PRO_OPS, 429, 50L - Installations.PRO_OPS));
        gateways.get(0)
                .post("/v1/inbox")
                .then()
                .body("error", equalTo("ops_quota_exceeded"))
                .header("X-Ops-Remaining", "0");
        gateways.get(1).get("/v1/inbox/" + Mails.address() + "/emails").then().statusCode(200);
    }

    @Test
    void openWaitsAndStreamsAreCappedAndAHangUpFreesItsPlace() throws IOException {
        List<Api> gateways = mailyard.throughEachGateway(mailyard.anonymous());
        String address = Mails.address();
        var streams = IntStream.range(0, 5)
                .mapToObj(i -> new EventReader(gateways.get(i % 2), "/v1/sse/addr?address=" + address))
                .toList();

        mailyard.servers().redis().run("FLUSHALL");
        await().until(() ->
                mailyard.servers().redis().run("KEYS mailyard:waits:*").startsWith("*1"));
        await().pollDelay(Duration.ofSeconds(2))
                .until(() -> gateways.get(0).statusOf("GET", "/v1/sse/addr?address=" + address, "") == 429);
        // Together longer than a lease, so the places must have been renewed.
        await().pollInterval(Duration.ofSeconds(1))
                .during(Duration.ofSeconds(5))
                .atMost(Duration.ofSeconds(20))
                .until(() -> gateways.get(1).get("/v1/inbox/" + address).statusCode() == 429);
        gateways.get(0)
                .get("/v1/sse/addr?address=" + address)
                .then()
                .statusCode(429)
                .header("Retry-After", "1")
                .body("error", equalTo("too_many_waits"));

        gateways.get(0)
                .request()
                .header("Last-Event-ID", "0-0")
                .get("/v1/sse/addr?address=" + address)
                .then()
                .statusCode(200)
                .contentType("text/event-stream")
                .body(containsString("too_many_waits"), containsString("\nretry: "));

        streams.get(0).close();
        await().ignoreExceptionsInstanceOf(AssertionError.class)
                .untilAsserted(() -> new EventReader(gateways.get(1), "/v1/sse/addr?address=" + address).close());
        for (EventReader stream : streams) {
            stream.close();
        }
    }

    private static Optional<List<String>> burstWithinASecond(List<Api> gateways) throws IOException {
        List<Socket> sockets = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            sockets.add(new Socket(
                    InetAddress.getLoopbackAddress(),
                    URI.create(gateways.get(i % 2).url()).getPort()));
        }
        byte[] request = ("GET /v1/ops HTTP/1.1\r\nHost: x\r\nConnection: close\r\nx-api-token: "
                        + gateways.get(0).token() + "\r\n\r\n")
                .getBytes(UTF_8);
        long start = System.nanoTime();
        for (Socket socket : sockets) {
            socket.getOutputStream().write(request);
        }
        List<String> answers = new ArrayList<>();
        for (Socket socket : sockets) {
            try (socket) {
                answers.add(new String(socket.getInputStream().readAllBytes(), UTF_8));
            }
        }
        return System.nanoTime() - start < 1_000_000_000L ? Optional.of(answers) : Optional.empty();
    }
}

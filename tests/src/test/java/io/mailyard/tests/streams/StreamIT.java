package io.mailyard.tests.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StreamIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();
    final String path = "/v1/sse/addr?address=" + address;

    @Test
    void aStreamStartsWithNewMailAndBeatsWithItsLastId() throws IOException {
        mailyard.send(address, Mails.titled("Old"));
        api.follow(address, 1);

        try (var stream = new EventReader(api, path)) {
            mailyard.send(address, Mails.titled("=?utf-8?q?New=0Adata:_x?="));

            var event = stream.next();
            assertThat(event.id()).matches("\\d{13}-\\d{3}");
            assertThat(event.data().getString("subject")).startsWith("New").endsWith("data: x");
            assertThat(event.data().getMap(""))
                    .containsKey("id")
                    .containsEntry("address", address)
                    .containsEntry("from", Mails.SENDER)
                    .containsEntry("preview", "Hello.");
            assertThat(stream.nextLine(":ka ")).isEqualTo(event.id());
        }
    }

    @Test
    void lastEventIdReplaysAllThatWasMissedAndBeatsSince() throws IOException {
        IntStream.range(0, 60).forEach(i -> mailyard.send(address, Mails.titled("Mail " + i)));
        String first;
        try (var stream = new EventReader(api, path + "&since=0")) {
            first = stream.next().id();
        }

        try (var stream = new EventReader(api, path + "&since=0", "Last-Event-ID", first)) {
            for (int i = 1; i < 60; i++) {
                assertThat(stream.next().data().getString("subject")).isEqualTo("Mail " + i);
            }
        }
    }

    @Test
    void anUnencodedPlusPicksTheTag() throws IOException {
        String tagged = address.replace("@", "+shop@");
        try (var stream = new EventReader(api, "/v1/sse/addr?address=" + tagged)) {
            mailyard.send(address, Mails.titled("Plain"));
            mailyard.send(tagged, Mails.titled("Tagged"));

            assertThat(stream.next().data().getString("subject")).isEqualTo("Tagged");
        }
    }

    @Test
    void aRefusalHasItsOwnStatus() {
        assertThat(api.send("HEAD", path, Map.of()).statusCode()).isEqualTo(200);
        api.get("/v1/sse/addr").then().statusCode(400).body("message", containsString("address"));
        api.get("/v1/sse/addr?address=a@elsewhere.test").then().statusCode(404);
        api.request()
                .header("Last-Event-ID", "soon")
                .get(path)
                .then()
                .statusCode(400)
                .body("message", containsString("Last-Event-ID"));
    }

    @Test
    void aReaderThatTakesNothingIsDroppedAndCanResume() throws IOException {
        // Some 20 MB of events: more than the sockets' buffers hold.
        mailyard.send(address, Mails.titled("s".repeat(900)));
        api.follow(address, 1);
        mailyard.servers().postgres().run("""
                insert into mailbox.emails
                select (jsonb_populate_record(e, jsonb_build_object('id', gen_random_uuid(), 'position', position - n, 'subject', repeat('s', 10000)))).*
                from mailbox.emails e, generate_series(1, 2000) n where address = ?""", address);

        try (var socket = new Socket()) {
            socket.setReceiveBufferSize(4096);
            socket.connect(new InetSocketAddress(
                    InetAddress.getLoopbackAddress(), URI.create(api.url()).getPort()));
            socket.getOutputStream()
                    .write(("GET " + path + "&since=0 HTTP/1.1\r\nHost: x\r\nx-api-token: " + api.token() + "\r\n\r\n")
                            .getBytes(UTF_8));
            var reader = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
            String lastSeen = reader.lines()
                    .filter(line -> line.matches("id: \\d{13}-\\d{3}"))
                    .findFirst()
                    .orElseThrow()
                    .substring(4);

            // Writing fails once the server has closed its end.
            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> assertThatThrownBy(
                                    () -> socket.getOutputStream().write('\n'))
                            .isInstanceOf(IOException.class));

            try (var resumed = new EventReader(api, path, "Last-Event-ID", lastSeen)) {
                assertThat(Long.parseLong(resumed.next().id().replace("-", "")))
                        .isEqualTo(Long.parseLong(lastSeen.replace("-", "")) + 1);
            }
        }
    }
}

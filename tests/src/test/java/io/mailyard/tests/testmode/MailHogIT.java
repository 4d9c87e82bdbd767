package io.mailyard.tests.testmode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.JsonSocket;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

/** What npm's client does not call. {@link MailpitIT} runs that client. */
@ResourceLock(Installations.CAUGHT_MAIL)
class MailHogIT {
    final Mailyard mailyard = Installations.standalone();
    final Api hog = new Api(mailyard.testPort().url() + "/mailhog/api", null);

    @Test
    void aMessageComesUndecodedByItsIdAndOnBothStreams() throws Exception {
        String raw = Mails.withFile(new byte[] {1, 2, 3});
        var events = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create(hog.url() + "/v1/events"))
                                .build(),
                        HttpResponse.BodyHandlers.ofLines());
        try (var socket = new JsonSocket(hog.url() + "/v2/websocket");
                Stream<String> lines = events.body()) {
            mailyard.catchMail(raw, "Ann@x.test", "bob@x.test");
            JsonNode message = socket.first(any -> true);
            String path = "/v1/messages/" + message.get("ID").asText().replace("@", "%40");

            assertThat(Api.json(lines.filter(line -> line.startsWith("data: "))
                            .findFirst()
                            .orElseThrow()
                            .substring(6)))
                    .isEqualTo(message);
            assertThat(List.of(hog.read(path), hog.read("/v1/messages").get(0))).containsOnly(message);
            assertThat(message.get("To").findValuesAsText("Mailbox")).containsExactly("Ann", "bob");
            assertThat(message.at("/Raw/Data").asText()).isEqualTo(raw.stripTrailing());
            assertThat(message.at("/MIME/Parts").findValuesAsText("Body"))
                    .containsExactly("See the file.", "AQID", "--");
            assertThat(hog.download(path + "/mime/part/1/download")).containsExactly(1, 2, 3);
            assertThat(hog.get(path + "/download").asString())
                    .startsWith("Return-Path: <sender@shop.test>")
                    .endsWith(raw);
        }
    }

    @Test
    void aPageHoldsAtMost250AndAChangeOfOverAThousandIsAnnouncedAsOne() throws Exception {
        hog.delete("/v1/messages").then().statusCode(200);
        Callable<Void> send = () -> {
            try (var smtp = new Smtp(mailyard.testSmtpPort())) {
                IntStream.range(0, 21).forEach(i -> smtp.send("", List.of("a@x.test"), Mails.titled("Many")));
            }
            return null;
        };
        ExecutorService senders = Executors.newFixedThreadPool(48);
        senders.invokeAll(Collections.nCopies(48, send));
        senders.shutdown();

        JsonNode page = hog.read("/v2/messages?limit=999");
        assertThat(List.of(page.get("total").asInt(), page.get("count").asInt()))
                .containsExactly(1_008, 250);
        try (var socket = new JsonSocket(mailyard.testPort().url() + "/api/events")) {
            mailyard.testPort().send("PUT", "/api/v1/messages", Map.of("Read", true));
            socket.first(event -> event.get("Type").asText().equals("prune"));
        }
        assertThat(mailyard.testPort().read("/api/v1/messages?limit=0").findValuesAsText("Read"))
                .hasSize(1_008)
                .containsOnly("true");
        hog.delete("/v1/messages").then().statusCode(200);
    }

    @Test
    void jimRejectsCommandsAndSaysWhatHeCannotDo() {
        assertThat(hog.get("/v2/jim").statusCode()).isEqualTo(404);
        assertThat(hog.post("/v2/jim", Map.of("LinkSpeedAffect", 0.5)).asString())
                .contains("LinkSpeedAffect");
        try (var smtp = new Smtp(mailyard.testSmtpPort())) {
            hog.post("/v2/jim").then().statusCode(201);
            assertThat(hog.read("/v2/jim").get("RejectAuthChance").asDouble()).isEqualTo(0.05);
            hog.send("PUT", "/v2/jim", Map.of("RejectRecipientChance", 1));
            assertThat(smtp.send("", List.of("a@x.test"), "\r\n")).startsWith("550");
        } finally {
            hog.delete("/v2/jim").then().statusCode(200);
        }
        mailyard.catchMail("\r\n", "a@x.test");
    }
}

package io.mailyard.tests.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.startsWith;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RequestsIT {
    final Mailyard mailyard = Installations.standalone();
    final Api nobody = mailyard.as(null);
    final Api api = mailyard.operator();

    @ParameterizedTest
    @CsvSource({"x-api-token,''", "X-API-Key,''", "Authorization,'Bearer '", "Authorization,'bearer  '"})
    void eachHeaderCarriesAToken(String header, String prefix) {
        nobody.request()
                .header(header, prefix + api.token())
                .post("/v1/inbox")
                .then()
                .statusCode(201);
    }

    @Test
    void aMissingOrUnknownTokenIs401() {
        nobody.post("/v1/inbox").then().statusCode(401).body("message", containsString("x-api-token"));
        nobody.post("/v1/inbox?token=" + api.token()).then().statusCode(401);
        mailyard.as("tm_live_unknown").post("/v1/inbox").then().statusCode(401).body("error", equalTo("invalid_token"));
    }

    @Test
    void anAnonymousTokenLastsADayAndIsStoredOnlyAsAHash() {
        var session = nobody.post("/v1/sessions/anon")
                .then()
                .statusCode(201)
                .body("token", startsWith("tm_anon_"), "kind", equalTo("anon"))
                .extract();
        String token = session.path("token");

        assertThat(Duration.between(Instant.now(), Instant.parse(session.path("expires_at"))))
                .isBetween(Duration.ofHours(23), Duration.ofHours(24));
        assertThat(mailyard.servers().postgres().run("""
                                update auth.tokens t set expires_at = now()
                                where hash = encode(sha256(convert_to(?, 'UTF8')), 'hex') returning t::text""", token))
                .singleElement()
                .asString()
                .doesNotContain(token);
        mailyard.as(token).post("/v1/inbox").then().statusCode(401);
    }

    @Test
    void unknownRoutesAndMethodsAnswerInJson() {
        api.get("/v1/nothing").then().statusCode(404).body("error", equalTo("not_found"));
        api.request().put("/v1/inbox").then().statusCode(405).body("error", equalTo("method_not_allowed"));
        api.get("/q/health").then().statusCode(404);
    }

    @Test
    void aBodyOverTheLimitIs413WithOrWithoutALength() {
        byte[] body = ("{\"x\": \"" + "a".repeat(1 << 20) + "\"}").getBytes(UTF_8);

        for (var request : List.of(api.request().body(body), api.request().body(new ByteArrayInputStream(body)))) {
            request.post("/v1/inbox").then().statusCode(413).body("message", containsString("MAILYARD_HTTP_MAX_BODY"));
        }
    }

    @Test
    void aStrayPercentSignIs400() throws IOException {
        URI url = URI.create(mailyard.url());
        try (var socket = new Socket(url.getHost(), url.getPort())) {
            socket.getOutputStream()
                    .write("GET /v1/config?subject=100% HTTP/1.1\r\nHost: x\r\nConnection: close\r\n\r\n"
                            .getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 400")
                    .contains("Write % as %25");
        }
    }
}

package io.mailyard.tests.inbox;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.matchesPattern;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NewInboxIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();

    @Test
    void noBodyGivesARandomAddressForAnHour() {
        var inbox = api.post("/v1/inbox")
                .then()
                .statusCode(201)
                .body("address", matchesPattern("[a-z0-9]{6}@temp\\.mailyard\\.test"))
                .extract();

        assertThat(Instant.ofEpochMilli(inbox.<Long>path("expires_at")))
                .isCloseTo(Instant.now().plusSeconds(3600), within(60, SECONDS));
    }

    @Test
    void nameDomainAndTtlAreTakenAsTyped() {
        var inbox = api.post(
                        "/v1/inbox/", Map.of("local_part", " My.Agent ", "domain", "Bücher.test.", "ttl", 120, "x", 1))
                .then()
                .statusCode(201)
                .body("address", equalTo("my.agent@xn--bcher-kva.test"))
                .extract();

        assertThat(Instant.ofEpochMilli(inbox.<Long>path("expires_at")))
                .isCloseTo(Instant.now().plusSeconds(120), within(60, SECONDS));
    }

    @Test
    void theLegacyRouteGivesItsTimeAsText() {
        String expiry = api.post("/v1/mailboxes", Map.of("local_part", "legacy"))
                .then()
                .statusCode(201)
                .body("address", equalTo("legacy@temp.mailyard.test"))
                .extract()
                .path("expires_at");

        assertThat(Instant.parse(expiry)).isCloseTo(Instant.now().plusSeconds(3600), within(60, SECONDS));
    }

    @Test
    void aBodyIsJsonHoweverItIsLabelledOrSaved() {
        String json = "{\"local_part\": \"saved\"}\r\n";
        for (byte[] body : List.of(json.getBytes(UTF_8), ("\ufeff" + json).getBytes(UTF_8), json.getBytes(UTF_16))) {
            for (String type : List.of("text/plain", "application/octet-stream")) {
                api.request()
                        .contentType(type)
                        .accept("text/html")
                        .body(body)
                        .post("/v1/inbox")
                        .then()
                        .statusCode(201)
                        .body("address", equalTo("saved@temp.mailyard.test"));
            }
        }
    }

    @Test
    void curlsFormLabelIsIgnoredToo() {
        api.request()
                .contentType("application/x-www-form-urlencoded")
                .body("{\"local_part\": \"form\"}")
                .post("/v1/inbox")
                .then()
                .body("address", equalTo("form@temp.mailyard.test"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"local_part": "a"}                     | 400 | invalid_local_part  | 2 to 20
            {"local_part": "abcdefghijklmnopqrstu"} | 400 | invalid_local_part  | 2 to 20
            {"local_part": "ab@temp.mailyard.test"} | 400 | invalid_local_part  | before the @
            {"local_part": "-ab"}                   | 400 | invalid_local_part  | each end
            {"local_part": "a+b"}                   | 400 | invalid_local_part  | a-z
            {"local_part": "a..b"}                  | 400 | invalid_local_part  | two dots
            {"local_part": "Support"}               | 400 | reserved_local_part | support
            {"local_part": "administrator"}         | 400 | reserved_local_part | administrator
            {"local_part": "system"}                | 400 | reserved_local_part | system
            {"domain": "not a domain"}              | 400 | invalid_domain      | example.com
            {"domain": "elsewhere.test"}            | 404 | not_found           | elsewhere.test
            {"domain": "mailyard.test"}             | 404 | not_found           | mailyard.test
            {"ttl": "soon"}                         | 400 | invalid_request     | ttl must be a whole number
            {"ttl": -1}                             | 400 | invalid_request     | negative
            {"ttl": 1e40}                           | 400 | invalid_request     | ttl
            {"local_part": {}}                      | 400 | invalid_request     | local_part must be a string
            {"domain": "a\\u0000"}                  | 400 | invalid_request     | NUL
            {"local_part":                          | 400 | invalid_json        | not valid JSON at line 1
            {} {}                                   | 400 | invalid_json        | not valid JSON
            []                                      | 400 | invalid_request     | JSON object
            """)
    void badInputNamesItsCause(String body, int status, String code, String cause) {
        api.post("/v1/inbox", body)
                .then()
                .statusCode(status)
                .body("error", equalTo(code), "message", containsString(cause));
    }

    @Test
    void configIsPublicAndDescribesTheServer() {
        mailyard.as(null)
                .get("/v1/config")
                .then()
                .statusCode(200)
                .header("Cache-Control", containsString("max-age=300"))
                .body("system_domains.domain", equalTo(List.of("temp.mailyard.test", "xn--bcher-kva.test")))
                .body("system_domains.default", equalTo(List.of(true, false)))
                .body("shared_domains", equalTo(List.of("mailyard.test")))
                .body("local_part_rules.reserved", hasItems("www", "postmaster", "system"))
                .body("ttl_seconds", equalTo(3600), "wait_seconds", equalTo(Installations.WAIT_SECONDS))
                .body("turnstile", equalTo(false));
    }
}

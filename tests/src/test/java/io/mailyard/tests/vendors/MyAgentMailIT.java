package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.hamcrest.Matchers.startsWith;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.EventReader;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MyAgentMailIT {
    static final String ROUTE = "/v1/inboxes";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.newUserToken();
    final String name = Mails.name();
    final Map<String, String> wish = Map.of("username", name, "displayName", "Scout");

    @Test
    void credentialsAreShownOnceAndARepeatCostsNoOp() {
        JsonPath made = api.make(ROUTE, wish);
        String address = name + "@mailyard.test";

        assertThat(made.getMap(""))
                .containsAllEntriesOf(
                        Map.of("email", address, "username", name, "domain", "mailyard.test", "displayName", "Scout"))
                .containsKeys("id", "workspaceId", "createdAt");
        assertThat(made.getMap("addresses[0]")).isEqualTo(Map.of("address", address, "isPrimary", true));
        assertThat(made.getMap("imap"))
                .containsAllEntriesOf(Map.of(
                        "host",
                        "127.0.0.1",
                        "tls",
                        false,
                        "username",
                        address,
                        "password",
                        made.getString("imapPassword")));
        assertThat(made.getMap("smtp"))
                .containsAllEntriesOf(Map.of("starttls", true, "password", made.getString("imapPassword")))
                .containsKey("port");
        api.with(made.get("apiKey")).get(ROUTE + "/" + made.get("id")).then().statusCode(200);
        api.with(made.get("imapPassword")).get(ROUTE).then().statusCode(401).body("code", equalTo("UNAUTHORIZED"));

        String repeat = api.post(ROUTE, wish)
                .then()
                .statusCode(200)
                .body("existed", equalTo(true), "id", equalTo(made.get("id")))
                .extract()
                .asString();
        assertThat(repeat).doesNotContainIgnoringCase("password").doesNotContain("apiKey");
        api.get("/v1/ops").then().body("used", equalTo(1));
    }

    @Test
    void aReplayedKeyGetsTheFirstAnswerLessItsSecrets() {
        String id = api.request()
                .header("Idempotency-Key", "k")
                .post(ROUTE)
                .then()
                .statusCode(201)
                .body("apiKey", startsWith("ak_"))
                .extract()
                .path("id");

        api.request()
                .header("Idempotency-Key", "k")
                .post(ROUTE)
                .then()
                .statusCode(201)
                .body("id", equalTo(id), "apiKey", nullValue(), "imap.password", nullValue());
    }

    @Test
    void theCanonicalAddressReachesTheSameInbox() throws IOException {
        JsonPath made = api.make(ROUTE, wish);
        String canonical = made.get("canonicalEmail");
        assertThat(canonical).matches(name + "-[0-9a-f]{8}@mailyard\\.test");

        try (var stream = new EventReader(api, "/v1/sse/addr?address=" + canonical)) {
            mailyard.send(canonical, Mails.titled("Canonical"));
            assertThat(stream.next().data().getString("address")).isEqualTo(made.get("email"));
        }
        assertThat(api.subjects(made.get("email"), 1)).containsExactly("Canonical");
    }

    @Test
    void anotherTenantsNameGetsANumberOrWithStrictA409() {
        mailyard.operator().make(ROUTE, wish);

        api.post(ROUTE + "?strict=true", wish)
                .then()
                .statusCode(409)
                .body("code", equalTo("USERNAME_TAKEN"), "email", equalTo(name + "@mailyard.test"));
        api.post(ROUTE, wish).then().statusCode(201).body("username", equalTo(name + "1"));
        api.post(ROUTE, wish).then().statusCode(200).body("username", equalTo(name + "1"));

        String workspace = account.newWorkspace();
        account.newWorkspaceKey(workspace)
                .post(ROUTE, wish)
                .then()
                .statusCode(201)
                .body("username", equalTo(name + "2"), "workspaceId", equalTo(workspace));
    }

    @Test
    void theNumbersEndAt99() {
        mailyard.operator().make(ROUTE, wish);
        mailyard.servers()
                .postgres()
                .run(
                        "insert into mailbox.addresses select ?::text || n || '@mailyard.test', '' from generate_series(1, 98) n",
                        name);

        api.post(ROUTE, wish).then().statusCode(201).body("username", equalTo(name + "99"));
        mailyard.account("free")
                .session()
                .post(ROUTE, wish)
                .then()
                .statusCode(409)
                .body("code", equalTo("USERNAME_TAKEN"));
    }

    @Test
    void simultaneousRetriesMakeOneInbox() {
        assertThat(Crowd.statuses(10, i -> api.send("POST", ROUTE, wish))).isEqualTo(Map.of(201, 1L, 200, 9L));
    }

    @Test
    void badInputAndThePlansLimitHaveTheirCodes() {
        api.post(ROUTE, Map.of("username", "no spaces"))
                .then()
                .statusCode(400)
                .body("code", equalTo("VALIDATION_ERROR"), "error", containsString("username"));
        api.post(ROUTE + "?strict=maybe", wish).then().statusCode(400).body("error", containsString("strict"));
        api.post(ROUTE, Map.of("domain", "other.test"))
                .then()
                .statusCode(404)
                .body("code", equalTo("DOMAIN_NOT_ALLOWED"));

        Api free = mailyard.account("free").session();
        IntStream.range(0, 3).forEach(i -> free.make(ROUTE, Map.of("username", name + i)));
        free.post(ROUTE).then().statusCode(403).body("code", equalTo("PLAN_LIMIT_REACHED"));
        free.post(ROUTE, Map.of("username", name + 0)).then().statusCode(200);
    }
}

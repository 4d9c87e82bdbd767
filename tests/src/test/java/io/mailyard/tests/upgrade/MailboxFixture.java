package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Mailboxes with each of their options, identities, contact rules, and the receipt of a request. */
final class MailboxFixture {
    private static final String ROUTE = "/v1/me/mailboxes";
    private static final String GUARDED = "guarded@mailyard.test";
    private static final Duration RETENTION = Duration.ofDays(20_000);
    private static final Map<String, Object> WITH_CLIENT_ID = Map.of(
            "username", "tracked", "client_id", "crm-17", "metadata", Map.of("team", "Süd", "seats", 3, "trial", true));

    private MailboxFixture() {}

    static void make(DataSetFacts facts) {
        String domain = facts.newAccount().newVerifiedDomain();
        Api api = facts.put("domain", domain).api();
        api.patch(ROUTE + "/" + facts.newMailbox("paused"), Map.of("status", "paused"))
                .then()
                .statusCode(200);
        api.make(ROUTE, Map.of("local_part", "retained", "retention_seconds", RETENTION.toSeconds()));
        api.post("/v0/inboxes", WITH_CLIENT_ID).then().statusCode(200);
        api.make("/api/v1/identities", Map.of("agent_handle", "sales", "mailbox", Map.of("display_name", "Sales")));
        facts.put(
                "canonical",
                api.make("/v1/inboxes", Map.of("username", "desk", "domain", domain))
                        .get("canonicalEmail"));
        facts.put("numbered", askForTakenName(api)).put("receipt", makeOnce(api));

        api.delete(ROUTE + "/" + facts.newMailbox("closed")).then().statusCode(204);
        api.make(ROUTE, Map.of("local_part", "shut", "domain", domain));
        api.delete(ROUTE + "/shut").then().statusCode(204);

        String rules = ROUTE + "/" + GUARDED + "/rules";
        api.make(ROUTE, Map.of("local_part", "guarded", "filter_mode", "whitelist"));
        api.make(rules, Map.of("action", "allow", "match", "shop.test"));
        api.make(rules, Map.of("action", "block", "match", "ads@shop.test"));
        String paused = api.make(rules, Map.of("action", "allow", "match", "former.test"))
                .get("id");
        api.patch(rules + "/" + paused, Map.of("status", "paused")).then().statusCode(200);

        facts.keepAnswers(ROUTE, rules, "/v0/inboxes", "/v1/inboxes", "/mailboxes", "/api/v1/identities");
    }

    static void check(DataSetFacts facts) {
        Mailyard mailyard = facts.mailyard();
        Api api = facts.api();
        assertThat(mailyard.offer("paused@mailyard.test", Mails.titled("Later")))
                .startsWith("450");
        assertThat(mailyard.offer("closed@mailyard.test", Mails.titled("Never")))
                .startsWith("550");
        assertThat(mailyard.offer("shut@" + facts.text("domain"), Mails.titled("Never")))
                .startsWith("550");
        mailyard.operator().post(ROUTE, Map.of("local_part", "closed")).then().statusCode(409);
        facts.newMailbox("closed");

        facts.mail().receive("retained@mailyard.test", "", "Kept");
        assertThat(Mails.retentionOf(api.firstEmail("retained@mailyard.test"))).isEqualTo(RETENTION);
        mailyard.send(facts.text("canonical"), Mails.titled("By its other address"));
        facts.mail().awaitEmail("desk@" + facts.text("domain"), "By its other address");

        api.post("/v0/inboxes", WITH_CLIENT_ID)
                .then()
                .statusCode(200)
                .body("inbox_id", equalTo("tracked@mailyard.test"));
        assertThat(askForTakenName(api)).isEqualTo(facts.text("numbered"));
        assertThat(makeOnce(api)).isEqualTo(facts.text("receipt"));

        for (String sender : List.of("ads@shop.test", "ann@former.test", "ann@shop.test")) {
            mailyard.send(GUARDED, Mails.from(sender, sender));
        }
        assertThat(api.subjects(GUARDED, 1)).containsExactly("ann@shop.test");
    }

    /** Another account has the name, so a number is added. A repeat finds that mailbox. */
    private static String askForTakenName(Api api) {
        return api.post("/v1/inboxes", Map.of("username", "keeper"))
                .then()
                .body("email", equalTo("keeper1@mailyard.test"))
                .extract()
                .path("id");
    }

    private static String makeOnce(Api api) {
        return api.request()
                .header("Idempotency-Key", "first-mailbox")
                .contentType("application/json")
                .body("{}")
                .post(ROUTE)
                .then()
                .statusCode(201)
                .extract()
                .path("id");
    }
}

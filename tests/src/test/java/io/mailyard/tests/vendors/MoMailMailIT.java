package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.openapi.Contract;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A whole program of a MoMail user. {@link MoMailIT} has the making of mailboxes. */
class MoMailMailIT {
    static final String EMAILS = "/v1/api/emails";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.newUserToken();
    final Contract contract = new Contract(api);

    @Test
    void twoMailboxesCorrespondAndTheMailIsTheSameInV1() {
        JsonPath ann = newMailbox("mailyard.test");
        JsonPath bob = newMailbox("mailyard.test");
        JsonNode sent = call(
                202,
                "POST " + EMAILS + "/send",
                Map.of(
                        "mailbox_id",
                        ann.get("mailbox_id"),
                        "to",
                        List.of(bob.<String>get("email_address")),
                        "subject",
                        "Offer",
                        "text",
                        "Ten euros."));

        JsonNode arrived = awaitMail(bob);
        String id = arrived.get("id").asText();
        JsonNode page = get(EMAILS + "?mailbox_id=" + bob.get("mailbox_id"));
        assertThat(page.get("emails")).containsExactly(arrived);
        assertThat(page.get("total").asInt()).isOne();
        assertThat(get(EMAILS + "/" + id).get("email")).isEqualTo(api.read("/v1/email/" + id));
        Response raw = api.get(EMAILS + "/" + id + "/raw");
        assertThat(raw.header("Content-Disposition")).contains(id + ".eml");
        assertThat(api.post(EMAILS + "/" + id + "/reply", Map.of("text", "Hi", "track_opens", true))
                        .then()
                        .statusCode(400)
                        .extract()
                        .asString())
                .contains("track_opens");
        assertThat(raw.asString())
                .contains("Subject: Offer", sent.get("message_id").asText());

        call(
                404,
                "POST " + EMAILS + "/" + id + "/reply",
                Map.of("mailbox_id", ann.get("mailbox_id"), "text", "Not mine."));
        call(202, "POST " + EMAILS + "/" + id + "/reply", Map.of("text", "Agreed."));
        assertThat(awaitMail(ann).get("thread_id")).isEqualTo(sent.get("thread_id"));

        call(204, "DELETE " + EMAILS + "/" + id, Map.of());
        assertThat(call(404, "GET " + EMAILS + "/" + id + "/raw", Map.of())
                        .at("/error/code")
                        .asText())
                .isEqualTo("NOT_FOUND");
        api.get("/v1/email/" + id).then().statusCode(404);
    }

    @Test
    void aSearchCountsWhatItsFiltersLeaveAndTakesAReadOnlyKey() {
        String address = newMailbox("mailyard.test").get("email_address");
        mailyard.sendCopies(address, 101, Mails.from("shop@shop.test", "Invoice"));
        mailyard.send(address, Mails.from("bank@bank.test", "Invoice paid"));
        api.awaitTotal(address, 102);
        Api reader = api.with(api.make("/v1/tokens", Map.of("read_only", true)).get("token"));

        JsonNode last = await().until(
                        () -> contract.call(
                                reader,
                                200,
                                "POST /v1/api/search",
                                Map.of("query", "invoice", "from", "shop@", "limit", 100, "offset", 100)),
                        found -> found.get("complete").asBoolean());
        assertThat(last.get("total").asInt()).isEqualTo(101);
        assertThat(last.findValuesAsText("from")).containsExactly("shop@shop.test");
        JsonNode paid = call(200, "POST /v1/api/search", Map.of("query", "invoice", "subject", "paid"));
        String time = paid.at("/results/0/date").asText();
        assertThat(paid.get("total").asInt()).isOne();
        assertThat(call(200, "POST /v1/api/search", Map.of("query", "paid", "date_from", time, "date_to", time))
                        .get("total")
                        .asInt())
                .isOne();
        assertThat(call(200, "POST /v1/api/search", Map.of("query", "invoice", "date_to", "2020-01-31"))
                        .get("total")
                        .asInt())
                .isZero();
        assertThat(call(400, "POST /v1/api/search", Map.of("query", "invoice", "date_to", "yesterday"))
                        .at("/error/message")
                        .asText())
                .contains("date_to");
    }

    @Test
    void aKeyWorksUntilItIsRevoked() {
        JsonNode key = call(201, "POST /v1/api/keys", Map.of("name", "CI", "expirationDays", 30))
                .get("data");
        Api holder = api.with(key.get("apiKey").asText());
        assertThat(Duration.between(
                        Instant.parse(key.get("createdAt").asText()),
                        Instant.parse(key.get("expirationTs").asText())))
                .isCloseTo(Duration.ofDays(30), Duration.ofMinutes(1));
        call(400, "POST /v1/api/keys", Map.of("name", "CI", "expirationDays", 366));

        JsonNode listed = contract.call(holder, 200, "GET /v1/api/keys");
        assertThat(listed.at("/meta/total").asInt()).isEqualTo(2);
        assertThat(listed.at("/data/1/lastUsed").isTextual()).isTrue();
        assertThat(listed.findValues("apiKey")).isEmpty();
        assertThat(call(200, "DELETE /v1/api/keys/" + key.get("keyId").asText(), Map.of())
                        .at("/data/revoked")
                        .asBoolean())
                .isTrue();
        assertThat(contract.call(holder, 401, "GET " + EMAILS).at("/error/code").asText())
                .isEqualTo("UNAUTHORIZED");
        contract.call(mailyard.as(null), 200, "GET /v1/api/health");
    }

    @Test
    void aDomainIsVerifiedFromWhatItsAnswerGives() {
        String name = Mails.name() + ".test";
        JsonNode domain = call(201, "POST /api/domains", Map.of("domain", name)).get("data");
        String verify = "POST /api/domains/" + domain.get("domain_id").asText() + "/verify";
        assertThat(call(400, verify, Map.of()).at("/error/code").asText()).isEqualTo("VERIFICATION_FAILED");

        DnsServer.INSTANCE.publish(
                domain.get("verification_host").asText(),
                "TXT",
                DnsServer.strings(domain.get("verification_token").asText()));
        DnsServer.INSTANCE.publish(
                name,
                "MX",
                domain.at("/mx_instructions/priority") + " "
                        + domain.at("/mx_instructions/host").asText() + ".");
        assertThat(call(200, verify, Map.of()).at("/data/verified").asBoolean()).isTrue();
        newMailbox(name);

        JsonNode listed = get("/api/domains");
        assertThat(listed.at("/data/0/mailbox_count").asInt()).isOne();
        assertThat(listed.get("meta").toString())
                .isEqualTo("{\"plan\":\"unlimited\",\"domain_limit\":null,\"domain_count\":1,\"can_add_domain\":true}");
        assertThat(contract.call(mailyard.account("free").session(), 403, "POST /api/domains", Map.of("domain", name))
                        .at("/error/code")
                        .asText())
                .isEqualTo("PLAN_LIMIT_REACHED");
    }

    private JsonNode awaitMail(JsonPath mailbox) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> get(EMAILS + "/wait?mailbox_id=" + mailbox.get("mailbox_id"))
                                .at("/emails/0"),
                        JsonNode::isObject);
    }

    private JsonPath newMailbox(String domain) {
        return api.make("/v1/api/mailboxes", Map.of("local_part", Mails.name(), "domain", domain))
                .setRootPath("mailbox");
    }

    private JsonNode call(int status, String request, Map<String, ?> body) {
        return contract.call(api, status, request, body);
    }

    private JsonNode get(String path) {
        return call(200, "GET " + path, Map.of());
    }
}

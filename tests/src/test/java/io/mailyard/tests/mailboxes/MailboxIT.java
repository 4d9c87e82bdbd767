package io.mailyard.tests.mailboxes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class MailboxIT {
    static final String ROUTE = "/v1/me/mailboxes";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.session();
    final String name = Mails.name();
    final String address = name + "@mailyard.test";
    final String path = ROUTE + "/" + address;

    @Test
    void itReceivesFromIts201AndRefusesFromIts204() {
        assertThat(mailyard.offer(address, Mails.titled("Early"))).startsWith("550");

        api.post(ROUTE, Map.of("local_part", name.toUpperCase(Locale.ROOT), "display_name", "Agent"))
                .then()
                .statusCode(201)
                .body(
                        "address",
                        equalTo(address),
                        "status",
                        equalTo("active"),
                        "filter_mode",
                        equalTo("blacklist"),
                        "retention_seconds",
                        nullValue());
        mailyard.send(name + "+Shop@MAILYARD.test", Mails.titled("Hello"));
        JsonPath email = api.firstEmail(address);
        assertThat(email.getMap("")).containsEntry("tag", "Shop").containsEntry("expires_at", null);

        api.patch(path, Map.of("status", "paused"))
                .then()
                .body("status", equalTo("paused"), "display_name", equalTo("Agent"));
        assertThat(mailyard.offer(address, Mails.titled("Paused"))).startsWith("450");

        api.delete(path).then().statusCode(204);
        assertThat(mailyard.offer(address, Mails.titled("Late"))).startsWith("550");
        api.get("/v1/email/" + email.get("id")).then().statusCode(404);
        api.get("/v1/inbox/" + address).then().statusCode(404);
    }

    @Test
    void fiftySimultaneousCreatesOfOneNameMakeOneMailbox() {
        List<Api> rivals = List.of(api, mailyard.account("unlimited").session());

        assertThat(Crowd.statuses(
                        50,
                        i -> rivals.get(i % 2)
                                .send(
                                        "POST",
                                        ROUTE,
                                        Map.of("local_part", i % 3 == 0 ? name.toUpperCase(Locale.ROOT) : name))))
                .isEqualTo(Map.of(201, 1L, 409, 49L));
    }

    @Test
    void theFreePlanLimitsTheirNumberAndLowersRetention() {
        Api free = mailyard.account("free").session();

        assertThat(Crowd.statuses(10, i -> free.send("POST", ROUTE, Map.of("retention_seconds", 999_999))))
                .isEqualTo(Map.of(201, 3L, 403, 7L));
        free.get(ROUTE).then().body("mailboxes.retention_seconds", contains(86_400, 86_400, 86_400));
    }

    @Test
    void onlyItsFormerAccountMayTakeADeletedAddressAndItStartsEmpty() {
        api.make(ROUTE, Map.of("local_part", name));
        mailyard.send(address, Mails.titled("Earlier"));
        api.delete(path);

        mailyard.operator()
                .post(ROUTE, Map.of("local_part", name))
                .then()
                .statusCode(409)
                .body("error", equalTo("address_taken"));
        api.make(ROUTE, Map.of("local_part", name));
        mailyard.send(address, Mails.titled("Later"));
        assertThat(api.subjects(address, 1)).containsExactly("Later");

        mailyard.operator().delete("/v1/admin/accounts/" + account.id());
        await().atMost(Duration.ofSeconds(30))
                .until(() -> mailyard.servers()
                                .postgres()
                                .number("select count(*) from mailbox.addresses where account_id = ?", account.id())
                        == 0);
        mailyard.operator().post(ROUTE, Map.of("local_part", name)).then().statusCode(409);
    }

    @Test
    void onACustomDomainADeletedAddressIsNotCaughtAndTheNextOwnerStartsAfresh() {
        String domain = Mails.name() + ".test";
        String id = account.verify(domain);
        for (String local : List.of("gone", "kept")) {
            api.make(ROUTE, Map.of("local_part", local, "domain", domain));
        }
        api.delete(ROUTE + "/gone").then().statusCode(204);
        assertThat(mailyard.offer("gone@" + domain, Mails.titled("Late"))).startsWith("550");
        mailyard.send("kept@" + domain, Mails.titled("Earlier"));

        api.delete("/v1/domains/" + id);
        Account next = mailyard.account("pro");
        next.verify(domain);
        next.session().make(ROUTE, Map.of("local_part", "kept", "domain", domain));
        mailyard.send("kept@" + domain, Mails.titled("Later"));

        assertThat(next.session().subjects("kept@" + domain, 1)).containsExactly("Later");
        assertThat(api.subjects("kept@" + domain, 1)).containsExactly("Earlier");
        api.post("/api/mailboxes/kept/messages", Map.of("to", "kept@" + domain, "subject", "As the new owner"))
                .then()
                .statusCode(422)
                .body("error", containsString("no longer yours"));
    }

    @Test
    void aBareNameOnTwoDomainsAsksForTheAddress() {
        api.make(ROUTE, Map.of("local_part", name));
        api.make(ROUTE, Map.of("local_part", name, "domain", account.newVerifiedDomain()));

        api.get(ROUTE + "/" + name).then().statusCode(409).body("message", containsString("full address"));
        api.get(path).then().statusCode(200);
    }

    @Test
    void aChangedRetentionAppliesToTheMailThatIsThere() {
        api.make(ROUTE, Map.of("local_part", name, "retention_seconds", 600));
        mailyard.send(address, Mails.titled("Kept"));
        assertThat(Mails.retentionOf(api.firstEmail(address))).isEqualTo(Duration.ofMinutes(10));

        api.patch(path, "{\"retention_seconds\": null}").then().body("retention_seconds", nullValue());
        assertThat(api.firstEmail(address).getString("expires_at")).isNull();

        String id = api.firstId(address);
        api.patch(path, Map.of("retention_seconds", 1));
        await().until(() -> api.get("/v1/email/" + id).statusCode() == 410);
    }

    @Test
    void soItDoesToMailThatIsOnItsWay() {
        api.make(ROUTE, Map.of("local_part", name, "retention_seconds", 600));
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            smtp.command("MAIL FROM:<>");
            smtp.command("RCPT TO:<" + address + ">");
            api.patch(path, "{\"retention_seconds\": null}").then().statusCode(200);
            smtp.command("DATA");
            assertThat(smtp.command(Mails.titled("In flight") + ".")).startsWith("250");
        }

        assertThat(api.firstEmail(address).getString("expires_at")).isNull();
    }

    @Test
    void blockedMailIsStoredAndListedOnlyOnRequest() {
        api.make(ROUTE, Map.of("local_part", name));
        api.make(path + "/rules", Map.of("action", "block", "match", "Spam.test"));
        String friend = api.make(path + "/rules", Map.of("action", "allow", "match", "friend@spam.test"))
                .get("id");
        mailyard.send(address, Mails.from("any@spam.test", "Blocked"));
        mailyard.send(address, Mails.from("Friend@SPAM.test", "Allowed"));
        assertThat(api.subjects(address, 1)).containsExactly("Allowed");

        api.patch(path, Map.of("filter_mode", "whitelist"));
        api.patch(path + "/rules/" + friend, Map.of("status", "paused")).then().body("status", equalTo("paused"));
        api.make(path + "/rules", Map.of("action", "allow", "match", "@shop.test"));
        mailyard.send(address, Mails.from("friend@spam.test", "Paused"));
        mailyard.send(address, Mails.from("any@other.test", "Unknown"));
        mailyard.send(address, Mails.titled("Listed"));

        assertThat(api.subjects(address, 2)).containsExactly("Allowed", "Listed");
        String id = api.get("/v1/inbox/" + address + "/emails?blocked=true")
                .then()
                .body("emails.subject", contains("Unknown", "Paused", "Blocked"))
                .extract()
                .path("emails[0].id");
        api.get("/v1/email/" + id).then().body("blocked", equalTo(true));
        assertThat(await().until(
                                () -> mailyard.servers().kafka().read(Kafka.EVENTS, address),
                                events -> events.size() >= 2))
                .hasSize(2);
    }

    @Test
    void aMailboxKeySeesItsOwnMailAndEndsWithTheMailbox() {
        api.make(ROUTE, Map.of("local_part", name));
        String other = api.make(ROUTE, Map.of()).get("address");
        Api key = api.with(api.make(path + "/keys", Map.of()).get("token"));
        mailyard.send(other, Mails.titled("Other"));
        mailyard.send(address, Mails.titled("Own"));

        key.get("/v1/me").then().body("emails.subject", contains("Own"));
        key.get(ROUTE).then().body("mailboxes.address", contains(address));
        key.get("/v1/email/" + api.firstId(other)).then().statusCode(404);

        api.delete(path);
        await().until(() -> key.get("/v1/ops").statusCode() == 401);
    }

    @Test
    void anIdempotencyKeyMakesOneMailboxForOneOpAndRefusesAnotherRequest() {
        Api user = account.newUserToken();

        var ids = Crowd.of(
                6,
                i -> user.request()
                        .header("Idempotency-Key", "k1")
                        .post(ROUTE)
                        .then()
                        .statusCode(201)
                        .extract()
                        .<String>path("id"));

        assertThat(Set.copyOf(ids)).hasSize(1);
        user.get("/v1/ops").then().body("used", equalTo(1));
        user.request()
                .header("Idempotency-Key", "k1")
                .body(Map.of("local_part", name))
                .post(ROUTE)
                .then()
                .statusCode(409)
                .body("error", equalTo("idempotency_conflict"));
        api.request()
                .header("Idempotency-Key", "k1")
                .post(ROUTE)
                .then()
                .statusCode(201)
                .body("id", not(equalTo(ids.get(0))));
    }

    @Test
    void badInputNamesItsCauseAndMakesNothing() {
        Map<Map<String, Object>, String> causes = Map.of(
                Map.of("local_part", "a..b"),
                "two dots",
                Map.of("local_part", "root"),
                "reserved",
                Map.of("domain", "temp.mailyard.test"),
                "disposable",
                Map.of("filter_mode", "greylist"),
                "blacklist or whitelist",
                Map.of("retention_seconds", 0),
                "1 or more",
                Map.of("display_name", "a\r\nb"),
                "line break");

        causes.forEach(
                (body, cause) -> api.post(ROUTE, body).then().statusCode(400).body("message", containsString(cause)));
        api.post(ROUTE, Map.of("workspace_id", UUID.randomUUID())).then().statusCode(404);
        api.get(ROUTE).then().body("mailboxes", empty());
    }

    @Test
    void aMailboxMadeThroughAnyApiIsTheSameInAll() {
        List<String> addresses = List.of(
                api.make("/v1/api/mailboxes", Map.of("local_part", name, "domain", "mailyard.test"))
                        .get("mailbox.email_address"),
                api.make("/v1/inboxes", Map.of()).get("email"),
                api.make("/api/v1/identities/", Map.of("agent_handle", "a", "mailbox", Map.of()))
                        .get("email_address"),
                api.make("/api/mailboxes", Map.of()).get("address"));

        for (String made : addresses) {
            mailyard.send(made, Mails.titled("For " + made));
            assertThat(api.firstEmail(made).getString("subject")).isEqualTo("For " + made);
        }
        Map.of(
                        ROUTE,
                        "mailboxes.address",
                        "/v1/api/mailboxes",
                        "mailboxes.email_address",
                        "/v1/inboxes",
                        "inboxes.email",
                        "/mailboxes",
                        "email_address",
                        "/api/mailboxes",
                        "address")
                .forEach((route, field) -> assertThat(api.get(route).jsonPath().getList(field))
                        .as(route)
                        .hasSameElementsAs(addresses));
    }
}

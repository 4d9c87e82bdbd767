package io.mailyard.tests.domains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CatchAllIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("pro");
    final Api api = account.session();
    final String domain = account.newVerifiedDomain();

    @Test
    void everyNameOfADomainAndEveryDomainOfAnAccountCanBeAwaited() {
        String second = account.newVerifiedDomain();
        mailyard.send("a@" + domain, Mails.titled("One"));
        mailyard.send("a@" + second, Mails.titled("Two"));
        mailyard.send("postmaster@" + domain, Mails.titled("Three"));

        api.get("/v1/me?count=3")
                .then()
                .body(
                        "emails.subject",
                        contains("One", "Two", "Three"),
                        "next_since",
                        matchesPattern("\\d{13}-\\d{3}"));
        api.get("/v1/domain/" + domain)
                .then()
                .body("emails.subject", contains("One", "Three"), "next_since", matchesPattern("\\d{16}"));
        api.post("/v1/inbox", Map.of("domain", domain)).then().statusCode(201).body("address", endsWith("@" + domain));
    }

    @Test
    void historyIsPagedBackAndTailedForward() {
        List.of("One", "Two", "Three").forEach(subject -> mailyard.send("a@" + domain, Mails.titled(subject)));
        api.follow("a@" + domain, 3);

        JsonPath newest = api.get("/v1/me/messages?limit=2")
                .then()
                .body("emails.subject", contains("Three", "Two"))
                .extract()
                .jsonPath();
        JsonPath oldest = api.get("/v1/me/messages?limit=2&before=" + newest.getLong("next_before"))
                .then()
                .body("emails.subject", contains("One"), "next_before", nullValue())
                .extract()
                .jsonPath();

        api.get("/v1/me/messages?cursor=" + oldest.get("next_cursor"))
                .then()
                .body("emails.subject", contains("Two", "Three"), "next_cursor", equalTo(newest.get("next_cursor")));
        api.get("/v1/me/messages?before=" + Instant.now().minusSeconds(600).toEpochMilli())
                .then()
                .body("emails", empty());
    }

    @Test
    void mailIsKeptAWeekUntilTheArchiveIsFullAndADayOnTheFreePlan() {
        api.get("/v1/me/usage")
                .then()
                .body("", equalTo(Map.of("used_bytes", 0, "quota_bytes", 102_400, "window_days", 7)));
        mailyard.send("big@" + domain, Mails.withFile(Mails.noise(80_000)));
        JsonPath big = api.firstEmail("big@" + domain);

        assertThat(Mails.retentionOf(big)).isEqualTo(Duration.ofDays(7));
        api.get("/v1/me/usage").then().body("used_bytes", equalTo(big.get("size")));
        await().until(() ->
                mailyard.offer("more@" + domain, Mails.titled("More")).startsWith("452"));

        mailyard.operator().patch("/v1/admin/accounts/" + account.id(), Map.of("plan", "free"));
        api.get("/v1/domain/" + domain).then().statusCode(403);
        mailyard.send("free@" + domain, Mails.titled("Free"));
        assertThat(Mails.retentionOf(api.firstEmail("free@" + domain))).isEqualTo(Duration.ofHours(24));
    }

    @Test
    void aDomainThatChangesHandsShowsNoneOfItsEarlierMail() {
        mailyard.send("a@" + domain, Mails.titled("Earlier"));
        String earlier = api.firstId("a@" + domain);
        api.delete("/v1/domains/" + api.get("/v1/domains").path("domains[0].id"))
                .then()
                .statusCode(204);
        Account next = mailyard.account("pro");

        next.verify(domain);
        mailyard.send("a@" + domain, Mails.titled("Later"));

        assertThat(next.session().subjects("a@" + domain, 1)).containsExactly("Later");
        next.session().get("/v1/domain/" + domain).then().body("emails.subject", contains("Later"));
        next.session().get("/v1/email/" + earlier).then().statusCode(404);
        api.get("/v1/inbox/a@" + domain).then().statusCode(404);
        api.get("/v1/me/messages").then().body("emails.subject", contains("Earlier"));
    }
}

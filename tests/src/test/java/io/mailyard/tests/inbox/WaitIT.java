package io.mailyard.tests.inbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.matchesPattern;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.response.ValidatableResponse;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.anonymous();
    final String address = Mails.address();

    @Test
    void mailFromBeforeTheFirstPollComesAsASummary() {
        deliver("Welcome");

        poll("").statusCode(200)
                .body("next_since", matchesPattern("\\d{16}"))
                .rootPath("emails[0]")
                .body("address", equalTo(address), "subject", equalTo("Welcome"), "preview_text", equalTo("Hello."))
                .body("from_email", equalTo(Mails.SENDER), "from_name", equalTo("Shop"), "tag", equalTo(null))
                .body("has_attachments", equalTo(false), "read", equalTo(false), "direction", equalTo("in"));
    }

    @Test
    void nothingNewIs204() {
        deliver("One");

        poll("since=" + poll("").extract().path("next_since") + "&timeout=0.5").statusCode(204);
    }

    @Test
    void moreThanAPageBetweenPollsComesOnceEachAndOldestFirst() {
        List<String> subjects =
                IntStream.range(0, 55).mapToObj(i -> "Mail " + i).toList();
        deliver(subjects.toArray(String[]::new));

        poll("").body("emails", hasSize(20));
        poll("limit=500").body("emails", hasSize(50));
        poll("count=30").body("emails", hasSize(30));
        assertThat(api.subjects(address, 55)).isEqualTo(subjects);
    }

    @Test
    void twoMailsOfOneSecondAreToldApartInBothSpellings() {
        deliver("One", "Two");
        String next = poll("limit=1")
                .body("emails.subject", contains("One"))
                .extract()
                .path("next_since");

        poll("since=" + next).body("emails.subject", contains("Two"));
        poll("since=" + next.substring(0, 13) + "-" + next.substring(13)).body("emails.subject", contains("Two"));
    }

    @Test
    void sinceTakesSecondsAndMilliseconds() {
        deliver("One");
        Instant stored = Instant.parse(poll("").extract().path("emails[0].created_at"));

        poll("since=" + stored.getEpochSecond()).body("emails", hasSize(1));
        poll("since=" + stored.toEpochMilli()).body("emails", hasSize(1));
        poll("since=" + (stored.toEpochMilli() + 1) + "&timeout=0").statusCode(204);
    }

    @Test
    void countHoldsForMoreAndGivesWhatThereIsAtTheTimeOut() {
        deliver("One");
        var waiting = api.begin("/v1/inbox/" + address + "?count=2");
        mailyard.send(address, Mails.titled("Two"));

        assertThat(waiting.join().body()).contains("\"One\"", "\"Two\"");
        poll("count=3&timeout=0.5").statusCode(200).body("emails", hasSize(2));
    }

    @Test
    void filtersMatchASubstringInAnyCaseAndHaveNoWildcards() {
        mailyard.send(address, Mails.from("Bank <no+reply@bank.test>", "Ihre BESTÄTIGUNG; 100%"));
        mailyard.send(address, Mails.from("Shop <news@shop.test>", "1000 offers"));
        api.follow(address, 2);

        for (String query : List.of(
                "from=BANK.test",
                "from=no+reply@bank.test",
                "subject=best%C3%A4tigung",
                "subject=100%25",
                "subject=g;+1")) {
            poll(query).statusCode(200).body("emails.from_name", contains("Bank"));
        }
        poll("from=shop&subject=OFFERS").body("emails.from_name", contains("Shop"));
    }

    @Test
    void aTagNarrowsTheInboxAndIsKept() {
        String tagged = address.replace("@", "+Shop@");
        mailyard.send(address, Mails.titled("Plain"));
        mailyard.send(tagged.toUpperCase(Locale.ROOT).replace("SHOP", "Shop"), Mails.titled("Tagged"));

        assertThat(api.subjects(address, 2)).containsExactly("Plain", "Tagged");
        for (String spelling : List.of(
                tagged,
                tagged.replace("+", "%2B").replace("@", "%40"),
                "%20" + tagged.toUpperCase(Locale.ROOT) + "./")) {
            api.get("/v1/inbox/" + spelling).then().body("emails.tag", contains("Shop"));
        }
    }

    @Test
    void anInternationalDomainIsOneInboxInBothForms() {
        String name = Mails.name();
        mailyard.send(name + "@bücher.test", Mails.titled("Unicode"));
        mailyard.send(name + "@xn--bcher-kva.test", Mails.titled("ASCII"));

        assertThat(api.subjects(name + "@b%C3%BCcher.test", 2)).containsExactly("Unicode", "ASCII");
    }

    @ParameterizedTest
    @CsvSource({
        "since=yesterday, since must be",
        "count=0, count must be",
        "count=51, count can be at most 50",
        "limit=-1, limit must be",
        "limit=ten, limit must be",
        "timeout=-1, timeout must be",
        "timeout=soon, timeout must be",
        "subject=%00, %00"
    })
    void aBadParameterIsNamed(String query, String cause) {
        poll(query).statusCode(400).body("error", equalTo("invalid_request"), "message", containsString(cause));
    }

    @Test
    void anAddressThatCannotGetMailHereIsRefusedAtOnce() {
        api.get("/v1/inbox/nobody").then().statusCode(400).body("message", containsString("no @"));
        api.get("/v1/inbox/a@elsewhere.test").then().statusCode(404).body("error", equalTo("not_found"));
    }

    private void deliver(String... subjects) {
        for (String subject : subjects) {
            mailyard.send(address, Mails.titled(subject));
        }
        api.follow(address, subjects.length);
    }

    private ValidatableResponse poll(String query) {
        return api.get("/v1/inbox/" + address + (query.isEmpty() ? "" : "?" + query))
                .then();
    }

    @Test
    void toAndBodyNarrowAWaitPastManyOtherMails() {
        var server = Installations.standalone();
        Api api = server.operator();
        String inbox = Mails.address();
        server.send(inbox, "To: Team <list@x.test>\r\nSubject: First\r\n\r\nThe NEEDLE is here.\r\n");
        server.sendCopies(inbox, 120, Mails.titled("Hay"));
        var wait = api.begin("/v1/inbox/" + inbox + "?count=2&body=needle+is");
        server.send(
                inbox, "Subject: Second\r\nContent-Type: text/html\r\n\r\n<p>The <b>needle</b>\r\nis here.</p>\r\n");

        assertThat(Api.json(wait.join().body()).findValuesAsText("subject")).containsExactly("First", "Second");
        assertThat(api.read("/v1/inbox/" + inbox + "?to=TEAM").findValuesAsText("subject"))
                .containsExactly("First");
        assertThat(api.read("/v1/inbox/" + inbox + "?to=" + inbox.replace("@", "+77@"))
                        .findValuesAsText("tag"))
                .containsExactly("77");
    }
}

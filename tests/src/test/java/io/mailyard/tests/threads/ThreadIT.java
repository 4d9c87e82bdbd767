package io.mailyard.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Postgres;
import io.restassured.path.json.JsonPath;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ThreadIT {
    static final Map<Character, String> HEADERS = Map.of(
            'a', "Message-ID: <a@x.test>",
            'b', "Message-ID: <b@x.test>\nIn-Reply-To: <a@x.test>",
            'c', "Message-ID: <c@x.test>\nIn-Reply-To: <b@x.test>",
            'd', "Message-ID: <d@x.test>\nReferences: <b@x.test>\n <c@x.test>",
            'x', "Message-ID: <x@x.test>");

    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();
    final String inbox = api.make("/v1/me/mailboxes", Map.of()).get("address");

    @Test
    void twoThreadsThatTurnOutToBeOneAreMerged() {
        String order = "cadb";
        List<Object> announced = new ArrayList<>();
        for (char letter : (order + "x").toCharArray()) {
            send(inbox, letter);
            announced.add(api.follow(inbox, announced.size() + 1)
                    .get(announced.size())
                    .get("thread_id"));
        }

        api.get("/v1/inbox/" + inbox + "/threads")
                .then()
                .body("threads.email_count", contains(1, 4))
                .body("threads.subject", contains("x", order.substring(0, 1)))
                .body("threads.latest.subject", contains("x", order.substring(3)));
        // Also by an id that was given out before two threads turned out to be one.
        for (Object id : announced.subList(0, 4)) {
            api.get("/v1/threads/" + id)
                    .then()
                    .body("id", equalTo(announced.get(0)))
                    .body("emails.subject", equalTo(List.of(order.split("", 4))))
                    .body("emails.reply_text", everyItem(equalTo("Your login code is 731904.")));
        }
    }

    @Test
    void eachInboxHasThreadsOfItsOwn() {
        String other = Mails.address();
        send(inbox, 'a');
        send(other, 'b');

        Object thread = api.follow(other, 1).get(0).get("thread_id");
        assertThat(api.follow(inbox, 1).get(0).get("thread_id")).isNotEqualTo(thread);
        api.get("/v1/threads/" + thread).then().body("emails.subject", contains("b"));
    }

    @Test
    void blockedMailJoinsNoThreadAndLinksNone() {
        api.make("/v1/me/mailboxes/" + inbox + "/rules", Map.of("action", "block", "match", "b@x.test"));
        "abc".chars().forEach(letter -> send(inbox, (char) letter));
        api.follow(inbox, 2);

        api.get("/v1/inbox/" + inbox + "/threads").then().body("threads.subject", contains("c", "a"));
    }

    @Test
    void threadsAndTheirEmailsComeInPagesAndGoWithTheirLastEmail() {
        "axb".chars().forEach(letter -> send(inbox, (char) letter));
        var emails = api.follow(inbox, 3);
        String thread = "/v1/threads/" + emails.get(0).get("thread_id");

        JsonPath newest = api.get("/v1/inbox/" + inbox + "/threads?limit=1").jsonPath();
        assertThat(newest.getList("threads.unread_count")).containsExactly(2);
        api.get("/v1/inbox/" + inbox + "/threads?limit=1&before=" + newest.get("next_before"))
                .then()
                .body("threads.subject", contains("x"), "next_before", nullValue());
        api.get(thread + "?before=" + api.get(thread + "?limit=1").path("next_before"))
                .then()
                .body("emails.subject", contains("a"), "email_count", equalTo(2));

        api.delete("/v1/email/" + emails.get(0).get("id"));
        api.get(thread).then().body("emails.subject", contains("b"));
        api.delete("/v1/email/" + emails.get(2).get("id"));
        api.get(thread).then().statusCode(404);
        assertThat(postgres()
                        .number(
                                "select count(*) from mailbox.thread_keys where email_id = ?",
                                emails.get(2).get("id")))
                .isZero();
    }

    @Test
    void mailFromBeforeThreadsIsThreadedAndIndexed() {
        send(inbox, 'd');
        send(inbox, 'b');
        api.follow(inbox, 2);
        api.get("/v1/me/search?q=login&address=" + inbox).then().statusCode(200);

        postgres().run("""
                with old as (
                    update mailbox.emails set thread_id = null, thread_keys = default, codes = default
                    where address = ? returning id),
                unkeyed as (delete from mailbox.thread_keys where email_id in (select id from old))
                delete from mailbox.search_words where email_id in (select id from old)""", inbox);

        await().untilAsserted(() -> api.get("/v1/inbox/" + inbox + "/threads")
                .then()
                .body("threads.email_count", contains(2), "threads[0].latest.codes", contains("731904")));
        api.get("/v1/me/search?q=login&address=" + inbox).then().body("emails", hasSize(2));
    }

    private Postgres postgres() {
        return mailyard.servers().postgres();
    }

    private void send(String to, char letter) {
        mailyard.send(
                to,
                Mails.crlf("From: %s@x.test\nSubject: %s\n%s\n\nYour login code is 731904.\n"
                        .formatted(letter, letter, HEADERS.get(letter))));
    }
}

package io.mailyard.tests.logs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.Smtp;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MailLogIT {
    static final String LOG = "/v1/me/mail-log";
    static final String WHOLE_LOG = "/v1/admin/mail-log";

    final Mailyard mailyard = Installations.standalone();
    final Account owner = mailyard.account("unlimited");
    final Api api = owner.session();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final String mailbox = "/v1/me/mailboxes/" + address;

    /** Its refusals count apart from those of other tests. */
    final String client = "198.51.100." + ThreadLocalRandom.current().nextInt(1, 255);

    @Test
    void theIdInThe250FindsAMailThatHasExpiredAndTheLogHoldsNothingOfItsContent() {
        api.patch(mailbox, Map.of("retention_seconds", 1)).then().statusCode(200);
        String messageId = Mails.name() + "+x@shop.test";

        String reply = mailyard.offer(
                address.replace("@", "+Tag@"), "Message-ID: <" + messageId + ">\r\n" + Mails.titled("Top secret"));

        String transaction = reply.replace("250 2.0.0 Accepted as ", "");
        List<JsonNode> entries = api.entries(LOG + "?transaction_id=" + transaction, 2);
        assertThat(fields(entries, "outcome")).containsExactly("expired", "stored");
        assertThat(entries).allSatisfy(entry -> {
            assertThat(entry.get("address").asText()).isEqualTo(address.replace("@", "+Tag@"));
            assertThat(entry.get("envelope_from").asText()).isEqualTo(Mails.SENDER);
            assertThat(entry.get("client_ip").asText()).isEqualTo("127.0.0.1");
            assertThat(entry.get("message_id").asText()).isEqualTo("<" + messageId + ">");
            assertThat(entry.toString()).doesNotContain("Top secret", "Hello");
        });
        api.get("/v1/email/" + entries.get(0).get("email_id").asText()).then().statusCode(410);
        assertThat(mailyard.operator().entries(WHOLE_LOG + "?message_id=" + messageId, 0))
                .isEqualTo(entries);
        assertThat(api.entries(
                        LOG + "?from=SHOP.test&outcome=Stored&since="
                                + entries.get(1).get("at").asText(),
                        0))
                .containsExactly(entries.get(1));
        assertThat(api.entries(LOG + "?before=" + entries.get(1).get("at").asText(), 0))
                .isEmpty();
        assertThat(api.entries(LOG + "?from=other.test", 0)).isEmpty();
    }

    @Test
    void aRefusalShowsWithItsReplyInTheLogOfTheAddressInTheServersLogAndInAMetric() {
        String nobody = Mails.name() + "@mailyard.test";
        String looping = offer(address, "Received: x\r\n".repeat(51) + Mails.titled("Loop"));
        api.patch(mailbox, Map.of("status", "paused")).then().statusCode(200);
        String paused = offer(address, Mails.titled("Paused"));
        String unknown = offer(nobody, Mails.titled("Lost"));

        List<JsonNode> entries = api.entries(LOG + "?address=" + address, 2);
        assertThat(fields(entries, "outcome")).containsExactly("deferred", "refused");
        assertThat(fields(entries, "detail")).containsExactly(paused, looping);
        assertThat(fields(entries, "client_ip")).containsOnly(client);
        assertThat(fields(mailyard.operator().entries(WHOLE_LOG + "?address=" + nobody, 1), "detail"))
                .containsExactly(unknown)
                .containsExactly("550 5.1.1 No such mailbox.");
        assertThat(mailyard.log("standalone"))
                .contains("client=" + client + " from=<" + Mails.SENDER + "> to=<" + nobody + ">: 550");
        assertThat(Management.of(mailyard).value("mailyard_mail_refused_total{code=\"554\"}"))
                .isPositive();

        api.make("/v1/me/mailboxes", Map.of("local_part", nobody.split("@", 2)[0]));
        assertThat(api.entries(LOG + "?address=" + nobody, 0))
                .as("from before the mailbox")
                .isEmpty();
    }

    @Test
    void aBlockedMailNamesItsRuleAndIsReleasedOnceToThoseWhoWaitPastIt() {
        var receiver = new Receiver();
        api.make("/v1/webhooks", Map.of("url", receiver.url()));
        api.make(mailbox + "/rules", Map.of("action", "block", "match", "spam.test"));
        mailyard.send(address, "In-Reply-To: <a@x.test>\r\n" + Mails.from("ann@spam.test", "Wanted after all"));
        mailyard.send(address, "Message-ID: <a@x.test>\r\n" + Mails.titled("Later"));
        JsonNode later = api.read("/v1/inbox/" + address);
        JsonNode blocked = api.entries(LOG + "?outcome=blocked", 1).get(0);
        assertThat(blocked.get("detail").asText()).isEqualTo("The rule that blocks spam.test matched.");
        var waiting = api.begin(
                "/v1/inbox/" + address + "?since=" + later.get("next_since").asText());
        String id = blocked.get("email_id").asText();

        assertThat(Crowd.statuses(4, i -> api.send("POST", "/v1/email/" + id + "/release", Map.of())))
                .isEqualTo(Map.of(200, 1L, 409, 3L));

        JsonNode released = Api.json(waiting.join().body()).at("/emails/0");
        assertThat(released.get("id").asText()).isEqualTo(id);
        assertThat(released.get("thread_id")).isEqualTo(later.at("/emails/0/thread_id"));
        api.get("/v1/email/" + id).then().body("blocked", equalTo(false));
        api.get("/v1/me/search?q=wanted").then().body("emails[0].id", equalTo(id));
        mailyard.send(address, Mails.titled("Last"));
        receiver.post(3);
        assertThat(receiver.posts())
                .extracting(post -> post.json().getString("data.subject"))
                .containsExactlyInAnyOrder("Later", "Wanted after all", "Last");
        assertThat(fields(
                        api.entries(
                                LOG + "?transaction_id="
                                        + blocked.get("transaction_id").asText(),
                                0),
                        "outcome"))
                .containsExactly("stored", "blocked");
    }

    @Test
    void noTokenReadsAnEntryOutsideItsScope() {
        String workspace = owner.newWorkspace();
        Api workspaceKey = owner.newWorkspaceKey(workspace);
        String inTeam = workspaceKey.make("/v1/me/mailboxes", Map.of()).get("address");
        String beside = workspaceKey.make("/v1/me/mailboxes", Map.of()).get("address");
        Api mailboxKey = mailyard.as(
                api.make("/v1/me/mailboxes/" + inTeam + "/keys", Map.of()).get("token"));
        String catchAll = "any@" + owner.newVerifiedDomain();
        String disposable = Mails.address();
        Api stranger = mailyard.account("unlimited").session();
        List<String> all = List.of(address, inTeam, beside, catchAll, disposable, "postmaster@temp.mailyard.test");
        String reply;
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            reply = smtp.send(Mails.SENDER, all, Mails.titled("For all"));
        }
        String transaction = "?transaction_id=" + reply.substring(reply.lastIndexOf(' ') + 1);
        assertThat(fields(mailyard.operator().entries(WHOLE_LOG + transaction, all.size()), "address"))
                .hasSameElementsAs(all);

        Api anonymous = mailyard.anonymous();
        assertThat(anonymous.entries(LOG + "?address=" + disposable, 0)).hasSize(1);
        Stream.of(transaction, "?address=" + address, "?address=" + all.get(5))
                .forEach(query -> anonymous.get(LOG + query).then().statusCode(403));
        Map.of(
                        api,
                        all.subList(0, 4),
                        workspaceKey,
                        all.subList(1, 3),
                        mailboxKey,
                        all.subList(1, 2),
                        stranger,
                        List.<String>of())
                .forEach((token, own) -> {
                    assertThat(fields(token.entries(LOG, 0), "address")).containsExactlyInAnyOrderElementsOf(own);
                    assertThat(fields(token.entries(LOG + transaction, 0), "address"))
                            .containsExactlyInAnyOrderElementsOf(own);
                    for (String named : all) {
                        assertThat(token.entries(LOG + "?address=" + named, 0))
                                .as(named)
                                .hasSize(own.contains(named) || named.equals(disposable) ? 1 : 0);
                    }
                });
    }

    @Test
    void aSendIsLoggedForItsSenderAndTheRecipientLearnsNothingOfTheSendersClient() {
        Api other = mailyard.account("unlimited").session();
        String to = other.make("/v1/me/mailboxes", Map.of()).get("address");

        String id = api.post("/v1/inbox/" + address + "/send", Map.of("to", to, "subject", "Hi"))
                .path("id");
        other.delete("/v1/email/" + other.firstId(to)).then().statusCode(204);

        List<JsonNode> sent = api.entries(LOG + "?transaction_id=" + id, 0);
        assertThat(fields(sent, "outcome")).containsExactly("delivered", "sent");
        assertThat(fields(sent, "address")).containsOnly(to);
        api.delete(mailbox).then().statusCode(204);
        assertThat(api.entries(LOG + "?address=" + address, 0)).containsAll(sent);
        assertThat(fields(other.entries(LOG, 0), "outcome")).containsExactly("deleted", "stored");
        assertThat(fields(other.entries(LOG, 0), "client_ip")).containsOnly("null");
    }

    @Test
    void aFloodOfRefusalsIsCountedAndOnlyItsStartIsLogged() {
        String victim = Mails.name() + "@mailyard.test";
        try (var smtp = Smtp.proxied(mailyard.smtpPort(), "203.0.113.77")) {
            smtp.command("MAIL FROM:<flood@spam.test>");
            IntStream.range(0, 1_500)
                    .forEach(i ->
                            assertThat(smtp.command("RCPT TO:<" + victim + ">")).startsWith("550"));
        }

        mailyard.operator().entries(WHOLE_LOG + "?limit=500&address=" + victim, 100);
        // A minute may have ended meanwhile.
        assertThat(Management.of(mailyard).value("mailyard_mail_log_omitted_total"))
                .isGreaterThanOrEqualTo(900);
        await().atMost(Duration.ofSeconds(60))
                .until(() -> mailyard.operator()
                        .read(WHOLE_LOG + "?limit=500&outcome=refused")
                        .toString()
                        .contains("more refusals were left out"));
    }

    @Test
    void pagesFollowEachOtherAndABadParameterIsNamed() {
        mailyard.sendCopies(address, 5, Mails.titled("Five"));
        List<JsonNode> all = api.entries(LOG, 5);

        JsonNode first = api.read(LOG + "?limit=3");
        JsonNode second =
                api.read(LOG + "?limit=3&before=" + first.get("next_before").asText());

        assertThat(first.get("entries")).containsExactlyElementsOf(all.subList(0, 3));
        assertThat(second.get("entries")).containsExactlyElementsOf(all.subList(3, 5));
        assertThat(second.get("next_before").isNull()).isTrue();
        for (String name : List.of("outcome", "transaction_id", "since", "before", "limit", "address")) {
            api.get(LOG + "?" + name + "=nonsense").then().statusCode(400).body("message", containsString(name));
        }
    }

    private String offer(String to, String raw) {
        try (var smtp = Smtp.proxied(mailyard.smtpPort(), client)) {
            return smtp.send(Mails.SENDER, List.of(to), raw);
        }
    }

    static List<String> fields(List<JsonNode> entries, String name) {
        return entries.stream().map(entry -> entry.get(name).asText()).toList();
    }
}

package io.mailyard.tests.vendors;

import static io.mailyard.tests.vendors.InkboxClient.mailboxOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.vendors.InkboxClient.Shape;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A whole program of an Inkbox user. {@link InkboxIT} has the mailboxes and their rules. */
class InkboxMailIT {
    static final String SUBSCRIPTIONS = "/api/v1/webhooks/subscriptions";
    static final Map<String, String> FILE =
            Map.of("filename", "a b.txt", "content_type", "text/plain", "content_base64", "VGVu");

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.newUserToken();
    final InkboxClient client = new InkboxClient(api);
    final JsonNode ann = client.newIdentity();
    final JsonNode bob = client.newIdentity();

    @Test
    void twoAgentsCorrespondAndTheMailIsTheSameInV1() {
        Receiver receiver = new Receiver();
        JsonNode subscription = subscribe(bob, receiver, "message.received");
        String copied = Mails.address();
        JsonNode sent = client.post(
                Shape.MESSAGE,
                mailboxOf(ann) + "/messages",
                Map.of(
                        "recipients",
                        Map.of(
                                "to",
                                List.of(address(bob)),
                                "cc",
                                List.of(copied),
                                "bcc",
                                List.of("hidden@temp.mailyard.test")),
                        "subject",
                        "Offer",
                        "body_text",
                        "Ten euros.",
                        "attachments",
                        List.of(FILE, FILE)));
        assertThat(sent.get("status").asText()).isEqualTo("delivered");

        Receiver.Post post = receiver.post(1);
        client.contract().checkPost("inkbox.subscription.event", post);
        assertThat(isSignedWith(subscription.get("signing_key").asText(), post)).isTrue();
        JsonNode event = Api.json(post.body());
        assertThat(event.get("id").asText()).startsWith("evt_");
        assertThat(event.at("/data/message/body").asText()).startsWith("Ten euros.");
        assertThat(event.at("/data/message/bcc_addresses").isNull()).isTrue();

        JsonNode listed =
                client.page(Shape.MESSAGE, mailboxOf(bob) + "/messages").get(0);
        String path = mailboxOf(bob) + "/messages/" + listed.get("id").asText();
        assertThat(listed.get("id")).isEqualTo(event.at("/data/message/id"));
        assertThat(listed.get("is_read").asBoolean()).isFalse();
        JsonNode detail = client.get(Shape.DETAIL, path);
        assertThat(detail.get("is_read").asBoolean()).isTrue();
        assertThat(detail.get("reply_all_recipients").toString())
                .isEqualTo("{\"to\":[\"" + address(ann) + "\"],\"cc\":[\"" + copied + "\"]}");
        assertThat(detail.get("attachment_metadata").findValuesAsText("filename"))
                .containsExactly("a b.txt", "a b-2.txt");
        String link = client.get(Shape.LINK, path + "/attachments/a%20b-2.txt?redirect=false")
                .get("url")
                .asText();
        assertThat(new Api("", null).download(link)).asString().isEqualTo("Ten");
        assertThat(client.patch(Shape.MESSAGE, path, Map.of("is_starred", true))
                        .get("is_starred")
                        .asBoolean())
                .isTrue();

        JsonNode ours = api.read("/v1/email/" + listed.get("id").asText());
        assertThat(ours.get("message_id")).isEqualTo(sent.get("message_id"));
        assertThat(ours.get("text_body")).isEqualTo(detail.get("body_text"));
        assertThat(List.of(ours.get("read").asBoolean(), ours.get("starred").asBoolean()))
                .containsOnly(true);

        JsonNode reply = client.post(
                Shape.MESSAGE,
                mailboxOf(bob) + "/messages",
                Map.of(
                        "recipients",
                        to(ann),
                        "subject",
                        "Re: Offer",
                        "in_reply_to_message_id",
                        listed.get("message_id").asText()));
        JsonNode toAll = client.post(Shape.MESSAGE, path + "/reply-all", Map.of("body_text", "Agreed."));
        assertThat(List.of(reply.get("thread_id"), toAll.get("thread_id"))).containsOnly(listed.get("thread_id"));
        assertThat(toAll.get("cc_addresses")).isEqualTo(detail.at("/reply_all_recipients/cc"));
        client.awaitPage(Shape.MESSAGE, mailboxOf(ann) + "/messages?direction=inbound", 2);
        JsonNode thread = client.get(
                Shape.THREAD,
                mailboxOf(ann) + "/threads/" + sent.get("thread_id").asText());
        assertThat(Shape.MESSAGE.checkEach(thread.get("messages")))
                .extracting(one -> one.get("direction").asText())
                .containsExactly("outbound", "inbound", "inbound");
        assertThat(client.get(
                                Shape.DETAIL,
                                mailboxOf(ann) + "/messages/" + sent.get("id").asText())
                        .at("/bcc_addresses/0")
                        .asText())
                .isEqualTo("hidden@temp.mailyard.test");
        assertThat(client.page(Shape.MESSAGE, mailboxOf(ann) + "/search?q=agreed"))
                .hasSize(1);

        client.refused(
                404,
                "DELETE " + mailboxOf(ann) + "/messages/" + listed.get("id").asText(),
                Map.of());
        api.delete("/api/v1/mail" + path).then().statusCode(204);
        api.get("/v1/email/" + listed.get("id").asText()).then().statusCode(404);
    }

    @Test
    void aForwardStartsAThreadAndQuotesOrWrapsTheMail() {
        Receiver receiver = new Receiver();
        subscribe(ann, receiver, "message.forwarded");
        mailyard.send(address(ann), Mails.withFile(new byte[] {'a'}));
        JsonNode original =
                client.awaitPage(Shape.MESSAGE, mailboxOf(ann) + "/messages", 1).get(0);
        String forward = mailboxOf(ann) + "/messages/" + original.get("id").asText() + "/forward";

        for (var way : Map.<Map<String, ?>, List<String>>of(
                        Map.of("recipients", to(bob)), List.of("application/octet-stream"),
                        Map.of(
                                        "recipients",
                                        to(bob),
                                        "include_original_attachments",
                                        false,
                                        "additional_attachments",
                                        List.of(FILE)),
                                List.of("text/plain"),
                        Map.of("recipients", Map.of("bcc", List.of(address(bob))), "mode", "wrapped"),
                                List.of("message/rfc822"))
                .entrySet()) {
            JsonNode sent = client.post(Shape.MESSAGE, forward, way.getKey());
            assertThat(sent.get("subject").asText()).isEqualTo("Fwd: A file");
            assertThat(sent.get("thread_id")).isNotEqualTo(original.get("thread_id"));
            assertThat(client.get(
                                    Shape.DETAIL,
                                    mailboxOf(ann) + "/messages/"
                                            + sent.get("id").asText())
                            .findValuesAsText("content_type"))
                    .isEqualTo(way.getValue());
        }
        assertThat(receiver.post(3).json().getString("event_type")).isEqualTo("message.forwarded");
    }

    @Test
    void whatMailyardWillNotDoIsRefusedByNameAndNothingIsSent() {
        String send = "POST " + mailboxOf(ann) + "/messages";
        assertThat(client.refused(422, send, Map.of("recipients", to(bob), "subject", "Hi", "track_opens", true)))
                .contains("track_opens");
        assertThat(client.refused(422, send, Map.of("recipients", to(bob), "subject", "Hi", "text", "Hi")))
                .contains("body_text");
        assertThat(client.refused(
                        422,
                        send,
                        Map.of(
                                "recipients",
                                to(bob),
                                "subject",
                                "Hi",
                                "attachments",
                                List.of(Map.of("url", "http://127.0.0.1/a")))))
                .contains("url");
        assertThat(client.refused(
                        422, "POST " + SUBSCRIPTIONS, Map.of("context_config", Map.of("email", Map.of("count", 3)))))
                .contains("context_config");
        client.refused(
                404,
                send,
                Map.of("recipients", to(bob), "subject", "Hi", "in_reply_to_message_id", "<unknown@x.test>"));
        assertThat(api.total(address(ann))).isZero();
    }

    @Test
    void listsPagePastTheirLargestPageAndAreNarrowedByDay() {
        mailyard.sendCopies(address(ann), 101, Mails.titled("Many"));
        api.awaitTotal(address(ann), 101);

        for (var list :
                Map.of("/messages", Shape.MESSAGE, "/threads", Shape.THREAD).entrySet()) {
            String path = mailboxOf(ann) + list.getKey() + "?limit=100";
            JsonNode first = client.get(Shape.PAGE, path);
            JsonNode second = client.get(
                    Shape.PAGE, path + "&cursor=" + first.get("next_cursor").asText());
            assertThat(List.of(
                            first.get("has_more").asBoolean(),
                            second.get("has_more").asBoolean()))
                    .containsExactly(true, false);
            assertThat(Stream.of(first, second)
                            .flatMap(page -> list.getValue().checkEach(page.get("items")).stream())
                            .map(one -> one.get("id"))
                            .distinct())
                    .hasSize(101);
        }
        String newest = mailboxOf(ann) + "/messages?limit=1";
        LocalDate day = Instant.parse(client.page(Shape.MESSAGE, newest)
                        .get(0)
                        .get("created_at")
                        .asText())
                .atOffset(ZoneOffset.ofHours(9))
                .toLocalDate();
        assertThat(client.page(Shape.MESSAGE, newest + "&tz=Asia/Tokyo&start_datetime=" + day + "&end_datetime=" + day))
                .hasSize(1);
        assertThat(client.page(Shape.MESSAGE, newest + "&tz=Asia/Tokyo&start_datetime=" + day.plusDays(1)))
                .isEmpty();
    }

    @Test
    void aThreadMovesBetweenFoldersAndBlockedMailHasItsOwn() {
        String rules = "/api/v1/identities/" + ann.get("agent_handle").asText() + "/mail-contact-rules";
        JsonNode rule = client.post(
                Shape.RULE, rules, Map.of("action", "block", "match_type", "domain", "match_target", "spam.test"));
        String threads = mailboxOf(ann) + "/threads";
        mailyard.send(address(ann), Mails.from("any@spam.test", "Unwanted"));
        mailyard.send(address(ann), Mails.titled("Wanted"));
        String wanted =
                client.awaitPage(Shape.THREAD, threads, 1).get(0).get("id").asText();
        String blocked = client.page(Shape.THREAD, threads + "?folder=blocked")
                .get(0)
                .get("id")
                .asText();

        assertThat(client.patch(Shape.THREAD, threads + "/" + wanted, Map.of("folder", "archive"))
                        .get("folder")
                        .asText())
                .isEqualTo("archive");
        assertThat(api.read("/v1/threads/" + wanted).get("folder").asText()).isEqualTo("archive");
        assertThat(client.page(Shape.THREAD, threads + "?folder=inbox")).isEmpty();
        assertThat(client.call(200, "GET " + threads + "/folders", Map.of()).toString())
                .isEqualTo("[\"archive\",\"blocked\"]");
        client.refused(422, "PATCH " + threads + "/" + wanted, Map.of("folder", "blocked"));
        agentKey(ann).refused(403, "PATCH " + threads + "/" + blocked, Map.of("folder", "inbox"));
        assertThat(client.patch(Shape.THREAD, threads + "/" + blocked, Map.of("folder", "spam"))
                        .get("folder")
                        .asText())
                .isEqualTo("spam");
        client.call(204, "DELETE " + threads + "/" + wanted, Map.of());
        assertThat(client.call(200, "GET " + threads + "/folders", Map.of()).toString())
                .isEqualTo("[\"spam\"]");

        client.post(
                Shape.RULE,
                rules,
                Map.of("action", "allow", "match_type", "exact_email", "match_target", "ann@spam.test"));
        client.patch(Shape.RULE, rules + "/" + rule.get("id").asText(), Map.of("status", "paused"));
        for (String query : List.of(
                "?action=block",
                "?match_type=domain",
                "?offset=1&limit=1",
                "?action=block&agent_identity_id=" + ann.get("id").asText())) {
            assertThat(Shape.RULE.checkEach(client.call(200, "GET /api/v1/mail/contact-rules" + query, Map.of())))
                    .extracting(one -> one.get("id"))
                    .containsExactly(rule.get("id"));
        }
    }

    @Test
    void eachAttemptIsADeliveryAndAReplayIsSignedWithTheIdentitysNewKey() {
        String key = "/api/v1/identities/" + ann.get("agent_handle").asText() + "/signing-key";
        assertThat(client.get(Shape.KEY_STATUS, key).get("configured").asBoolean())
                .isFalse();
        Receiver receiver = new Receiver(500);
        String id = subscribe(ann, receiver, "message.received").get("id").asText();
        assertThat(subscribe(ann, new Receiver(), "message.bounced").has("signing_key"))
                .isFalse();
        assertThat(client.get(Shape.KEY_STATUS, key).get("configured").asBoolean())
                .isTrue();
        assertThat(client.get(Shape.KEY_STATUS, "/api/v1/signing-keys")
                        .get("configured")
                        .asBoolean())
                .isFalse();
        assertThat(Shape.SUBSCRIPTION.checkEach(
                        client.call(200, "GET " + SUBSCRIPTIONS + "?event_type=message.received", Map.of())
                                .get("subscriptions")))
                .hasSize(1);

        mailyard.send(address(ann), Mails.titled("Hello"));
        JsonNode failed = deliveries("success=false", 1).get(0);
        assertThat(deliveries("event_type=message.received", 2))
                .extracting(one -> one.get("response_status").asInt())
                .containsExactly(204, 500);
        assertThat(failed.get("request_payload").asText())
                .isEqualTo(receiver.post(1).body());
        assertThat(failed.get("event_id").asText())
                .isEqualTo(receiver.post(1).json().getString("id"));

        String rotated =
                client.post(Shape.SIGNING_KEY, key, Map.of()).get("signing_key").asText();
        String replay = "POST /api/v1/webhooks/deliveries/" + failed.get("id").asText() + "/replay";
        JsonNode queued = Shape.DELIVERY.check(client.call(200, replay, Map.of()));
        assertThat(isSignedWith(rotated, receiver.post(3))).isTrue();
        JsonNode logged = deliveries("subscription_id=" + id, 3).get(0);
        assertThat(List.of(logged.get("id"), logged.get("event_id")))
                .containsExactly(queued.get("id"), failed.get("event_id"));
        assertThat(logged.get("is_replay").asBoolean()).isTrue();
        assertThat(deliveries("offset=2", 1)).containsExactly(failed);

        client.patch(Shape.SUBSCRIPTION, SUBSCRIPTIONS + "/" + id, Map.of("event_types", List.of("message.sent")));
        client.refused(409, replay, Map.of());
        client.call(204, "DELETE " + SUBSCRIPTIONS + "/" + id, Map.of());
        client.refused(404, "GET " + SUBSCRIPTIONS + "/" + id, Map.of());
    }

    @Test
    void anAgentsKeyReadsItsOwnIdentityAndOnlyAnSdksMailboxGoesWithIt() {
        String own = "/api/v1/identities/" + ann.get("agent_handle").asText();
        InkboxClient agent = agentKey(ann);
        assertThat(address(ann)).isEqualTo(ann.get("agent_handle").asText() + "@mailyard.test");
        JsonNode who = agent.get(Shape.WHOAMI, "/api/whoami");
        assertThat(List.of(who.get("scope").asText(), who.get("description").asText()))
                .containsExactly("agent_identity:" + ann.get("id").asText(), "For tests");
        assertThat(client.get(Shape.WHOAMI, "/api/whoami").get("auth_subtype").asText())
                .isEqualTo("api_key.admin_scoped");

        client.patch(
                Shape.IDENTITY,
                own,
                Map.of("display_name", "Ann", "description", "Sells.", "mail_filter_mode", "whitelist"));
        JsonNode read = agent.get(Shape.IDENTITY, own);
        assertThat(Stream.of("/description", "/mailbox/display_name", "/mailbox/filter_mode")
                        .map(field -> read.at(field).asText()))
                .containsExactly("Sells.", "Ann", "whitelist");
        agent.refused(404, "GET /api/v1/identities/" + bob.get("agent_handle").asText(), Map.of());

        JsonNode byHand = client.post(
                Shape.IDENTITY, "/api/v1/identities", Map.of("agent_handle", "by-hand", "mailbox", Map.of()));
        client.call(204, "DELETE " + own, Map.of());
        client.call(204, "DELETE /api/v1/identities/by-hand", Map.of());
        client.refused(404, "GET " + mailboxOf(ann), Map.of());
        client.get(Shape.MAILBOX, mailboxOf(byHand));
        assertThat(mailyard.offer(address(ann), Mails.titled("Late"))).startsWith("550");
    }

    @Test
    void newMailboxesAreMadeOnTheDefaultDomain() {
        String domain = account.newVerifiedDomain();
        api.make("/v1/domains", Map.of("domain", "pending." + domain));
        client.refused(404, "POST /api/v1/domains/pending." + domain + "/set-default", Map.of());

        assertThat(client.call(200, "POST /api/v1/domains/" + domain + "/set-default", Map.of())
                        .get("default_domain")
                        .asText())
                .isEqualTo(domain);
        assertThat(Shape.DOMAIN.checkEach(api.read("/api/v1/domains/?status=verified")))
                .extracting(one -> one.get("is_default").asBoolean())
                .containsExactly(true);
        assertThat(address(client.newIdentity())).endsWith("@" + domain);

        assertThat(client.call(200, "POST /api/v1/domains/mailyard.test/set-default", Map.of())
                        .get("default_domain")
                        .isNull())
                .isTrue();
        assertThat(address(client.newIdentity())).endsWith("@mailyard.test");
    }

    @Test
    void aMailboxThatReplacedTheSdksOutlivesTheIdentity() {
        String handle = ann.get("agent_handle").asText();
        client.call(204, "DELETE " + mailboxOf(ann), Map.of());
        JsonNode later = client.post(Shape.MAILBOX, "/mailboxes", Map.of("agent_handle", handle));

        client.call(204, "DELETE /api/v1/identities/" + handle, Map.of());

        assertThat(client.get(Shape.MAILBOX, mailboxOf(later)).get("id")).isEqualTo(later.get("id"));
    }

    private InkboxClient agentKey(JsonNode identity) {
        JsonNode made = client.call(
                201,
                "POST /api/v1/api-keys",
                Map.of(
                        "label",
                        "Agent",
                        "description",
                        "For tests",
                        "scoped_identity_id",
                        identity.get("id").asText()));
        assertThat(made.get("api_key").asText())
                .endsWith(
                        Shape.KEY_RECORD.check(made.get("record")).get("last4").asText());
        return client.as(made.get("api_key").asText());
    }

    private JsonNode subscribe(JsonNode identity, Receiver receiver, String type) {
        return client.post(
                Shape.SUBSCRIPTION,
                SUBSCRIPTIONS,
                Map.of(
                        "mailbox_id",
                        identity.at("/mailbox/id").asText(),
                        "url",
                        receiver.url(),
                        "event_types",
                        List.of(type)));
    }

    private List<JsonNode> deliveries(String query, int count) {
        return await().atMost(Duration.ofMinutes(1))
                .until(
                        () -> Shape.DELIVERY.checkEach(
                                client.call(200, "GET /api/v1/webhooks/deliveries?" + query, Map.of())
                                        .get("deliveries")),
                        all -> all.size() == count);
    }

    private static boolean isSignedWith(String key, Receiver.Post post) {
        String signed =
                post.header("x-inkbox-request-id") + "." + post.header("x-inkbox-timestamp") + "." + post.body();
        return post.header("x-inkbox-signature")
                .equals("sha256="
                        + Hashing.hmacSha256(key.replaceFirst("^whsec_", "").getBytes(UTF_8))
                                .hashString(signed, UTF_8));
    }

    private static String address(JsonNode identity) {
        return identity.get("email_address").asText();
    }

    private static Map<String, List<String>> to(JsonNode identity) {
        return Map.of("to", List.of(address(identity)));
    }
}

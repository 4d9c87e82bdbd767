package io.mailyard.tests.vendors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.hash.Hashing;
import io.mailyard.tests.openapi.Contract;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.JsonSocket;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A whole program of a MyAgentMail user. {@link MyAgentMailIT} has the making of inboxes. */
class MyAgentMailMailIT {
    static final String BASE = "/myagentmail/v1";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.newUserToken();
    final Contract contract = new Contract(api);
    final JsonPath ann = api.make(BASE + "/inboxes", Map.of());
    final JsonPath bob = api.make(BASE + "/inboxes", Map.of());

    @Test
    void twoInboxesCorrespondAndTheMailIsTheSameInV1() {
        Receiver receiver = new Receiver();
        JsonNode webhook = call(
                201,
                "POST " + BASE + "/webhooks",
                Map.of("url", receiver.url(), "events", List.of("message.received")));
        try (JsonSocket socket = socket(BASE + "/inboxes/" + bob.get("id") + "/ws", bob.get("apiKey"))) {
            assertThat(socket.first(frame -> true).toString())
                    .isEqualTo("{\"type\":\"connected\",\"inboxId\":\"%s\",\"email\":\"%s\"}"
                            .formatted(bob.get("id"), bob.get("email")));
            JsonPath sent = api.with(ann.get("apiKey"))
                    .post(
                            "/myagentmail" + path(ann) + "/send",
                            Map.of(
                                    "to",
                                    bob.get("email"),
                                    "subject",
                                    "Offer",
                                    "plainBody",
                                    "Ten euros.",
                                    "verified",
                                    true,
                                    "attachments",
                                    List.of(Map.of("filename", "a.txt", "content", "VGVu"))))
                    .then()
                    .statusCode(200)
                    .body("status", equalTo("sent"))
                    .extract()
                    .jsonPath();

            JsonNode event = socket.first(frame -> frame.has("event_type"));
            assertThat(Stream.of("/event_type", "/message/from", "/message/to/0", "/thread/subject")
                            .map(field -> event.at(field).asText()))
                    .containsExactly("message.received", ann.get("email"), bob.get("email"), "Offer");
            Receiver.Post post = receiver.post(1);
            contract.checkPost("myagentmail.event", post);
            assertThat(post.header("x-myagentmail-signature"))
                    .isEqualTo("v1="
                            + Hashing.hmacSha256(webhook.get("secret").asText().getBytes(UTF_8))
                                    .hashString(post.body(), UTF_8));

            JsonNode page = get(path(bob) + "/messages?direction=inbound");
            String id = page.at("/messages/0/id").asText();
            String message = path(bob) + "/messages/" + id;
            assertThat(page.get("pagination").toString()).isEqualTo("{\"total\":1,\"limit\":50,\"offset\":0}");
            assertThat(post.json().getString("messageId")).isEqualTo(id);
            assertThat(page.at("/messages/0/isRead").asBoolean(true)).isFalse();
            JsonNode read = get(message);
            assertThat(read.get("messageIdHeader").asText()).isEqualTo(sent.get("messageId"));
            assertThat(api.download(message + "/attachments/"
                            + get(message + "/attachments")
                                    .at("/attachments/0/id")
                                    .asText()))
                    .asString()
                    .isEqualTo("Ten");
            call(200, "PATCH " + message, Map.of("isStarred", true, "isArchived", true));

            JsonNode ours = api.read("/v1/email/" + id);
            assertThat(ours.get("text_body"))
                    .isEqualTo(read.get("plainBody"))
                    .isEqualTo(event.at("/message/plain_body"));
            assertThat(ours.get("read").asBoolean()).isTrue();
            assertThat(ours.get("labels").toString()).isEqualTo("[\"starred\",\"archive\"]");

            assertThat(call(200, "POST " + path(bob) + "/reply/" + id, Map.of("plainBody", "Agreed."))
                            .get("threadId"))
                    .isEqualTo(read.get("threadId"));
            socket.first(frame -> frame.path("event_type").asText().equals("message.sent"));
            call(200, "POST " + path(bob) + "/forward/" + id, Map.of("to", List.of(Mails.address())));
            receiver.post(2);
            JsonNode thread = get(path(ann) + "/threads/" + sent.get("threadId"));
            assertThat(thread.get("messageCount").asInt()).isEqualTo(2);
            assertThat(thread.findValuesAsText("subject")).containsExactly("Offer", "Offer", "Re: Offer");

            call(404, "POST " + path(ann) + "/reply/" + id, Map.of("plainBody", "Not mine."));
            call(200, "DELETE " + message, Map.of());
            api.get("/v1/email/" + id).then().statusCode(404);
        }
    }

    @Test
    void aDraftIsEditedAndSentAsAReply() {
        mailyard.send(ann.get("email"), Mails.from(bob.get("email"), "Question"));
        String question = api.firstId(ann.get("email"));
        String drafts = path(ann) + "/drafts";
        JsonNode draft = call(201, "POST " + drafts, Map.of("replyToMessageId", question, "plainBody", "Perhaps."));
        String newer = call(201, "POST " + drafts, Map.of()).get("id").asText();
        String own = drafts + "/" + draft.get("id").asText();

        JsonNode edited = call(200, "PATCH " + own, Map.of("plainBody", "Yes.", "replyToMessageId", question));
        assertThat(edited.get("subject").asText()).isEqualTo("Re: Question");
        assertThat(get(drafts + "?offset=1").get("drafts"))
                .containsExactly(edited)
                .containsExactly(get(own));
        assertThat(call(400, "PATCH " + drafts + "/" + newer, Map.of("replyToMessageId", question))
                        .get("error")
                        .asText())
                .contains("replyToMessageId");
        call(200, "DELETE " + drafts + "/" + newer, Map.of());

        assertThat(call(200, "POST " + own + "/send", Map.of()).get("draftId")).isEqualTo(draft.get("id"));
        assertThat(api.firstEmail(bob.get("email")).getString("text_body")).startsWith("Yes.");
        assertThat(get(drafts).get("drafts")).isEmpty();
    }

    @Test
    void aListHasEachContactOnceAndIsTheSameInV1() {
        String lists = path(ann) + "/lists";
        String id = call(201, "POST " + lists, Map.of("name", "Leads", "description", "From the fair"))
                .get("id")
                .asText();
        Map<String, Object> metadata = Map.of("tags", List.of("warm"), "score", 1.5);
        JsonNode entry = call(
                201,
                "POST " + lists + "/" + id + "/entries",
                Map.of("email", "Eve@people.test", "displayName", "Eve", "metadata", metadata));
        call(201, "POST " + lists + "/" + id + "/entries", Map.of("email", "max@people.test"));
        call(409, "POST " + lists + "/" + id + "/entries", Map.of("email", " eve@PEOPLE.test"));
        call(404, "GET " + path(bob) + "/lists/" + id, Map.of());

        assertThat(get(lists).at("/lists/0/entryCount").asInt()).isEqualTo(2);
        assertThat(get(lists + "/" + id + "?limit=1&offset=1").findValuesAsText("email"))
                .containsExactly("max@people.test");
        assertThat(get("/v1/me/mailboxes/" + ann.get("email") + "/contact-lists/" + id)
                        .at("/contacts/0/metadata"))
                .isEqualTo(new ObjectMapper().valueToTree(metadata));
        call(200, "DELETE " + lists + "/" + id + "/entries/" + entry.get("id").asText(), Map.of());
        assertThat(get(lists + "/" + id).findValuesAsText("email")).containsExactly("max@people.test");
        call(200, "DELETE " + lists + "/" + id, Map.of());
        assertThat(get(lists).get("lists")).isEmpty();
    }

    @Test
    void theAccountsSocketTellsOfWhatItIsSubscribedTo() {
        String workspace = account.newWorkspace();
        JsonPath inWorkspace = api.make("/v1/inboxes", Map.of("workspaceId", workspace));
        assertThat(get("/v1/inboxes?workspace=" + workspace).findValuesAsText("email"))
                .containsExactly(inWorkspace.<String>get("email"));
        try (JsonSocket socket = socket("/v1/ws", api.token())) {
            socket.send(Map.of("type", "subscribe", "inbox_ids", List.of(UUID.randomUUID())));
            assertThat(socket.first(frame -> frame.get("type").asText().equals("error"))
                            .get("message")
                            .asText())
                    .contains("mailbox");
            socket.send(Map.of(
                    "type",
                    "subscribe",
                    "event_types",
                    List.of("message.received"),
                    "workspace_ids",
                    List.of(workspace)));
            assertThat(socket.first(frame -> frame.has("workspace_ids"))
                            .at("/workspace_ids/0")
                            .asText())
                    .isEqualTo(workspace);

            mailyard.send(ann.get("email"), Mails.titled("Elsewhere"));
            api.firstId(ann.get("email"));
            mailyard.send(inWorkspace.get("email"), Mails.titled("Here"));
            assertThat(socket.first(frame -> frame.has("event_type"))
                            .at("/message/subject")
                            .asText())
                    .isEqualTo("Here");
        }
        assertThatThrownBy(() -> socket("/v1/ws", "wrong"))
                .cause()
                .satisfies(refusal -> assertThat(((WebSocketHandshakeException) refusal)
                                .getResponse()
                                .statusCode())
                        .isEqualTo(401));
    }

    @Test
    void itsWebhooksAndDomainsAreUnderItsOwnBaseUrl() {
        Map<String, Object> wish = Map.of("url", new Receiver().url(), "events", List.of("message.sent"));
        assertThat(call(400, "POST /v1/webhooks", wish).get("message").asText()).contains(BASE);
        String webhook = BASE + "/webhooks/"
                + call(201, "POST " + BASE + "/webhooks", wish).get("id").asText();
        assertThat(call(200, "PATCH " + webhook, Map.of("isActive", false))
                        .get("isActive")
                        .asBoolean(true))
                .isFalse();
        assertThat(get(BASE + "/webhooks").get("webhooks")).containsExactly(get(webhook));
        call(200, "DELETE " + webhook, Map.of());
        assertThat(call(404, "GET " + webhook, Map.of()).get("code").asText()).isEqualTo("NOT_FOUND");

        String name = Mails.name() + ".test";
        String domain = BASE + "/domains/" + name;
        JsonNode added =
                call(201, "POST " + BASE + "/domains", Map.of("domain", name, "workspaceId", ann.get("workspaceId")));
        assertThat(added.get("workspaceId").asText()).isEqualTo(ann.get("workspaceId"));
        Account.publish(new JsonPath("{\"dns_records\": " + added.get("dnsRecords") + "}"));
        assertThat(get(domain + "/verify").findValuesAsText("status")).containsOnly("verified");
        assertThat(get(BASE + "/domains").get("domains")).containsExactly(get(domain));
        call(200, "DELETE " + domain, Map.of());
        call(404, "GET " + domain, Map.of());
    }

    @Test
    void aPausedInboxAndAMisspeltFieldSendNothing() {
        assertThat(call(
                                400,
                                "POST " + path(ann) + "/send",
                                Map.of("to", bob.get("email"), "subject", "Hi", "text", "Hi"))
                        .get("error")
                        .asText())
                .contains("plainBody");
        api.patch("/v1/me/mailboxes/" + ann.get("email"), Map.of("status", "paused"));
        assertThat(call(403, "POST " + path(ann) + "/send", Map.of("to", bob.get("email"), "subject", "Hi"))
                        .get("error")
                        .asText())
                .contains("paused");
        assertThat(get(path(ann) + "/messages").get("messages")).isEmpty();
    }

    private JsonSocket socket(String path, String key) {
        return new JsonSocket(mailyard.url() + path + "?api_key=" + key);
    }

    private JsonNode call(int status, String request, Map<String, ?> body) {
        return contract.call(api, status, request, body);
    }

    private JsonNode get(String path) {
        return call(200, "GET " + path, Map.of());
    }

    private static String path(JsonPath inbox) {
        return "/v1/inboxes/" + inbox.get("id");
    }
}

package io.mailyard.tests.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasKey;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.notNullValue;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class MailtoBotIT {
    static final String ROUTE = "/api/mailboxes";

    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("unlimited");
    final Api api = account.session()
            .with(account.session().make("/api/tokens", Map.of("name", "bot")).get("token"));
    final JsonPath sender = api.make(ROUTE, Map.of());
    final JsonPath receiver = api.make(ROUTE, Map.of("name", Mails.name()));
    final String send = ROUTE + "/" + sender.get("name") + "/messages";
    final String inbox = ROUTE + "/" + receiver.get("name") + "/messages";
    final String to = receiver.get("address");

    @Test
    void sentMailIsRealMimeAndIsThereByTheAnswer() {
        byte[] large = Mails.noise(1_100_000);
        String tagged = to.replace("@", "+Ticket42@");
        JsonPath sent = api.make(
                send,
                Map.of(
                        "to",
                        "Doe, Jo <" + tagged + ">",
                        "cc",
                        List.of(sender.getString("address")),
                        "subject",
                        "Grüße\r\nBcc: x@evil.test",
                        "text",
                        "Hello",
                        "html",
                        "<p>Hello</p>",
                        "from",
                        "Support",
                        "attachments",
                        List.of(file("small.txt", new byte[] {1, 2}), file("größe.bin", large))));

        assertThat(sent.getList("deliveredTo")).containsExactly(tagged, sender.get("address"));
        api.follow(to, 1);
        JsonPath message = api.get(inbox + "/" + sent.get("messageId"))
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
        assertThat(message.getMap(""))
                .containsKey("receivedAt")
                .containsAllEntriesOf(Map.of(
                        "from",
                        sender.get("address"),
                        "subject",
                        "Grüße Bcc: x@evil.test",
                        "text",
                        "Hello",
                        "html",
                        "<p>Hello</p>",
                        "tag",
                        "Ticket42",
                        "cc",
                        List.of(sender.getString("address"))));
        assertThat(message.getMap("attachments[0]"))
                .containsEntry("signedUrl", null)
                .containsEntry("size", 2)
                .containsEntry("contentType", "application/x-test");
        assertThat(message.getString("attachments[1].filename")).isEqualTo("größe.bin");
        String link = message.getString("attachments[1].signedUrl")
                .substring(api.url().length());
        assertThat(mailyard.as(null).get(link).asByteArray()).isEqualTo(large);
        mailyard.as(null).get(link.replace(".1.", ".0.")).then().statusCode(403);

        JsonPath email = api.firstEmail(to);
        assertThat(email.getString("from_name")).isEqualTo("Support");
        assertThat(Mails.retentionOf(email)).isEqualTo(Duration.ofHours(24));
        api.follow(sender.get("address"), 1);
        api.get(ROUTE).then().body("address", contains(to, sender.get("address")), "messageCount", contains(1, 1));
    }

    @Test
    void messagesArePagedNewestFirstAndDeletedIdempotently() {
        for (int i = 1; i <= 3; i++) {
            mailyard.send(to, Mails.titled("Mail " + i));
            api.follow(to, i);
        }

        JsonPath first = api.get(inbox + "?limit=2")
                .then()
                .body(
                        "messages.subject",
                        contains("Mail 3", "Mail 2"),
                        "total",
                        equalTo(3),
                        "messages[0].attachments",
                        empty())
                .extract()
                .jsonPath();
        api.get(inbox + "?limit=2&after=" + first.get("nextCursor"))
                .then()
                .body("messages.subject", contains("Mail 1"), "nextCursor", nullValue());
        api.get(inbox + "?since=" + first.get("messages[1].receivedAt"))
                .then()
                .body("messages.subject", contains("Mail 3"));

        String id = first.get("messages[0].id");
        api.get(send + "/" + id).then().statusCode(404);
        api.delete(send + "/" + id).then().statusCode(204);
        api.get(inbox).then().body("total", equalTo(3));
        api.delete(inbox + "/" + id).then().statusCode(204);
        api.delete(inbox + "/" + id).then().statusCode(204);
        api.get(inbox + "/" + id).then().statusCode(404).body("error", notNullValue());
        for (String query : List.of("limit=0", "limit=101", "after=x", "since=yesterday")) {
            api.get(inbox + "?" + query).then().statusCode(400);
        }
    }

    @Test
    void aSendThatIsRefusedReachesNobodyAndOneThatIsRepeatedArrivesOnce() {
        String neighbour = account.newWorkspaceKey(account.newWorkspace())
                .make(ROUTE, Map.of())
                .get("address");
        for (String outsider : List.of(neighbour, Mails.address(), "a@elsewhere.test", "bad name@mailyard.test")) {
            api.post(send, Map.of("to", List.of(to), "cc", List.of(outsider), "subject", "No"))
                    .then()
                    .statusCode(422)
                    .body("error", containsString(outsider));
        }
        api.post(send, Map.of("to", List.of(to))).then().statusCode(400).body("error", containsString("subject"));
        api.post(send, Map.of("to", List.of(), "subject", "No")).then().statusCode(400);
        api.post(send, Map.of("to", to, "subject", "No", "attachments", List.of(Map.of("data", "not base64!"))))
                .then()
                .statusCode(400);
        api.post(send, Map.of("to", to, "subject", "No", "attachments", List.of(file("a", new byte[(10 << 20) + 1]))))
                .then()
                .statusCode(413);
        api.post(ROUTE + "/nobody/messages", Map.of("to", to, "subject", "No"))
                .then()
                .statusCode(404);

        var ids = Crowd.of(
                4,
                i -> api.request()
                        .header("Idempotency-Key", "k")
                        .body(Map.of("to", "\"a@b.test, J\" <" + to + ">; " + to, "subject", "Once"))
                        .post(send)
                        .then()
                        .statusCode(201)
                        .extract()
                        .<String>path("messageId"));

        assertThat(Set.copyOf(ids)).hasSize(1);
        mailyard.send(to, Mails.titled("Last"));
        assertThat(api.subjects(to, 2)).containsExactlyInAnyOrder("Once", "Last");
    }

    @Test
    void makingAndDeletingAMailboxHaveTheirStatuses() {
        api.post(ROUTE, "{").then().statusCode(400).body("keySet()", contains("error"));
        mailyard.as(null).post(ROUTE).then().statusCode(401).body("keySet()", contains("error"));
        mailyard.account("free")
                .session()
                .post(ROUTE, Map.of("name", Mails.name()))
                .then()
                .statusCode(403)
                .body("error", containsString("pro"));
        api.post(ROUTE, Map.of("name", receiver.get("name"))).then().statusCode(409);
        api.post(ROUTE, Map.of("name", "no spaces")).then().statusCode(422);

        api.delete(ROUTE + "/" + to.replace("@", "+typo@")).then().statusCode(404);
        api.delete(ROUTE + "/" + receiver.get("name")).then().statusCode(204);
        api.delete(ROUTE + "/" + receiver.get("name")).then().statusCode(404);
        api.get(inbox).then().statusCode(404);
    }

    @Test
    void aTokenIsShownOnceAndRevoked() {
        JsonPath made = api.make("/api/tokens", Map.of("name", "second"));

        assertThat(made.getString("prefix")).isEqualTo(made.getString("token").substring(0, 8));
        api.get("/api/tokens")
                .then()
                .body("name", contains("bot", "second"), "[1]", not(hasKey("token")), "[1]", hasKey("lastUsedAt"));
        api.post("/api/tokens").then().statusCode(400);
        api.delete("/api/tokens/" + made.get("id")).then().statusCode(204);
        api.delete("/api/tokens/" + made.get("id")).then().statusCode(404);
        api.with(made.get("token")).get(ROUTE).then().statusCode(401);
    }

    private static Map<String, String> file(String name, byte[] bytes) {
        return Map.of(
                "filename",
                name,
                "contentType",
                "application/x-test",
                "data",
                Base64.getEncoder().encodeToString(bytes));
    }
}

package io.mailyard.tests.sending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DraftIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").newUserToken();
    final String address = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final String inbox = "/v1/inbox/" + address;
    final String to = Mails.address();

    @Test
    void ofManyWhoSendOneDraftAtOnceExactlyOneSucceeds() {
        String draft = save(Map.of("to", to, "subject", "Once"));

        List<CompletableFuture<Integer>> sends = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> api.statusOf("POST", draft + "/send", ""), task -> new Thread(task).start()))
                .limit(8)
                .toList();

        assertThat(sends.stream().map(CompletableFuture::join))
                .containsOnlyOnce(202)
                .isSubsetOf(202, 404, 409);
        assertThat(api.subjects(to, 1)).containsExactly("Once");
    }

    @Test
    void anApprovalHoldsForTheVersionThatWasSeen() {
        String draft = save(Map.of("to", to, "text", "Ten"));
        api.patch(draft, Map.of("text", "A thousand")).then().body("version", equalTo(2));

        api.post(draft + "/send", Map.of("version", 1)).then().statusCode(409).body("error", equalTo("draft_changed"));
        api.post(draft + "/send", Map.of("version", 2)).then().statusCode(202);

        assertThat(api.firstEmail(to).getString("text_body")).isEqualTo("A thousand");
    }

    @Test
    void aSendThatIsRefusedLeavesTheDraftAndARepeatGetsTheFirstAnswer() {
        String draft = save(Map.of("to", Mails.name() + "@mailyard.test"));
        api.post(draft + "/send").then().statusCode(422);
        api.patch(draft, Map.of("to", to)).then().statusCode(200);

        Supplier<String> send = () -> api.request()
                .header("Idempotency-Key", "k")
                .post(draft + "/send")
                .then()
                .statusCode(202)
                .extract()
                .path("id");

        assertThat(send.get()).isEqualTo(send.get());
    }

    @Test
    void aForwardHasItsFilesAndOutlivesItsOriginal() {
        byte[] bytes = Mails.noise(400_000);
        mailyard.send(address, Mails.withFile(bytes));
        String email = "/v1/email/" + api.firstId(address);
        JsonPath saved = api.make(email + "/forward/draft", Map.of("to", to));
        String draft = "/v1/drafts/" + saved.get("id");
        api.delete(email).then().statusCode(204);

        assertThat(api.download(draft + "/attachments/" + saved.get("attachments[0].id")))
                .isEqualTo(bytes);
        api.post(draft + "/send").then().statusCode(202);
        assertThat(api.download("/v1/email/" + api.firstId(to) + "/attachments/0"))
                .isEqualTo(bytes);
    }

    @Test
    void anEditOfAForwardChangesItsNoteAndKeepsWhatItForwards() {
        api.post(inbox + "/send", Map.of("to", address, "subject", "Bill", "text", "Pay.", "html", "<b>Pay.</b>"))
                .then()
                .statusCode(202);
        JsonPath saved =
                api.make("/v1/email/" + api.firstId(address) + "/forward/draft", Map.of("to", to, "text", "Old note"));
        String draft = "/v1/drafts/" + saved.get("id");
        assertThat(saved.getString("text")).isEqualTo("Old note");

        api.patch(draft, Map.of("text", "New <note>"))
                .then()
                .body("forwarded.text", endsWith("Pay."), "forwarded.html", endsWith("<b>Pay.</b>"));
        api.get(inbox + "/drafts").then().body("drafts[0].forwarded", nullValue());
        api.post(draft + "/send").then().statusCode(202);

        JsonPath mail = api.firstEmail(to);
        assertThat(mail.getString("text_body"))
                .startsWith("New <note>\n\n-----")
                .endsWith("Pay.");
        assertThat(mail.getString("html_body"))
                .containsSubsequence("New &lt;note&gt;", "Forwarded message", "<b>Pay.</b>")
                .doesNotContain("Old note");
    }

    @Test
    void aDraftShowsItsFieldsAsASendTakesThem() {
        Map<String, String> headers = Map.of("X-Ticket", "7");
        api.post(
                        inbox + "/send",
                        Map.of("to", address, "cc", "\"Doe, Jo\" <" + to + ">", "subject", "Hi", "text", "Hi"))
                .then()
                .statusCode(202);
        String reply = "/v1/email/" + api.firstId(address) + "/reply/draft";

        JsonPath saved =
                api.make(reply, Map.of("all", true, "bcc", "a@mailyard.test, b@mailyard.test", "headers", headers));

        assertThat(saved.<String>getList("to")).containsExactly(address);
        assertThat(saved.<String>getList("cc")).containsExactly("\"Doe, Jo\" <" + to + ">");
        assertThat(saved.<String>getList("bcc")).containsExactly("a@mailyard.test", "b@mailyard.test");
        assertThat(saved.<String, String>getMap("headers")).isEqualTo(headers);
    }

    @Test
    void whatCouldNeverBeSentIsRefusedWhenItIsWritten() {
        String draft = save(Map.of("subject", "Fine"));

        api.post(inbox + "/drafts", Map.of("to", "not an address")).then().statusCode(422);
        api.post(inbox + "/drafts", Map.of("headers", Map.of("Bcc", to))).then().statusCode(400);
        api.patch(draft, Map.of("cc", "not an address", "subject", "Lost"))
                .then()
                .statusCode(422);
        api.get(draft).then().body("subject", equalTo("Fine"), "version", equalTo(1), "expires_at", nullValue());
    }

    @Test
    void draftsPageFromTheNewestAndGoWithTheirMailbox() {
        String first = save(Map.of("subject", "First"));
        save(Map.of("subject", "Second"));

        JsonNode page = api.read("/v1/me/drafts?limit=1");
        assertThat(page.at("/drafts/0/subject").asText()).isEqualTo("Second");
        api.get(inbox + "/drafts?before=" + page.get("next_before")).then().body("drafts.subject", contains("First"));

        api.delete("/v1/me/mailboxes/" + address).then().statusCode(204);
        api.get(first).then().statusCode(404);
    }

    @Test
    void aPlanThatKeepsMailForADayKeepsDraftsAsLong() {
        Api free = mailyard.account("free").session();
        JsonPath draft =
                free.make("/v1/inbox/" + free.make("/v1/me/mailboxes", Map.of()).get("address") + "/drafts", Map.of());

        assertThat(Duration.between(Instant.parse(draft.get("updated_at")), Instant.parse(draft.get("expires_at"))))
                .hasHours(24);
        mailyard.servers()
                .postgres()
                .run(
                        "update mailbox.drafts set expires_at = now() where id = ?::uuid returning id",
                        draft.<String>get("id"));
        free.get("/v1/drafts/" + draft.get("id")).then().statusCode(404);
    }

    @Test
    void aFullMailboxRefusesANewDraftButFindsAnEarlierOne() {
        String drafts = "/v0/inboxes/" + address + "/drafts";
        String first = api.post(drafts, Map.of("client_id", "again")).path("draft_id");
        IntStream.range(1, 200).forEach(i -> api.send("POST", inbox + "/drafts", Map.of()));

        api.post(inbox + "/drafts").then().statusCode(403).body("message", containsString("DRAFTS_PER_MAILBOX"));
        api.post(drafts, Map.of("client_id", "again")).then().body("draft_id", equalTo(first));
        api.delete("/v1/drafts/" + first).then().statusCode(204);
        api.post(inbox + "/drafts").then().statusCode(201);
    }

    private String save(Map<String, ?> body) {
        return "/v1/drafts/" + api.make(inbox + "/drafts", body).get("id");
    }
}

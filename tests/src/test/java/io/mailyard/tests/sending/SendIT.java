package io.mailyard.tests.sending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SendIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();
    final String scout =
            api.make("/v1/me/mailboxes", Map.of("display_name", "Scout")).get("address");
    final String send = "/v1/inbox/" + scout + "/send";
    final String ann = Mails.address();

    @Test
    void bccIsInTheEnvelopeOnlyAndTheSenderKeepsACopyThatWakesNoWait() {
        String hidden = Mails.address();
        JsonPath sent =
                accepted(send, Map.of("to", "Ann <" + ann + ">", "bcc", hidden, "subject", "Grüße", "text", "Hi"));

        for (String inbox : List.of(ann, hidden)) {
            JsonPath email = api.firstEmail(inbox);
            assertThat(email.getString("message_id")).isEqualTo(sent.getString("message_id"));
            assertThat(email.getString("from_name") + " " + email.getString("subject"))
                    .isEqualTo("Scout Grüße");
            assertThat(email.getList("recipients")).isEmpty();
            assertThat(api.get("/v1/email/" + email.get("id") + "/raw").asString())
                    .doesNotContain(hidden);
        }
        api.get("/v1/email/" + sent.get("id"))
                .then()
                .body("direction", equalTo("out"), "thread_id", equalTo(sent.getString("thread_id")))
                .body(
                        "recipients.email",
                        contains(ann, hidden),
                        "recipients.status",
                        contains("delivered", "delivered"));
        api.get("/v1/inbox/" + scout + "/emails").then().body("total", equalTo(1));
        api.get("/v1/inbox/" + scout + "/emails?direction=in").then().body("total", equalTo(0));
        mailyard.send(scout, Mails.titled("Received"));
        assertThat(api.subjects(scout, 1)).containsExactly("Received");
    }

    @Test
    void aLineBreakInASubjectOrANameMakesNoHeader() {
        accepted(
                send,
                Map.of("to", "\"Ann\r\nX-Name: 1\" <" + ann + ">", "subject", "Hi\r\nBcc: eve@x.test", "text", ""));

        JsonPath email = api.firstEmail(ann);
        assertThat(email.getList("headers.name")).doesNotContain("Bcc", "X-Name");
        assertThat(email.getString("subject")).isEqualTo("Hi Bcc: eve@x.test");
    }

    @Test
    void aReplyToAllGoesToTheReplyToAddressAndTheOthersInTheSameThread() {
        String bob = Mails.address();
        mailyard.send(scout, Mails.crlf("""
                From: noreply@shop.test
                Reply-To: "Ann, A." <%s>
                To: %s, root, "john doe"@x.test
                Cc: %s, %s
                Subject: Lunch
                Message-ID: <second@shop.test>
                References: <first@shop.test>

                When?
                """.formatted(ann, scout.replace("@", "+tag@"), bob, ann)));
        JsonPath asked = api.firstEmail(scout);

        JsonPath sent = accepted("/v1/email/" + asked.get("id") + "/reply", Map.of("text", "Noon.", "all", true));

        JsonPath reply = api.firstEmail(bob);
        assertThat(reply.getString("subject")).isEqualTo("Re: Lunch");
        assertThat(reply.getList("to")).containsExactly(Map.of("email", ann, "name", "Ann, A."));
        assertThat(reply.getList("cc.email")).containsExactly(bob);
        assertThat(reply.getString("in_reply_to")).isEqualTo("<second@shop.test>");
        assertThat(reply.getList("headers"))
                .contains(Map.of(
                        "name",
                        "References",
                        "value",
                        "<first@shop.test> <second@shop.test> " + sent.get("message_id")));
        assertThat(sent.getString("thread_id")).isEqualTo(asked.getString("thread_id"));
        api.get("/v1/threads/" + sent.get("thread_id")).then().body("emails.direction", contains("in", "out"));
    }

    @Test
    void aReplyToAnAutomaticMailWithNoMessageIdIsFlaggedAndThreaded() {
        mailyard.send(scout, "Auto-Submitted: auto-generated\r\n" + Mails.from(ann, "RE: Away"));

        JsonPath sent = accepted("/v1/email/" + api.firstId(scout) + "/reply", Map.of("text", "Noted."));

        assertThat(api.firstEmail(ann).getBoolean("automated")).isTrue();
        api.get("/v1/threads/" + sent.get("thread_id")).then().body("emails.subject", contains("RE: Away", "RE: Away"));
    }

    @Test
    void aForwardCarriesTheTextAndTheFiles() {
        byte[] file = Mails.noise(400_000);
        mailyard.send(scout, Mails.withFile(file));

        accepted(
                "/v1/email/" + api.firstId(scout) + "/forward",
                Map.of(
                        "to",
                        ann,
                        "html",
                        "<p>Look <img src=\"cid:dot\"></p>",
                        "attachments",
                        List.of(Map.of(
                                "filename",
                                "dot.png",
                                "content_type",
                                "image/png",
                                "data",
                                "AAEC",
                                "content_id",
                                "dot"))));

        JsonPath email = api.firstEmail(ann);
        assertThat(email.getString("subject")).isEqualTo("Fwd: A file");
        assertThat(email.getString("text_body"))
                .containsSubsequence("Look", "From: Shop <sender@shop.test>", "See the file.");
        assertThat(email.getString("html_body")).contains("Shop &lt;sender@shop.test&gt;");
        assertThat(email.getList("attachments.inline")).containsExactly(true, false);
        assertThat(api.download("/v1/email/" + email.get("id") + "/attachments/1"))
                .isEqualTo(file);
    }

    @Test
    void oneBadRecipientStopsTheMailAndIsNamed() {
        Map.of(
                        "out@elsewhere.test",
                        "MAILYARD_OUTBOUND",
                        "nobody-here@mailyard.test",
                        "no mailbox",
                        "ann",
                        "not an address")
                .forEach((recipient, cause) -> api.post(send, Map.of("to", List.of(ann, recipient), "subject", "Hi"))
                        .then()
                        .statusCode(422)
                        .body("message", containsString(cause), "message", containsString(recipient)));

        api.get("/v1/inbox/" + scout + "/emails").then().body("total", equalTo(0));
    }

    @Test
    void recipientsAndFilesAreTakenAsPeopleWriteThem() {
        String bob = Mails.address();
        accepted(
                send,
                Map.of(
                        "to",
                        "\"A \\\"x\\\" B\" <" + ann + ">\nBob <" + bob + ">",
                        "subject",
                        "Hi",
                        "attachments",
                        List.of(
                                Map.of("filename", "a.pdf", "data", "AAEC"),
                                Map.of("data", "data:image/png;base64,AAEC"))));

        JsonPath email = api.firstEmail(ann);
        assertThat(email.getList("to.name")).containsExactly("A \"x\" B", "Bob");
        assertThat(email.getList("attachments.content_type")).containsExactly("application/pdf", "image/png");
        api.post(send, Map.of("to", ann + " Bob <" + bob + ">", "subject", "Hi"))
                .then()
                .statusCode(422)
                .body("message", containsString("comma"));
    }

    @Test
    void aMailThatEncodingMakesTooLargeIsRefused() {
        var answer = api.send("POST", send, Map.of("to", ann, "subject", "Hi", "text", "=".repeat(9_000_000)));

        assertThat(answer.statusCode()).isEqualTo(413);
        assertThat(answer.body()).contains("MAILYARD_SMTP_MAX_SIZE");
    }

    @Test
    void aMailThatWasNotReadWholeIsForwardedAsItCame() {
        mailyard.send(
                scout,
                Mails.crlf(
                        "Content-Type: multipart/mixed; boundary=b\n\n" + "--b\n\nPart\n".repeat(1_100) + "--b--\n"));
        String id = api.firstId(scout);

        accepted("/v1/email/" + id + "/forward", Map.of("to", ann));

        assertThat(api.download("/v1/email/" + api.firstId(ann) + "/attachments/0"))
                .isEqualTo(api.download("/v1/email/" + id + "/raw"));
    }

    @Test
    void aRepeatedKeySendsOnce() {
        String key = Mails.name();
        Function<String, Response> post = subject -> api.request()
                .header("Idempotency-Key", key)
                .body("{\"to\":\"" + ann + "\",\"subject\":\"" + subject + "\"}")
                .post(send);

        assertThat(post.apply("Once").asString())
                .contains("message_id")
                .isEqualTo(post.apply("Once").asString());
        post.apply("Other").then().statusCode(409);
        api.get("/v1/inbox/" + scout + "/emails").then().body("total", equalTo(1));
    }

    @Test
    void twoAgentsThatAnswerEveryMailAreStopped() {
        String echo = api.make("/v1/me/mailboxes", Map.of()).get("address");
        accepted(send, Map.of("to", echo, "subject", "Ping"));
        int sent = 1;
        HttpResponse<String> answer;
        do {
            String wait = "/v1/inbox/" + (sent % 2 == 1 ? echo : scout) + "?count=" + (sent + 1) / 2;
            String id = api.read(wait).at("/emails/" + (sent - 1) / 2 + "/id").asText();
            answer = api.send("POST", "/v1/email/" + id + "/reply", Map.of("text", "Thanks!"));
        } while (answer.statusCode() == 202 && ++sent < 50);

        assertThat(sent).isEqualTo(40);
        assertThat(answer.statusCode()).isEqualTo(429);
        assertThat(answer.body()).contains("thread_limit_reached", "MAILYARD_SEND_THREAD_LIMIT");
        assertThat(answer.headers().firstValueAsLong("Retry-After").orElseThrow())
                .isBetween(3_000L, 3_600L);
        accepted(send, Map.of("to", echo, "subject", "Another matter"));
    }

    @Test
    void webhooksHearThatItWasSentAndDelivered() {
        Receiver receiver = new Receiver();
        api.make(
                "/v1/webhooks",
                Map.of("url", receiver.url(), "address", scout, "events", List.of("email.sent", "email.delivered")));

        String id = accepted(send, Map.of("to", ann, "subject", "Hi")).get("id");

        assertThat(Stream.of(receiver.post(1), receiver.post(2)).map(Receiver.Post::json))
                .allSatisfy(event -> assertThat(event.getString("data.id")).isEqualTo(id))
                .extracting(event -> event.getString("type") + " " + event.getString("data.recipient?.email"))
                .containsExactlyInAnyOrder("email.sent null", "email.delivered " + ann);
    }

    private JsonPath accepted(String path, Map<String, ?> body) {
        var answer = api.post(path, body);
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(202);
        return answer.jsonPath();
    }
}

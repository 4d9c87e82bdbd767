package io.mailyard.tests.sending;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What other people's mail programs and relays need of the mail that Mailyard writes. */
class SentFormIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.operator();
    final String scout = api.make("/v1/me/mailboxes", Map.of()).get("address");
    final String ann = Mails.address();

    @Test
    void aFilesTypeParametersAndNameSurviveSendingADraftAndForwarding() {
        var file = Map.of(
                "filename",
                "Prüfbericht März.ics",
                "content_type",
                "text/calendar; charset=utf-8; method=REQUEST",
                "data",
                "QkVHSU4=");
        Map<String, Object> mail =
                Map.of("to", ann, "subject", "Invitation", "text", "Come", "attachments", List.of(file));

        String sent = send("/v1/inbox/" + scout + "/send", mail).get("id");
        send("/v1/email/" + sent + "/forward", Map.of("to", ann));
        send("/v1/drafts/" + api.make("/v1/inbox/" + scout + "/drafts", mail).get("id") + "/send", Map.of());

        api.follow(ann, 3);
        assertThat(api.rawMails(ann))
                .hasSize(3)
                .allSatisfy(raw -> assertThat(raw).contains("method=REQUEST", " name=\"=?", "filename*"));
        assertThat(api.get("/v1/email/" + api.firstId(ann) + "/attachments/0").contentType())
                .contains("method=REQUEST");
    }

    @Test
    void aReplyLeavesOneselfOutOfReplyTo() {
        mailyard.send(scout, "Reply-To: " + scout + ", " + ann + "\r\n" + Mails.titled("Question"));

        String id = send("/v1/email/" + api.firstId(scout) + "/reply", Map.of("text", "Yes"))
                .get("id");

        assertThat(api.get("/v1/email/" + id).jsonPath().getList("recipients.email"))
                .containsExactly(ann);
    }

    @Test
    void aReplyToOnlyOneselfFallsBackToTheAuthor() {
        mailyard.send(scout, "Reply-To: " + scout + "\r\n" + Mails.from(ann, "Question"));

        String id = send("/v1/email/" + api.firstId(scout) + "/reply", Map.of("text", "Yes"))
                .get("id");

        assertThat(api.get("/v1/email/" + id).jsonPath().getList("recipients.email"))
                .containsExactly(ann);
    }

    @Test
    void anAnswerFindsItsThreadThoughTheRelayReplacedTheMessageId() {
        JsonPath sent = send("/v1/inbox/" + scout + "/send", Map.of("to", ann, "subject", "Question", "text", "Well?"));
        String references = api.firstEmail(ann).getString("headers.find { it.name == 'References' }.value");

        mailyard.send(
                scout,
                "In-Reply-To: <new@relay.test>\r\nReferences: " + references + " <new@relay.test>\r\n"
                        + Mails.titled("Other words"));

        assertThat(api.firstEmail(scout).getString("thread_id")).isEqualTo(sent.getString("thread_id"));
    }

    private JsonPath send(String path, Map<String, Object> body) {
        return api.post(path, body).then().statusCode(202).extract().jsonPath();
    }
}

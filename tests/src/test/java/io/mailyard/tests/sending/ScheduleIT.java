package io.mailyard.tests.sending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleIT {
    final Mailyard mailyard = Installations.standalone();
    final Api owner = mailyard.account("unlimited").newUserToken();
    final String address = owner.make("/v1/me/mailboxes", Map.of()).get("address");
    final String mailbox = "/v1/me/mailboxes/" + address;
    final String ann = Mails.address();
    final String inAnHour = Instant.now().plusSeconds(3_600).toString();

    @Test
    void itCanBeChangedUntilItsTimeAndThenGoes() {
        String draft = schedule(owner, inAnHour);
        owner.get(draft).then().body("status", equalTo("scheduled"));

        owner.patch(draft, Map.of("subject", "Changed", "send_at", Instant.now().getEpochSecond() + 1))
                .then()
                .statusCode(200);

        assertThat(owner.subjects(ann, 1)).containsExactly("Changed");
        owner.get(draft + "/status").then().body("status", equalTo("sent"));
        owner.delete(draft).then().statusCode(404);
    }

    @Test
    void aTimeIsGivenOnlyToTheVersionThatWasSeenAndToMailThatCanGo() {
        String draft = schedule(owner, inAnHour);
        owner.patch(draft, Map.of("text", "Other"));
        String now = Instant.now().toString();

        owner.patch(draft, Map.of("send_at", now, "version", 1)).then().statusCode(409);
        owner.patch(draft, Map.of("send_at", now, "to", "nobody-at-all@mailyard.test"))
                .then()
                .statusCode(422);
        owner.patch(draft, Map.of("attachments", List.of(Map.of("data", "eA"))))
                .then()
                .statusCode(400)
                .body("message", containsString("add_attachments"));
        owner.post(draft + "/send", Map.of("to", "boss@x.test"))
                .then()
                .statusCode(400)
                .body("error", equalTo("unknown_field"));
    }

    @Test
    void aNullTimeMakesItADraftAgain() {
        owner.patch(schedule(owner, inAnHour), "{\"send_at\": null}")
                .then()
                .body("status", equalTo("draft"), "send_at", nullValue());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tomorrow",
                "2030-01-01T09:00:00",
                "2020-01-01T09:00:00Z",
                "9999-01-01T00:00:00Z",
                "99999999999999",
                ""
            })
    void aTimeThatCannotBeMeantIsRefused(String time) {
        owner.post("/v1/inbox/" + address + "/send", mailAt(time))
                .then()
                .statusCode(400)
                .body("message", containsString("send_at"));
    }

    @Test
    void aRuleThatCameMeanwhileFailsItVisiblyAndKeepsItsText() {
        var receiver = new Receiver();
        owner.make("/v1/webhooks", Map.of("url", receiver.url(), "events", "draft.failed"));
        String draft = schedule(owner, inAnHour);
        owner.make(mailbox + "/rules", Map.of("action", "block", "match", ann, "direction", "out"));

        makeDue(draft);

        assertThat(receiver.post(1).json().getString("data.reason")).contains(ann, "blocks");
        owner.get(draft).then().body("status", equalTo("failed"), "text", equalTo("Hi"), "send_at", nullValue());
        assertThat(owner.total(ann)).isZero();
    }

    @Test
    void revokingAKeyStopsWhatItScheduled() {
        JsonPath key = owner.make(mailbox + "/keys", Map.of());
        String draft = schedule(owner.with(key.get("token")), inAnHour);
        owner.delete(mailbox + "/keys/" + key.get("id")).then().statusCode(204);

        makeDue(draft);

        await().untilAsserted(() ->
                owner.get(draft).then().body("status", equalTo("failed"), "reason", containsString("revoked")));
    }

    @Test
    void aDraftOnlyKeyCannotSendByGivingADraftATimeOrByEditingAScheduledOne() {
        Api key = owner.with(
                owner.make(mailbox + "/keys", Map.of("draft_only", true)).get("token"));

        assertThat(key.make(
                                "/v1/inbox/" + address + "/drafts",
                                mailAt(Instant.now().toString()))
                        .getString("status"))
                .isEqualTo("held");
        key.patch(schedule(owner, inAnHour), Map.of("text", "Other")).then().body("status", equalTo("held"));
    }

    @Test
    void aFileOfAnotherAccountCannotBeAttached() {
        Api other = mailyard.account("unlimited").session();
        String theirs = other.make("/v1/me/mailboxes", Map.of()).get("address");
        mailyard.send(theirs, Mails.withFile(new byte[3]));

        owner.post(
                        "/v1/inbox/" + address + "/send",
                        Map.of(
                                "to",
                                ann,
                                "subject",
                                "Hi",
                                "attachments",
                                List.of(Map.of("email_id", other.firstId(theirs), "index", 0))))
                .then()
                .statusCode(404);
    }

    private String schedule(Api token, String time) {
        return "/v1/drafts/"
                + token.post("/v1/inbox/" + address + "/send", mailAt(time))
                        .then()
                        .statusCode(202)
                        .body("status", equalTo("scheduled"))
                        .extract()
                        .path("draft_id");
    }

    private Map<String, String> mailAt(String time) {
        return Map.of("to", ann, "subject", "Later", "text", "Hi", "send_at", time);
    }

    private void makeDue(String draft) {
        mailyard.servers()
                .postgres()
                .run("update mailbox.drafts set due_at = now() where id = ?", draft.substring("/v1/drafts/".length()));
    }
}

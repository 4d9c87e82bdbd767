package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Receives and sends one token's mail, and waits for it to be stored. */
record MailClient(Mailyard mailyard, Api api) {
    /** Waits for the email with this subject in the inbox, and gives its id. */
    String awaitEmail(String inbox, String subject) {
        return await("the email " + subject)
                .atMost(Duration.ofSeconds(90))
                .until(
                        () -> api.read("/v1/inbox/" + inbox + "/emails?limit=50")
                                .get("emails")
                                .valueStream()
                                .filter(email -> email.get("subject").asText().equals(subject))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .get("id")
                .asText();
    }

    /** Delivers by SMTP, waits until the mail is stored, and gives its id. The headers end in CRLF. */
    String receive(String inbox, String headers, String subject) {
        mailyard.send(inbox, headers + Mails.titled(subject));
        return awaitEmail(inbox, subject);
    }

    /** Posts a send, a reply or a forward, and gives the id of the sent copy. */
    String send(String path, Map<String, ?> body) {
        var answer = api.post(path, body);
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(202);
        return answer.path("id");
    }

    void awaitStatuses(String id, String... statuses) {
        await().atMost(Duration.ofSeconds(90))
                .untilAsserted(
                        () -> assertThat(api.get("/v1/email/" + id).jsonPath().<String>getList("recipients.status"))
                                .containsExactly(statuses));
    }
}

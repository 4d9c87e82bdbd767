package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.outbound.OutsideServer;
import java.util.List;
import java.util.Map;

/** Sent mail whose recipients are final: local, delivered and bounced. {@link QueuedMailFixture} has the rest. */
final class SentMailFixture {
    private static final String MAILBOX = "sender@mailyard.test";
    private static final String DELIVERED = "ann@outside.test";

    private SentMailFixture() {}

    static void make(DataSetFacts facts) {
        facts.newAccount();
        facts.newMailbox("sender");
        facts.put("receipt", sendOnce(facts));
        facts.mail().awaitEmail(MAILBOX, "Finished");
        facts.mail().awaitStatuses(facts.text("receipt"), "delivered", "delivered", "bounced");
        facts.api().follow(MAILBOX, 1);

        facts.keepEmails("/v1/inbox/" + MAILBOX + "/emails");
        facts.keepAnswers("/v1/inbox/" + MAILBOX + "/emails?direction=out", "/v1/inbox/" + MAILBOX + "/threads");
    }

    static void check(DataSetFacts facts, OutsideServer relay) {
        assertThat(sendOnce(facts)).isEqualTo(facts.text("receipt"));
        assertThat(relay.mailsTo(DELIVERED)).isEmpty();
    }

    private static String sendOnce(DataSetFacts facts) {
        return facts.api()
                .request()
                .header("Idempotency-Key", "first-send")
                .contentType("application/json")
                .body(Map.of(
                        "to",
                        List.of("local@temp.mailyard.test", DELIVERED),
                        "bcc",
                        "gone@outside.test",
                        "subject",
                        "Finished",
                        "text",
                        "Hello.",
                        "labels",
                        List.of("campaign"),
                        "attachments",
                        List.of(SampleAttachments.json("small.bin", SampleAttachments.SMALL))))
                .post("/v1/inbox/" + MAILBOX + "/send")
                .then()
                .statusCode(202)
                .extract()
                .path("id");
    }
}

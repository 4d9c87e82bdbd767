package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.tests.rig.Api;
import java.util.List;
import java.util.Map;

/** A plain draft with files, a reply and a forward. */
final class DraftFixture {
    private static final String MAILBOX = "writer@mailyard.test";
    private static final String RECIPIENT = "addressee@mailyard.test";

    private DraftFixture() {}

    static void make(DataSetFacts facts) {
        facts.newAccount();
        facts.newMailbox("writer");
        facts.newMailbox("addressee");
        Api api = facts.api();
        facts.mailyard()
                .send(
                        MAILBOX,
                        "Message-ID: <offer@shop.test>\r\n"
                                + SampleAttachments.mailWith("Offer", SampleAttachments.SMALL));
        String original = facts.mail().awaitEmail(MAILBOX, "Offer");
        facts.put("original", original);

        facts.put(
                "plain",
                api.make(
                                "/v1/inbox/" + MAILBOX + "/drafts",
                                Map.of(
                                        "to",
                                        "Ann <" + RECIPIENT + ">",
                                        "bcc",
                                        "copy@temp.mailyard.test",
                                        "text",
                                        "Grüße",
                                        "html",
                                        "<p>Grüße</p>",
                                        "labels",
                                        List.of("review"),
                                        "headers",
                                        Map.of("X-Campaign", "spring"),
                                        "attachments",
                                        List.of(
                                                SampleAttachments.json("large.txt", SampleAttachments.LARGE),
                                                SampleAttachments.json("small.bin", SampleAttachments.SMALL))))
                        .get("id"));
        api.patch("/v1/drafts/" + facts.text("plain"), Map.of("subject", "Edited"))
                .then()
                .statusCode(200);
        var note = Map.of("to", RECIPIENT, "text", "A note");
        facts.put(
                "reply",
                api.make("/v1/email/" + original + "/reply/draft", note).get("id"));
        facts.put(
                "forward",
                api.make("/v1/email/" + original + "/forward/draft", note).get("id"));
        facts.put("with_client_id", draftWithClientId(api));

        facts.keepAnswers("/v1/me/drafts", "/v1/me/drafts?label=review", "/v0/inboxes/" + MAILBOX + "/drafts");
        for (String kind : List.of("plain", "reply", "forward")) {
            String path = "/v1/drafts/" + facts.text(kind);
            facts.keepAnswers(path);
            api.read(path)
                    .get("attachments")
                    .forEach(file -> facts.keepDownload(
                            path + "/attachments/" + file.get("id").asText()));
        }
    }

    static void check(DataSetFacts facts) {
        assertThat(draftWithClientId(facts.api())).isEqualTo(facts.text("with_client_id"));
        for (String kind : List.of("plain", "reply", "forward")) {
            facts.mail().send("/v1/drafts/" + facts.text(kind) + "/send", Map.of());
        }
        SampleAttachments.assertFirstIs(facts, facts.mail().awaitEmail(RECIPIENT, "Edited"), SampleAttachments.LARGE);
        SampleAttachments.assertFirstIs(
                facts, facts.mail().awaitEmail(RECIPIENT, "Fwd: Offer"), SampleAttachments.SMALL);
        facts.api()
                .get("/v1/email/" + facts.mail().awaitEmail(MAILBOX, "Re: Offer"))
                .then()
                .body("in_reply_to", equalTo("<offer@shop.test>"), "thread_id", equalTo(facts.text("original")));
    }

    private static String draftWithClientId(Api api) {
        return api.post("/v0/inboxes/" + MAILBOX + "/drafts", Map.of("subject", "Once", "client_id", "draft-1"))
                .then()
                .statusCode(200)
                .extract()
                .path("draft_id");
    }
}

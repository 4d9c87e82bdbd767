package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.hasSize;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Receiver;
import io.restassured.path.json.JsonPath;
import java.util.List;
import java.util.Map;

/** What every set has, at the top of its facts: an account with a domain, a mailbox, some mail and a webhook. */
final class BasicFixture {
    private static final String MAILBOX = "keeper@mailyard.test";

    private BasicFixture() {}

    static void make(DataSetFacts facts) {
        Mailyard mailyard = facts.mailyard();
        Account account = facts.newAccount();
        Api api = facts.put("login", account.email()).api();
        account.verify("kept.test");
        JsonPath inbox = api.make("/v1/inboxes", Map.of("username", "keeper", "displayName", "Käthe"));
        facts.put("mail_password", inbox.getString("imapPassword"));
        api.make("/v1/me/mailboxes/keeper/rules", Map.of("action", "block", "match", "spam.test"));
        api.make("/api/v1/identities", Map.of("agent_handle", "keeper"));
        mailyard.send(MAILBOX, Mails.from("x@spam.test", "Blocked"));
        mailyard.send(
                MAILBOX,
                "Message-ID: <1@shop.test>\r\n" + Mails.from("shop@temp.mailyard.test", "Your code is 482913"));
        mailyard.send(MAILBOX, Mails.withFile(SampleAttachments.LARGE));
        api.follow(MAILBOX, 2);
        String first = api.firstId(MAILBOX);
        api.patch("/v1/email/" + first, Map.of("read", true));
        facts.mail().send("/v1/email/" + first + "/reply", Map.of("text", "Grüße"));
        facts.mail().awaitEmail(MAILBOX, "Re: Your code is 482913");
        facts.put("imap", imapView(facts));
        JsonPath webhook =
                api.make("/v1/webhooks", Map.of("url", new Receiver().url(), "events", List.of("domain.verified")));
        facts.put("webhook", webhook.getString("id")).put("webhook_secret", webhook.getString("secret"));

        facts.keepEmails("/v1/inbox/" + MAILBOX + "/emails?blocked=true");
        facts.keepAnswers(
                "/v1/me/mailboxes",
                "/v1/me/mailboxes/keeper/rules",
                "/v1/domains",
                "/v1/webhooks",
                "/v1/workspaces",
                "/api/v1/identities",
                "/v1/me/search?q=482913",
                "/v1/inbox/" + MAILBOX + "?limit=2",
                "/v1/threads/" + first);
    }

    /** Call it while {@link BacklogFixture} holds up storing. */
    static void leaveInKafka(DataSetFacts facts) {
        facts.mailyard().send(MAILBOX, Mails.titled("In Kafka"));
        facts.mailyard().send(MAILBOX, Mails.withFile(SampleAttachments.LARGE));
    }

    static void checkMailFromKafka(DataSetFacts facts) {
        var emails = facts.api().follow(MAILBOX, 4);
        assertThat(emails)
                .extracting(email -> email.get("subject"))
                .containsExactly("Your code is 482913", "A file", "In Kafka", "A file");
        for (int index : List.of(1, 3)) {
            SampleAttachments.assertFirstIs(facts, emails.get(index).get("id"), SampleAttachments.LARGE);
        }
    }

    static void check(DataSetFacts facts) throws Exception {
        assertThat(imapView(facts)).startsWith(facts.text("imap"));
        facts.mailyard().logIn(facts.text("login")).get("/v1/tokens").then().body("tokens", hasSize(1));

        Receiver receiver = new Receiver();
        facts.api()
                .patch(
                        "/v1/webhooks/" + facts.text("webhook"),
                        Map.of("url", receiver.url(), "events", List.of("email.received")));
        facts.mailyard().send("any@kept.test", Mails.titled("New"));
        assertThat(receiver.post(1).isSignedWith(facts.text("webhook_secret"))).isTrue();
    }

    private static String imapView(DataSetFacts facts) {
        return ImapFolderFixture.view(facts.mailyard()
                .askImap(MAILBOX, facts.text("mail_password"), "EXAMINE INBOX", "FETCH 1:* (UID FLAGS)"));
    }
}

package io.mailyard.tests.upgrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.equalTo;

import io.mailyard.proto.mail.AcceptedMail;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Smtp;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Received mail of every shape, with its threads, labels, search index and tombstones. */
final class ReceivedMailFixture {
    private static final String INBOX = "reader@mailyard.test";
    private static final String SECOND = "second@mailyard.test";
    private static final String DISPOSABLE = "passing@temp.mailyard.test";

    private ReceivedMailFixture() {}

    static void make(DataSetFacts facts) {
        facts.newAccount();
        facts.newMailbox("reader");
        facts.newMailbox("second");
        makeThread(facts);
        makeShapes(facts);
        makeVerdicts(facts);
        makeTombstones(facts);

        facts.keepEmails("/v1/inbox/" + INBOX + "/emails?limit=50");
        facts.keepEmails("/v1/inbox/" + SECOND + "/emails");
        facts.section("anonymous")
                .put("token", facts.mailyard().anonymous().token())
                .keepEmails("/v1/inbox/" + DISPOSABLE + "/emails");
        facts.keepAnswers(
                "/v1/inbox/reader+news@mailyard.test/emails",
                "/v1/inbox/" + INBOX + "/emails?label=urgent",
                "/v1/inbox/" + INBOX + "/threads?limit=50",
                "/v1/threads/" + facts.text("thread"),
                "/v1/me/search?q=subject:order",
                "/v1/me/search?q=marmalade",
                // It shows the ids that a repeated Message-ID gets, and filters by addressee.
                "/v0/inboxes/" + INBOX + "/messages?to=team@shop.test");
    }

    private static void makeThread(DataSetFacts facts) {
        String to = "To: Reader <" + INBOX + ">\r\nCc: team@shop.test\r\n";
        String first = facts.mail().receive(INBOX, to + "Message-ID: <order@shop.test>\r\n", "Order");
        facts.mail()
                .receive(
                        INBOX,
                        to + "Message-ID: <shipped@shop.test>\r\nIn-Reply-To: <order@shop.test>\r\n",
                        "Re: Order");
        facts.mail().receive(INBOX, to + "Message-ID: <order@shop.test>\r\n", "Order, with a repeated id");
        facts.put("thread", first)
                .api()
                .patch("/v1/email/" + first, Map.of("read", true, "add_labels", List.of("urgent", "Büro")))
                .then()
                .statusCode(200);
    }

    private static void makeShapes(DataSetFacts facts) {
        Mailyard mailyard = facts.mailyard();
        mailyard.send("reader+news@mailyard.test", Mails.titled("Tagged"));
        mailyard.send(INBOX, SampleAttachments.mailWith("Small file", SampleAttachments.SMALL));
        mailyard.send(INBOX, Mails.titled("Abridged") + "Marmalade, line after line.\r\n".repeat(12_000));
        mailyard.send(
                INBOX,
                IntStream.range(0, 150)
                        .mapToObj(depth -> "Content-Type: multipart/mixed; boundary=b%dx\r\n\r\n--b%dx\r\n"
                                .formatted(depth, depth))
                        .collect(Collectors.joining("", "Subject: Too deep to parse\r\n", "")));
        byte[] latin = Mails.crlf("""
                From: =?iso-8859-1?q?J=FCrgen?= <news@shop.test>
                Reply-To: help@shop.test
                Subject: HTML in Latin-1
                Auto-Submitted: auto-generated
                Content-Type: text/html; charset=iso-8859-1
                Content-Transfer-Encoding: 8bit

                <p>Grüße. Your code is 771204.</p><a href="https://shop.test/confirm">Confirm</a>
                """).getBytes(ISO_8859_1);
        List<String> several = List.of(INBOX, SECOND, DISPOSABLE);
        try (var smtp = new Smtp(mailyard.smtpPort())) {
            assertThat(smtp.send("", List.of(INBOX), latin)).startsWith("250");
            assertThat(smtp.send(Mails.SENDER, several, Mails.titled("To several")))
                    .startsWith("250");
            assertThat(smtp.send(
                            Mails.SENDER,
                            several,
                            SampleAttachments.mailWith("Blob to several", SampleAttachments.LARGE)))
                    .startsWith("250");
        }
        several.forEach(inbox -> facts.mail().awaitEmail(inbox, "Blob to several"));
    }

    private static void makeVerdicts(DataSetFacts facts) {
        String domain = Mails.name() + ".test";
        DnsServer.INSTANCE.publish(domain, "TXT", "\"v=spf1 ip4:127.0.0.2 -all\"");
        DnsServer.INSTANCE.publish("_dmarc." + domain, "TXT", "\"v=DMARC1; p=reject\"");
        for (String client : List.of("127.0.0.2", "127.0.0.3")) {
            try (var smtp = new Smtp(facts.mailyard().smtpPort(), client)) {
                smtp.send("ceo@" + domain, List.of(INBOX), Mails.from("ceo@" + domain, "From " + client));
            }
            facts.mail().awaitEmail(INBOX, "From " + client);
        }
    }

    private static void makeTombstones(DataSetFacts facts) {
        Api api = facts.api();
        facts.put("deleted", facts.mail().receive(INBOX, "", "Deleted"));
        api.delete("/v1/email/" + facts.text("deleted")).then().statusCode(204);

        String brief = facts.newMailbox("brief");
        facts.put("expired", facts.mail().receive(brief, "", "Expired"));
        api.patch("/v1/me/mailboxes/" + brief, Map.of("retention_seconds", 1))
                .then()
                .statusCode(200);
        await().until(() -> !facts.sql("select id from mailbox.tombstones where id = ?", facts.text("expired"))
                .isEmpty());
    }

    /** Call it while {@link BacklogFixture} holds up storing. A deleted email's record comes again, as after a crash. */
    static void leaveInKafka(DataSetFacts facts) throws Exception {
        Kafka kafka = facts.mailyard().servers().kafka();
        for (var record : kafka.read(Kafka.ACCEPTED, INBOX)) {
            if (AcceptedMail.parseFrom(record.value()).getEmailId().equals(facts.text("deleted"))) {
                kafka.write(Kafka.ACCEPTED, INBOX, record.value());
                return;
            }
        }
        throw new AssertionError("Kafka has no record of the deleted email under its address");
    }

    static void check(DataSetFacts facts) {
        Api api = facts.api();
        String reply = facts.mail().receive(INBOX, "In-Reply-To: <shipped@shop.test>\r\n", "Years later");
        api.get("/v1/email/" + reply).then().body("thread_id", equalTo(facts.text("thread")));
        api.get("/v1/email/" + facts.text("deleted")).then().statusCode(404);
        api.get("/v1/email/" + facts.text("expired")).then().statusCode(410);

        // The recipients of one mail share its bytes, and none may lose them with another's copy.
        api.delete("/v1/email/" + facts.mail().awaitEmail(SECOND, "Blob to several"))
                .then()
                .statusCode(204);
        SampleAttachments.assertFirstIs(
                facts, facts.mail().awaitEmail(INBOX, "Blob to several"), SampleAttachments.LARGE);
    }
}

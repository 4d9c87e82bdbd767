package io.mailyard.tests.upgrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Smtp;
import java.util.List;
import java.util.Map;

/** Mail that is on its way out when the release stops. It must leave once, whole, and signed with the old DKIM keys. */
final class QueuedMailFixture {
    private static final String SHARED = "queue@mailyard.test";

    private QueuedMailFixture() {}

    static void make(DataSetFacts facts) {
        String domain = facts.newAccount().newVerifiedDomain();
        facts.put("domain", domain).newMailbox("queue");
        keepKey(facts, facts.api().read("/v1/domains"));
        keepKey(facts, facts.mailyard().operator().read("/v1/admin/domains"));

        defer(facts, SHARED, "grey@shared.test", SampleAttachments.SMALL);
        defer(facts, "anyone@" + domain, "grey@custom.test", SampleAttachments.LARGE);
    }

    /** Sends a mail that is to leave after the upgrade. The recipient's address is also its subject. */
    static String send(DataSetFacts facts, String to, byte[] file) {
        return expect(facts, post(facts, SHARED, to, file), to, file);
    }

    /** Sends a mail that the relay defers, and takes at the next attempt. */
    static String sendDeferred(DataSetFacts facts, String to) {
        String id = post(facts, SHARED, to, SampleAttachments.SMALL);
        awaitDeferred(facts, SHARED, to, id);
        return id;
    }

    static void awaitStored(DataSetFacts facts, String to) {
        facts.mail().awaitEmail(SHARED, to);
    }

    static void check(DataSetFacts facts, OutsideServer relay) {
        facts.json()
                .get("dkim_records")
                .properties()
                .forEach(key -> DnsServer.INSTANCE.publish(
                        key.getKey(), "TXT", DnsServer.strings(key.getValue().asText())));
        for (DataSetFacts mail : facts.section("mails").sections()) {
            String to = mail.text("to");
            String arrived = relay.awaitMailTo(to).text();
            facts.mail().awaitStatuses(mail.text("id"), "delivered");
            assertThat(relay.mailsTo(to)).hasSize(1);
            String copy = "/v1/email/" + mail.text("id");
            assertThat(arrived).endsWith(new String(facts.api().download(copy + "/raw"), ISO_8859_1));
            assertThat(RecordedAnswers.digest(facts.api().download(copy + "/attachments/0")))
                    .isEqualTo(mail.text("file"));
            assertThat(dkimVerdict(facts, arrived)).as(to).isEqualTo("pass");
        }
    }

    private static void defer(DataSetFacts facts, String from, String to, byte[] file) {
        awaitDeferred(facts, from, to, expect(facts, post(facts, from, to, file), to, file));
    }

    private static void awaitDeferred(DataSetFacts facts, String from, String to, String id) {
        facts.mail().awaitEmail(from, to);
        facts.mail().awaitStatuses(id, "deferred");
    }

    private static String post(DataSetFacts facts, String from, String to, byte[] file) {
        return facts.mail()
                .send(
                        "/v1/inbox/" + from + "/send",
                        Map.of(
                                "to",
                                to,
                                "subject",
                                to,
                                "text",
                                "Grüße",
                                "attachments",
                                List.of(SampleAttachments.json("file.bin", file))));
    }

    private static String expect(DataSetFacts facts, String id, String to, byte[] file) {
        facts.section("mails").section(to).put("to", to).put("id", id).put("file", RecordedAnswers.digest(file));
        return id;
    }

    private static void keepKey(DataSetFacts facts, JsonNode answer) {
        for (JsonNode record : answer.get("domains").get(0).get("dns_records")) {
            if (record.get("name").asText().contains("._domainkey.")) {
                facts.section("dkim_records")
                        .put(record.get("name").asText(), record.get("value").asText());
            }
        }
    }

    /** Hands the mail back in as a stranger, so that it is checked against the keys in DNS. */
    private static String dkimVerdict(DataSetFacts facts, String mail) {
        String inbox = Mails.address();
        try (var smtp = new Smtp(facts.mailyard().smtpPort(), "127.0.0.2")) {
            assertThat(smtp.send(Mails.SENDER, List.of(inbox), mail.getBytes(ISO_8859_1)))
                    .startsWith("250");
        }
        return facts.api().firstEmail(inbox).getString("auth.dkim");
    }
}

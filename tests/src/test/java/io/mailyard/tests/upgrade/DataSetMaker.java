package io.mailyard.tests.upgrade;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.TraceCollector;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Makes the data set of a release, for {@link UpgradeIT}. It is a tool, and runs only when it is named. Each kind of
 * data has a fixture that makes it and checks it, and a section of facts.json.
 */
@EnabledIfSystemProperty(named = "release", matches = ".+")
class DataSetMaker {
    static final Map<String, String> SETTINGS = Map.of(
            "MAILYARD_KAFKA_PARTITIONS",
            "1",
            // Each worker that the backlog holds up keeps a connection.
            "MAILYARD_POSTGRES_CONNECTIONS",
            "40",
            "MAILYARD_TRACING_ENDPOINT",
            TraceCollector.INSTANCE.url(),
            "MAILYARD_RETENTION_DISPOSABLE",
            DataSet.CENTURY,
            "MAILYARD_RETENTION_CATCH_ALL",
            DataSet.CENTURY,
            "MAILYARD_TOKENS_ANONYMOUS_LIFETIME",
            DataSet.CENTURY,
            "MAILYARD_TOKENS_SESSION_LIFETIME",
            DataSet.CENTURY,
            "MAILYARD_WEBHOOKS_RETRIES",
            "1h",
            "MAILYARD_OUTBOUND_RETRIES",
            "1h");

    /** Rows expire by these dates, and no setting keeps them longer. They are moved a century ahead. */
    static final Map<String, List<String>> EXPIRY_COLUMNS = Map.of(
            "auth.sign_in_links", List.of("expires_at"),
            "mailbox.receipts", List.of("created_at"),
            "mailbox.tombstones", List.of("removed_at", "expired_at"),
            "mailbox.archive_use", List.of("hour"),
            "delivery.webhooks", List.of("rotated_at"),
            "delivery.signing_keys", List.of("rotated_at"),
            "delivery.outbound_mails", List.of("finished_at"));

    @Test
    void make() throws Exception {
        try (var relay = new OutsideServer("127.0.0.1", false)) {
            Mailyard mailyard =
                    DataSet.installation("data-set", relay, SETTINGS).start();
            DataSetFacts facts = new DataSetFacts(mailyard, new ObjectMapper().createObjectNode());
            fill(facts);
            postponeExpiry(facts);
            RecordedAnswers.record(facts);
            try (var holder = mailyard.servers().postgres().connect()) {
                new BacklogFixture(facts, holder).make();
                CompletenessCheck.assertNoColumnIsEmpty(holder);
                CompletenessCheck.assertEachTopicHasUnreadRecords(
                        mailyard.servers().kafka());
                // While the locks are held, or the workers would finish the backlog.
                mailyard.stop();
            }
            new DataSet(System.getProperty("release")).pack(facts);
        }
    }

    private static void fill(DataSetFacts facts) {
        BasicFixture.make(facts);
        AccountFixture.make(facts.section("accounts"));
        UsageFixture.make(facts.section("usage"));
        DomainFixture.make(facts.section("domains"));
        MailboxFixture.make(facts.section("mailboxes"));
        ReceivedMailFixture.make(facts.section("received_mail"));
        ImapFolderFixture.make(facts.section("folders"));
        DraftFixture.make(facts.section("drafts"));
        SentMailFixture.make(facts.section("sent_mail"));
        QueuedMailFixture.make(facts.section("queued_mail"));
        WebhookFixture.make(facts.section("webhooks"));
        BacklogFixture.prepare(facts.section("backlog"));
    }

    private static void postponeExpiry(DataSetFacts facts) throws Exception {
        EXPIRY_COLUMNS.forEach((table, columns) -> columns.forEach(
                column -> facts.sql("update %s set %s = %s + interval '100 years'".formatted(table, column, column))));
        Kafka kafka = facts.mailyard().servers().kafka();
        for (String topic : CompletenessCheck.topics(kafka)) {
            kafka.keepForever(topic);
        }
    }
}

package io.mailyard.tests.upgrade;

import static org.junit.jupiter.api.Assertions.assertAll;

import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the data folder of each release, and finds in it all that the release did. It is also a restore from a backup. */
@OnReplicas
@Execution(ExecutionMode.SAME_THREAD)
class UpgradeIT {
    /** However old a set is, none of its work is given up, and what is retried is retried soon. */
    static final Map<String, String> SETTINGS = Map.of(
            "MAILYARD_DOMAINS_VERIFY_FOR", DataSet.CENTURY,
            "MAILYARD_OUTBOUND_RETRY_FOR", DataSet.CENTURY,
            "MAILYARD_WEBHOOKS_DISABLE_AFTER", DataSet.CENTURY,
            "MAILYARD_WEBHOOKS_KEEP_LOG", DataSet.CENTURY,
            "MAILYARD_WEBHOOKS_RETRIES", String.join(",", Collections.nCopies(120, "2s")),
            "MAILYARD_OUTBOUND_RETRIES", "1s");

    @ParameterizedTest(name = "{0}")
    @MethodSource("io.mailyard.tests.upgrade.DataSet#all")
    void itOpensWhole(DataSet set) throws Exception {
        try (var relay = new OutsideServer("127.0.0.1", false)) {
            relay.release();
            Mailyard mailyard = DataSet.installation("upgrade", relay, SETTINGS);
            mailyard.servers().needEmbedded();
            set.unpackInto(mailyard);
            try {
                check(set.facts(mailyard.start()), relay);
            } finally {
                mailyard.stop();
            }
        }
    }

    private static void check(DataSetFacts facts, OutsideServer relay) throws Exception {
        BasicFixture.checkMailFromKafka(facts);
        // Before the other checks, which change what is stored.
        RecordedAnswers.check(facts);

        assertAll(
                () -> BasicFixture.check(facts),
                () -> facts.ifPresent("accounts", AccountFixture::check),
                () -> facts.ifPresent("usage", UsageFixture::check),
                () -> facts.ifPresent("domains", DomainFixture::check),
                () -> facts.ifPresent("mailboxes", MailboxFixture::check),
                () -> facts.ifPresent("received_mail", ReceivedMailFixture::check),
                () -> facts.ifPresent("folders", ImapFolderFixture::check),
                () -> facts.ifPresent("drafts", DraftFixture::check),
                () -> facts.ifPresent("queued_mail", queued -> QueuedMailFixture.check(queued, relay)),
                () -> facts.ifPresent("sent_mail", sent -> SentMailFixture.check(sent, relay)),
                () -> facts.ifPresent("webhooks", WebhookFixture::check),
                () -> facts.ifPresent(
                        "backlog", backlog -> BacklogFixture.check(backlog, facts.section("queued_mail"))));
    }
}

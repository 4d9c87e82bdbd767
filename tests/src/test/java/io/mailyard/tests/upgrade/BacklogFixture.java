package io.mailyard.tests.upgrade;

import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;

import io.mailyard.tests.rig.Account;
import io.restassured.path.json.JsonPath;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * Work that is unfinished when the release stops: unread records in each topic, rows in each outbox, and mail that
 * waits for the search index. Locks hold the workers back, one after another, until the installation has stopped.
 */
final class BacklogFixture {
    private static final String INBOX = "unindexed@mailyard.test";

    private final DataSetFacts all;
    private final DataSetFacts facts;
    private final DataSetFacts queued;
    private final DataSetFacts webhooks;
    private final Connection holder;

    /** The holder's transaction keeps the locks. */
    BacklogFixture(DataSetFacts all, Connection holder) throws SQLException {
        this.all = all;
        this.facts = all.section("backlog");
        this.queued = all.section("queued_mail");
        this.webhooks = all.section("webhooks");
        this.holder = holder;
        holder.setAutoCommit(false);
    }

    void make() throws Exception {
        String first = leavingAccount("deleted_in_kafka");
        String second = leavingAccount("deleted_in_outbox");
        facts.put("report_in_kafka", QueuedMailFixture.sendDeferred(queued, "grey@report-in-kafka.test"));
        facts.put("report_in_outbox", QueuedMailFixture.sendDeferred(queued, "grey@report-in-outbox.test"));
        String inFlight = QueuedMailFixture.send(queued, "slow@in-flight.test", SampleAttachments.SMALL);
        awaitRow("delivery.parcels where claim is not null and mail_id = ?", inFlight);

        hold("lock mailbox.search_words in share mode");
        facts.put("unindexed", facts.mail().receive(INBOX, "", "Quince"));

        // Due by the time the set is opened. The lock keeps them until then.
        facts.sql(
                "update delivery.deliveries set next_attempt_at = now() + interval '5 seconds' where next_attempt_at is not null");
        hold("lock delivery.deliveries in share mode");
        webhooks.put("event_in_kafka", "Event in Kafka").mail().receive(WebhookFixture.MAILBOX, "", "Event in Kafka");

        hold("select from mailbox.emails where id = '" + facts.text("report_in_kafka") + "' for no key update");
        deliverNow(facts.text("report_in_kafka"));

        // The consumers of changes write to these tables, and that of outbound mail reads the last.
        hold("lock mailbox.deleted_accounts, domains.deleted_accounts in share mode");
        hold("lock delivery.deleted_accounts");
        delete(first);
        QueuedMailFixture.send(queued, "ann@outbound-topic.test", SampleAttachments.LARGE);
        QueuedMailFixture.awaitStored(queued, "ann@outbound-topic.test");

        hold("select from mailbox.clocks order by stripe for update");
        BasicFixture.leaveInKafka(all);
        ReceivedMailFixture.leaveInKafka(all.section("received_mail"));
        QueuedMailFixture.send(queued, "ann@accepted-topic.test", SampleAttachments.LARGE);

        fillOutboxes(second);
        facts.sql("update delivery.parcels set next_attempt_at = now() + interval '5 seconds' where claim is null");
        hold("select from delivery.parcels for update");
    }

    /** One thread relays all outboxes. A locked table stops it until there is a row to hold it by. */
    private void fillOutboxes(String account) throws SQLException {
        for (String schema : List.of("auth", "domains", "mailbox", "delivery")) {
            await().until(() ->
                    facts.sql("select id from " + schema + ".outbox").isEmpty());
        }
        try (var other = facts.mailyard().servers().postgres().connect();
                var statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("lock domains.outbox in share mode");
            awaitRow("pg_locks where not granted and relation = 'domains.outbox'::regclass");
            delete(account);
            hold("select from auth.outbox for update");
            QueuedMailFixture.send(queued, "ann@outbox.test", SampleAttachments.LARGE);
            hold("select from mailbox.outbox for update");
            deliverNow(facts.text("report_in_outbox"));
            hold("select from delivery.outbox for update");
        }
        awaitRow("pg_stat_activity where wait_event = 'transactionid' and query like '%delete from %.outbox%'");
        JsonPath domain = DomainFixture.add(webhooks.api());
        Account.publish(domain);
        webhooks.put("domain_in_outbox", domain.get("domain"))
                .api()
                .post("/v1/domains/" + domain.get("id") + "/verify");
        hold("select from domains.outbox for update");
    }

    /** Call it before the answers are recorded, since the list of accounts is one of them. */
    static void prepare(DataSetFacts facts) {
        facts.newAccount();
        facts.newMailbox("unindexed");
    }

    static void check(DataSetFacts facts, DataSetFacts queued) {
        facts.api().get("/v1/me/search?q=quince").then().body("emails.id", contains(facts.text("unindexed")));
        for (String report : List.of("report_in_kafka", "report_in_outbox")) {
            queued.mail().awaitStatuses(facts.text(report), "delivered");
        }
        // A deleted account's domain is free once the domains service has heard of the deletion.
        for (String domain : List.of("deleted_in_kafka", "deleted_in_outbox")) {
            await().atMost(Duration.ofSeconds(60))
                    .untilAsserted(() -> facts.api().make("/v1/domains", Map.of("domain", facts.text(domain))));
        }
    }

    /** Makes an account with a domain, notes the domain under this name, and gives the account's id. */
    private String leavingAccount(String name) {
        Account account = facts.mailyard().account("unlimited");
        facts.put(name, account.newVerifiedDomain());
        return account.id();
    }

    private void delete(String account) {
        facts.mailyard()
                .operator()
                .delete("/v1/admin/accounts/" + account)
                .then()
                .statusCode(204);
    }

    private void deliverNow(String mail) {
        facts.sql("update delivery.parcels set next_attempt_at = now() where mail_id = ?", mail);
        awaitRow("delivery.outbound_mails where id = ? and finished_at is not null", mail);
    }

    private void awaitRow(String from, Object... values) {
        await(from)
                .atMost(Duration.ofSeconds(30))
                .until(() -> !facts.sql("select 1 from " + from, values).isEmpty());
    }

    private void hold(String lock) throws SQLException {
        try (var statement = holder.createStatement()) {
            statement.execute(lock);
        }
    }
}

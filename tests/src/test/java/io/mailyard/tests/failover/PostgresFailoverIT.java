package io.mailyard.tests.failover;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.lessThan;

import io.mailyard.tests.outbound.OutsideServer;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.servers.Authority;
import io.mailyard.tests.servers.PostgresServer;
import io.mailyard.tests.servers.TcpProxy;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** One installation on a PostgreSQL that somebody else runs, behind an address that a failover moves. */
@OnReplicas
@Tag("production")
@Execution(ExecutionMode.SAME_THREAD)
class PostgresFailoverIT {
    /** More than a replay reads at once. */
    static final int LOST = 250;

    static final Duration RECOVERY = Duration.ofSeconds(90);
    static final List<AutoCloseable> STARTED = new ArrayList<>();

    static PostgresServer primary;
    static TcpProxy address;
    static OutsideServer relay;
    static Mailyard mailyard;

    @BeforeAll
    static void start() throws IOException {
        primary = started(PostgresServer.create(new Authority().issue("postgres")));
        address = started(new TcpProxy(primary.port()));
        relay = started(new OutsideServer("127.0.0.1", false));
        var settings = new HashMap<>(PostgresServer.settingsAt(address.port()));
        settings.put("MAILYARD_OUTBOUND", "smtp://127.0.0.1:" + relay.port());
        settings.put("MAILYARD_WEBHOOKS_RETRIES", "1h");
        settings.put("MAILYARD_KAFKA_PARTITIONS", "2");
        settings.put("MAILYARD_BLOBS_SWEEP_EVERY", "1s");
        settings.put("MAILYARD_BLOBS_ORPHAN_AGE", "5s");
        mailyard = Installations.separate("failover", settings).start();
    }

    @AfterAll
    static void stop() throws Exception {
        if (mailyard != null) {
            mailyard.stop();
        }
        for (AutoCloseable each : STARTED) {
            each.close();
        }
    }

    @Test
    void connectionsThatGoSilentAreReplacedAndASlowStatementIsNot() throws SQLException {
        String inbox = Mails.address();
        String waiting =
                "select pid from pg_stat_activity where wait_event_type = 'Lock' and now() - query_start > interval '8 seconds'";
        try (var lock = primary.sql().lockAgainstWrites("mailbox.clocks")) {
            mailyard.send(inbox, Mails.titled("Slow"));
            await().atMost(RECOVERY).until(() -> !primary.sql().run(waiting).isEmpty());
            assertThat(mailyard.log("standalone")).doesNotContain("gone silent");

            address.silence();
            lock.rollback();
        }
        mailyard.send(inbox, Mails.titled("After"));

        await().atMost(RECOVERY).until(() -> subjectsOf(inbox).size() == 2);
        assertThat(mailyard.operator().subjects(inbox, 2)).containsExactly("Slow", "After");
        assertThat(mailyard.log("standalone")).contains("gone silent");
    }

    @Test
    void aStandbyWithoutTheLastCommitsLosesNoMailAndSendsNoneAgain() throws Exception {
        Api api = mailyard.account("unlimited").newUserToken();
        String inbox = api.make("/v1/me/mailboxes", Map.of()).get("address");
        String hooked = api.make("/v1/me/mailboxes", Map.of()).get("address");
        // Its one failure leaves a retry that only the old primary knows of.
        var receiver = new Receiver(500);
        api.make("/v1/webhooks", Map.of("url", receiver.url(), "address", hooked));
        String drafts = "/v1/inbox/" + inbox + "/drafts";
        String draft = "/v1/drafts/"
                + api.make(drafts, Map.of("to", "once@away.test", "subject", "Sent", "text", "Hello"))
                        .get("id");
        PostgresServer old = primary;
        PostgresServer standby = started(old.snapshot());
        TcpProxy link = started(new TcpProxy(old.port()));
        standby.follow(link.port());
        mailyard.send(inbox, Mails.titled("Deleted before"));
        api.delete("/v1/email/" + api.firstId(inbox)).then().statusCode(lessThan(300));
        awaitSettled();
        try (var lock = old.sql().lockAgainstWrites("delivery.deliveries")) {
            mailyard.send(hooked, Mails.titled("Hooked"));
            api.firstId(hooked);
            standby.awaitCommitsOf(old);
            link.silence();
            lock.rollback();
        }
        receiver.post(1);
        byte[] file = Mails.noise(400_000);
        String large = Mails.address();
        mailyard.send(large, Mails.withFile(file));
        mailyard.sendCopies(inbox, LOST, Mails.titled("Lost"));
        String sent = api.post(draft + "/send").then().statusCode(202).extract().path("id");
        String unsent = send(api, inbox, "full@away.test");
        await().atMost(RECOVERY)
                .until(() -> fateOf(api, sent).contains("delivered")
                        && fateOf(api, unsent).contains("deferred"));
        api.firstId(large);
        await().atMost(RECOVERY).until(() -> subjectsOf(inbox).size() == LOST + 2);
        assertThat(standby.sql().number("select count(*) from mailbox.emails where address = ?", inbox))
                .isZero();

        // The old primary lives on, read-only, with the connections that it has.
        old.sql().run("alter system set default_transaction_read_only = on");
        old.sql().run("select pg_reload_conf()");
        standby.promote();
        primary = standby;
        address.pointAt(standby.port());
        mailyard.send(inbox, Mails.titled("After"));

        await().atMost(RECOVERY).until(() -> subjectsOf(inbox).size() == LOST + 3);
        awaitSettled();
        assertThat(subjectsOf(inbox)).hasSize(LOST + 3).contains("After").doesNotContain("Deleted before");
        assertThat(api.download("/v1/email/" + api.firstId(large) + "/attachments/0"))
                .isEqualTo(file);
        assertThat(receiver.post(2).header("webhook-id"))
                .isEqualTo(receiver.post(1).header("webhook-id"));
        assertThat(fateOf(api, sent)).contains("delivered");
        assertThat(fateOf(api, unsent)).contains("not sent again");
        assertThat(api.post(draft + "/send").statusCode()).isBetween(400, 499);
        // It leaves behind all that the replay could have queued.
        send(api, inbox, "last@away.test");
        relay.awaitMailTo("last@away.test");
        assertThat(relay.mailsTo("once@away.test")).hasSize(1);
    }

    @Test
    void afterARestoreTheOperatorChooses() {
        String inbox = Mails.address();
        byte[] file = Mails.noise(400_000);
        awaitSettled();
        PostgresServer backup = started(primary.snapshot());
        PostgresServer again = started(primary.snapshot());
        mailyard.send(inbox, Mails.withFile(file));
        String id = mailyard.operator().firstId(inbox);
        // A mere restart lacks nothing, and asks nothing.
        awaitSettled();
        assertThat(mailyard.log("standalone")).doesNotContain("MAILYARD_AFTER_RESTORE");

        restore(backup, Map.of());
        await().atMost(RECOVERY).until(() -> mailyard.log("standalone").contains("Set MAILYARD_AFTER_RESTORE=replay"));
        mailyard.send(inbox, Mails.titled("New"));
        assertThat(mailyard.operator().subjects(inbox, 1)).containsExactly("New");
        assertThat(Management.of(mailyard).value("mailyard_replay_backlog")).isPositive();

        mailyard.stop();
        mailyard.start(Map.of("MAILYARD_AFTER_RESTORE", "replay"));
        awaitSettled();
        assertThat(mailyard.operator().download("/v1/email/" + id + "/attachments/0"))
                .isEqualTo(file);

        // As if the backup were of a topic with more partitions.
        again.start()
                .sql()
                .run(
                        "insert into mailbox.stored_offsets select topic, 9, topic_id, 0, server_started, table_oid from mailbox.stored_offsets where partition = 0");
        again.stop("INT");
        restore(again, Map.of("MAILYARD_AFTER_RESTORE", "skip"));
        awaitSettled();
        assertThat(subjectsOf(inbox)).isEmpty();
    }

    private static void restore(PostgresServer backup, Map<String, String> settings) {
        mailyard.stop();
        primary = backup.start();
        address.pointAt(primary.port());
        mailyard.start(settings);
    }

    /** Until both schemas have noted their offsets on this server, and no gap is open. */
    private static void awaitSettled() {
        for (String schema : List.of("mailbox", "delivery")) {
            await().atMost(RECOVERY)
                    .until(() -> primary.sql()
                            .run(
                                    "select bool_and(server_started = pg_postmaster_start_time()) and not exists (select from %1$s.offset_gaps) from %1$s.stored_offsets"
                                            .formatted(schema))
                            .contains("t"));
        }
    }

    private static String send(Api api, String from, String to) {
        return api.post("/v1/inbox/" + from + "/send", Map.of("to", to, "subject", "Sent", "text", "Hello"))
                .then()
                .statusCode(202)
                .extract()
                .path("id");
    }

    private static String fateOf(Api api, String sent) {
        return api.read("/v1/email/" + sent).required("recipients").toString();
    }

    private static List<String> subjectsOf(String inbox) {
        return primary.sql().run("select subject from mailbox.emails where address = ?", inbox);
    }

    private static <T extends AutoCloseable> T started(T server) {
        STARTED.add(server);
        return server;
    }
}

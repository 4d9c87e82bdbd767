package io.mailyard.tests.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.faults.SteadyLoad;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Postgres;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import io.mailyard.tests.servers.Daemon;
import io.mailyard.tests.servers.KafkaBroker;
import io.mailyard.tests.servers.PostgresServer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.ElectionType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Under steady load, upgrades the first release to this checkout, fails each server over, and restores a backup. It
 * prints how long each step kept mail from flowing. {@code .ci/production} runs it.
 */
@Isolated
class ProductionRun {
    static final Path RELEASED = Project.ROOT.resolve("target/released");
    static final Duration LONGEST = Duration.ofMinutes(3);

    Deployment deployment;
    Postgres database;
    SteadyLoad load;

    @Test
    @Timeout(value = 30, unit = TimeUnit.MINUTES)
    void everyAcceptedMailIsThereOnceAndEveryWebhookIsDelivered() throws Exception {
        try (var started = new Deployment()) {
            deployment = started;
            database = deployment.primary.sql();
            startTheRelease();
            try {
                upgrade();
                for (KafkaBroker broker : deployment.brokers) {
                    failOverKafka(broker);
                }
                failOverRedis();
                failOverPostgres();
                restore();
            } finally {
                load.close();
            }
            load.checkStored(database);
        }
    }

    private void startTheRelease() {
        // That release needs PgBouncer to be told of its start-up parameters, so it goes straight to the server.
        deployment.settings.putAll(PostgresServer.settingsAt(deployment.primary.port()));
        deployment.start(Deployment.CALLED, RELEASED);
        deployment.start(Deployment.CALLERS, RELEASED);
        Api operator = deployment.operator();
        var login = Map.of("email", "load@people.test", "password", Account.PASSWORD);
        var account = new HashMap<>(login);
        account.put("plan", "pro");
        operator.make("/v1/admin/accounts", account);
        Api session =
                operator.with(operator.with(null).post("/v1/auth/login", login).path("token"));
        load = new SteadyLoad(
                session.with(session.make("/v1/tokens", Map.of()).get("token")),
                deployment.ports("ingestion", "SMTP"),
                deployment.ports("gateway", "HTTP"));
        load.awaitFlow();
    }

    /** As docs/operating/backup.md says. */
    private void upgrade() {
        deployment.settings.putAll(PostgresServer.settingsAt(deployment.pooler.port()));
        Instant began = Instant.now();
        deployment.stop(List.of("mailbox"));
        deployment.start(List.of("mailbox"), Project.ROOT);
        report("Replacing both mailbox replicas", began);
        for (String service : List.of("domains", "auth", "delivery", "ingestion", "imap", "gateway")) {
            deployment.roll(List.of(service), Project.ROOT);
            load.awaitFlow();
        }
    }

    private void failOverKafka(KafkaBroker broker) throws Exception {
        int number = deployment.brokers.indexOf(broker);
        Instant began = Instant.now();
        if (number == 0) {
            broker.close();
        } else {
            broker.freeze();
        }
        report("Kafka broker " + number + (number == 0 ? " is killed" : " goes silent"), began);
        broker.close();
        broker.start().awaitReady();
        try (var admin = Admin.create(Map.of("bootstrap.servers", broker.peerAddress()))) {
            await().atMost(LONGEST)
                    .ignoreExceptions()
                    .until(() -> admin
                            .describeTopics(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                    .names()
                                    .get())
                            .allTopicNames()
                            .get()
                            .values()
                            .stream()
                            .flatMap(topic -> topic.partitions().stream())
                            .allMatch(partition -> partition.isr().size() == 3));
            admin.electLeaders(ElectionType.PREFERRED, null).partitions().get();
        }
        load.awaitFlow();
    }

    private void failOverRedis() {
        Instant began = Instant.now();
        deployment.redis.freeze();
        deployment.redisReplica.promote();
        deployment.redisAddress.pointAt(deployment.redisReplica.port());
        report("Redis goes silent, and its replica is promoted", began);
    }

    private void failOverPostgres() {
        load.allowRepeats(true);
        deployment.standby.awaitCommitsOf(deployment.primary);
        deployment.replication.silence();
        awaitMoreMail(100);
        Set<String> owed = load.accepted();
        load.awaitFlow();
        Instant began = Instant.now();
        deployment.primary.freeze();
        database = deployment.standby.sql();
        int lost = missingOf(owed);
        assertThat(lost).isPositive();
        deployment.standby.promote();
        deployment.pooler.pointAt(deployment.standby);
        report("PostgreSQL goes silent, and its standby is promoted", began);
        awaitAllStored(lost + " mails that the standby lacked are back", began);
    }

    /** As docs/operating/backup.md says. */
    private void restore() {
        Path dump = Daemon.newFolder("dump").resolve("mailyard.dump");
        postgresProgram("pg_dump", "--format=custom", "--file=" + dump, "postgres");
        awaitMoreMail(100);
        load.awaitFlow();
        deployment.stop(Deployment.CALLERS);
        deployment.stop(Deployment.CALLED);
        database.run("create database restored");
        postgresProgram("pg_restore", "--no-owner", "--exit-on-error", "--dbname=restored", dump.toString());
        database = new Postgres(database.url().replaceFirst("postgres$", "restored"), database.password());
        deployment.redisReplica.run("FLUSHALL");
        int lost = missingOf(load.accepted());
        assertThat(lost).isPositive();
        deployment.settings.computeIfPresent(
                "MAILYARD_POSTGRES_URL", (name, url) -> url.replaceFirst("postgres$", "restored"));
        deployment.settings.put("MAILYARD_AFTER_RESTORE", "replay");
        Instant began = Instant.now();
        deployment.start(Deployment.CALLED, Project.ROOT);
        deployment.start(Deployment.CALLERS, Project.ROOT);
        awaitAllStored("All start on a dump, and its " + lost + " missing mails are back", began);
    }

    private void awaitMoreMail(int count) {
        int before = load.accepted().size();
        await().atMost(LONGEST).until(() -> load.accepted().size() >= before + count);
    }

    private void awaitAllStored(String step, Instant began) {
        Set<String> owed = load.accepted();
        await().atMost(LONGEST).until(() -> missingOf(owed) == 0);
        print(step, began);
        load.awaitFlow();
    }

    private int missingOf(Set<String> owed) {
        Set<String> missing = new HashSet<>(owed);
        load.storedIn(database).forEach(missing::remove);
        return missing.size();
    }

    private void report(String step, Instant began) {
        load.awaitFlow();
        print(step, began);
    }

    private static void print(String step, Instant began) {
        System.out.printf(
                "%-62s %5.1f s%n", step, Duration.between(began, Instant.now()).toMillis() / 1000.0);
    }

    private void postgresProgram(String... words) {
        var command = new ProcessBuilder(words);
        command.environment()
                .putAll(Map.of(
                        "PGHOST",
                        "127.0.0.1",
                        "PGPORT",
                        "" + deployment.standby.port(),
                        "PGUSER",
                        "mailyard",
                        "PGPASSWORD",
                        PostgresServer.PASSWORD));
        var result = Programs.run(command);
        assertThat(result.status()).as(result.output()).isZero();
    }
}

package io.mailyard.tests.failover;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.servers.Authority;
import io.mailyard.tests.servers.PgBouncer;
import io.mailyard.tests.servers.PostgresServer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to reach a PostgreSQL that somebody else runs. */
@OnReplicas
@Tag("production")
@Execution(ExecutionMode.SAME_THREAD)
class PostgresConnectionIT {
    static Authority authority;
    static Authority.Issued tls;
    static PostgresServer server;
    static Mailyard mailyard;

    @BeforeAll
    static void startServer() {
        authority = new Authority();
        tls = authority.issue("postgres");
        server = PostgresServer.create(tls);
        mailyard = Installations.separate("connection", PostgresServer.settingsAt(server.port()));
    }

    @AfterEach
    void stopMailyard() {
        mailyard.stop();
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "?sslmode=require"})
    void mailTravelsEncryptedAsTheMigrationsDo(String parameters) {
        mailyard.start(Map.of("MAILYARD_POSTGRES_URL", PostgresServer.urlAt(server.port()) + parameters));

        assertMailFlows();
        assertThat(
                        server.sql()
                                .run(
                                        "select ssl from pg_stat_ssl join pg_stat_activity using (pid) where application_name = 'vertx-pg-client'"))
                .containsOnly("t");
    }

    @Test
    void itStartsOnTheSchemasOfALaterVersionBehindPgBouncerWithACheckedCertificate() {
        mailyard.start().stop();
        for (String schema : List.of("auth", "delivery", "domains", "mailbox")) {
            server.sql()
                    .run(
                            "insert into " + schema
                                    + ".flyway_schema_history values (999, '999', 'later', 'SQL', 'V999__later.sql', 1, 'mailyard', now(), 1, true)");
        }
        try (var pooler = new PgBouncer("session", server, tls)) {
            mailyard.start(Map.of(
                    "MAILYARD_POSTGRES_URL",
                    PostgresServer.urlAt(pooler.port()),
                    "MAILYARD_POSTGRES_CA",
                    authority.pem()));

            assertMailFlows();
            mailyard.stop();
        }
    }

    @Test
    void aPoolerThatSharesConnectionsStopsTheStart() {
        try (var pooler = new PgBouncer("transaction", server, tls)) {
            assertThat(mailyard.tryToStart(
                            Map.of("MAILYARD_POSTGRES_URL", PostgresServer.urlAt(pooler.port())), List.of()))
                    .isFalse();
            assertThat(mailyard.console()).contains("MAILYARD_POSTGRES_URL", "pool_mode to session");
        }
    }

    private static void assertMailFlows() {
        String inbox = mailyard.operator().make("/v1/me/mailboxes", Map.of()).get("address");
        mailyard.send(inbox, Mails.titled("Through"));
        assertThat(mailyard.operator().subjects(inbox, 1)).containsExactly("Through");
    }
}

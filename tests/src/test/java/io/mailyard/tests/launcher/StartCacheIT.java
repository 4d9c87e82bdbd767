package io.mailyard.tests.launcher;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;

@OnReplicas
class StartCacheIT {
    @Test
    void eachStartFromTheCacheIsAnInstallationOfItsOwnInWhichTheWarmUpLeavesNothing() throws IOException {
        Mailyard first = Installations.separate("cached", Map.of());
        Mailyard second = Installations.separate("cached", Map.of());
        try {
            Postgres database = first.start().servers().postgres();
            assertThat(Files.readString(
                            Path.of("/proc/" + first.parts("standalone").get(0).pid() + "/maps")))
                    .contains("start-cache/standalone.");
            assertThat(first.log("postgres")).doesNotContain("initialized");
            String id = "select id from mailbox.installation";
            assertThat(second.start().servers().postgres().run(id)).doesNotContainAnyElementsOf(database.run(id));

            // PostgreSQL counts a row that was taken back.
            await().atMost(Duration.ofMinutes(1))
                    .until(() ->
                            database.number("select n_tup_ins from pg_stat_user_tables where relname = 'emails'") > 0);
            assertThat(database.number("select count(*) from mailbox.emails")
                            + database.number("select count(*) from mailbox.mail_log"))
                    .isZero();
            assertThat(first.servers().kafka().read(Kafka.EVENTS, "sample@example.invalid"))
                    .isEmpty();
            assertThat(Management.of(first)
                            .scrape()
                            .lines()
                            .filter(line -> line.matches("mailyard_mail_\\w+_(total|count)\\b.*")))
                    .isNotEmpty()
                    .allMatch(line -> line.matches(".* 0(\\.0)?"));

            String address = Mails.address();
            first.send(address, Mails.titled("Kept"));
            first.stop();
            assertThat(first.start(Map.of("MAILYARD_CACHE", "none")).operator().subjects(address, 1))
                    .containsExactly("Kept");
        } finally {
            first.stop();
            second.stop();
        }
    }
}

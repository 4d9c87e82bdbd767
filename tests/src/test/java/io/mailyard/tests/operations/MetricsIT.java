package io.mailyard.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Management;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsIT {
    static final Path RULES = Project.ROOT.resolve("k8s/monitoring/alerts.rules.yml");
    static final Pattern METRIC = Pattern.compile("\\b(mailyard|jvm|process)_[a-z_]+");

    final Mailyard mailyard = Installations.standalone();
    final Management management = Management.of(mailyard);

    @Test
    void aMailAndARequestAreCountedAndNoLabelNamesThem() {
        String before = management.scrape();
        String address = Mails.address();

        mailyard.send(address, Mails.titled("Counted"));
        String id = mailyard.operator().firstId(address);

        await().untilAsserted(() -> {
            String after = management.scrape();
            for (String series : List.of(
                    "mailyard_mail_accepted_total{port=\"smtp\"}",
                    "mailyard_mail_stored_seconds_count",
                    "mailyard_http_answers_total{status=\"200\"}")) {
                assertThat(Management.valueIn(after, series)).isGreaterThan(Management.valueIn(before, series));
            }
            assertThat(after).doesNotContain("@", id, "/v1");
        });
    }

    @Test
    void aRefusalIsCountedByItsReason() {
        String series = "mailyard_http_limited_total{reason=\"too_many_waits\"}";
        double before = management.value(series);
        Api api = mailyard.anonymous();

        List<Integer> statuses =
                Stream.generate(() -> api.begin("/v1/inbox/" + Mails.address() + "?timeout=3"))
                        .limit(8)
                        .toList()
                        .stream()
                        .map(wait -> wait.join().statusCode())
                        .toList();

        assertThat(statuses).contains(429);
        assertThat(management.value(series)).isGreaterThan(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"k8s/monitoring/alerts.rules.yml", "k8s/monitoring/grafana.json", "docs/operating/operations.md"
            })
    void everyMetricThatIsNamedIsExported(String file) throws IOException {
        List<String> named = METRIC.matcher(Files.readString(Project.ROOT.resolve(file)))
                .results()
                .map(MatchResult::group)
                .toList();

        assertThat(named).isNotEmpty();
        await().atMost(Duration.ofSeconds(20))
                .untilAsserted(() -> assertThat(
                                METRIC.matcher(management.scrape()).results().map(MatchResult::group))
                        .containsAll(named));
    }

    @Test
    void theManualSaysWhatToDoAboutEachAlert() throws IOException {
        List<String> rows = Pattern.compile("alert: (\\w+)")
                .matcher(Files.readString(RULES))
                .results()
                .map(alert -> "| `" + alert.group(1) + "` |")
                .toList();

        assertThat(Files.readString(Project.ROOT.resolve("docs/operating/operations.md")))
                .contains(rows);
    }

    @Test
    void theGrafanaDashboardsQueriesAreValid(@TempDir Path folder) throws IOException {
        Programs.need("promtool");
        var json = new ObjectMapper();
        var rules = json.readTree(RULES.resolveSibling("grafana.json").toFile()).findValuesAsText("expr").stream()
                .map(query -> Map.of("record", "panel", "expr", query))
                .toList();
        Path file = folder.resolve("panels.yml");
        json.writeValue(file.toFile(), Map.of("groups", List.of(Map.of("name", "panels", "rules", rules))));

        var check = Programs.run("promtool", "check", "rules", "--lint=none", file.toString());

        assertThat(check.output()).contains("SUCCESS: " + rules.size() + " rules");
    }

    @Test
    void theRulesAreValidAndFireWhenTheyShould() {
        Programs.need("promtool");

        var check = Programs.run("promtool", "check", "rules", RULES.toString());
        var test = Programs.run(
                "promtool",
                "test",
                "rules",
                RULES.resolveSibling("alerts.test.yml").toString());

        assertThat(check.status()).as(check.output()).isZero();
        assertThat(test.status()).as(test.output()).isZero();
    }

    @Test
    void livenessWatchesTheConsumersTheDispatchersAndTheAcceptor() {
        // The thread of mail-intake starts with the first mail.
        String address = Mails.address();
        mailyard.send(address, Mails.titled("First"));
        mailyard.operator().firstId(address);

        assertThat(management
                        .api()
                        .get("/q/health/live")
                        .then()
                        .statusCode(200)
                        .extract()
                        .asString())
                .contains("mailbox-accepted", "mail-intake", "webhook-dispatcher", "outbox-relay", "event loops");
    }

    @Test
    void thePublicPortHasNoMetrics() {
        mailyard.operator().get("/q/metrics").then().statusCode(404);
    }
}

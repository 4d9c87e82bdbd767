package io.mailyard.tests.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.mailyard.tests.rig.DnsServer;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs a file of {@code tests/src/test/js/dashboard} in Chromium, and does for it what no API can. */
final class Browser {
    private Browser() {}

    static void run(Mailyard mailyard, String file, Map<String, Object> more) {
        Programs.need("chromium");
        var given = new HashMap<>(more);
        given.put("url", mailyard.url());
        given.put("smtp", mailyard.smtpPort());
        given.put("operator", mailyard.state().get("admin_token").asText());
        given.put("testUrl", mailyard.testPort().url());
        given.put("testSmtp", mailyard.testSmtpPort());
        given.put("gone", new Receiver((exchange, attempt) -> exchange.sendResponseHeaders(410, -1)).url());
        given.put(
                "publish",
                new Receiver((exchange, attempt) -> {
                            var asked = exchange.getRequestHeaders();
                            DnsServer.INSTANCE.publish(
                                    asked.getFirst("name"), asked.getFirst("type"), asked.getFirst("data"));
                            exchange.sendResponseHeaders(204, -1);
                        })
                        .url());
        given.put(
                "backdate",
                new Receiver((exchange, attempt) -> {
                            backdate(mailyard, exchange.getRequestHeaders().getFirst("address"));
                            exchange.sendResponseHeaders(204, -1);
                        })
                        .url());

        var result = Programs.run(
                Programs.node(
                        "dashboard/run.js",
                        file,
                        new ObjectMapper().valueToTree(given).toString()),
                Duration.ofMinutes(8));

        assertThat(result.status()).as(result.output()).isZero();
    }

    /** Makes an address's mail three days old. */
    private static void backdate(Mailyard mailyard, String address) throws IOException {
        try (var database = mailyard.servers().postgres().connect();
                var update = database.prepareStatement(
                        "update mailbox.emails set position = position - ? where address = ?")) {
            update.setLong(1, TimeUnit.DAYS.toMicros(3));
            update.setString(2, address);
            update.executeUpdate();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }
}

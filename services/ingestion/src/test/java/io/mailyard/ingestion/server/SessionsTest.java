package io.mailyard.ingestion.server;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.ingestion.SmtpClient;
import io.mailyard.ingestion.TestServer;
import io.mailyard.settings.BadSetting;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SessionsTest {
    @RegisterExtension
    final TestServer server = new TestServer();

    @ParameterizedTest
    @ValueSource(strings = {"MAILYARD_SMTP_MAX_CONNECTIONS", "MAILYARD_SMTP_MAX_CONNECTIONS_PER_CLIENT"})
    void aConnectionOverACapIsRefusedUntilAnotherEnds(String cap) throws Exception {
        SmtpClient first = server.with(cap, "2").connect();
        server.connect();

        SmtpClient third = server.dial();
        assertThat(third.reply()).startsWith("421 4.").contains("(" + cap + ")");
        assertThat(third.reply()).isEmpty();

        first.close();
        while (!server.dial().reply().startsWith("220 ")) {
            Thread.sleep(20);
        }
        assertThat(server.dial().reply()).startsWith("421 ");
    }

    @Test
    void aSecondListenerOnThePortIsRefusedByName() {
        InetAddress host = InetAddress.getLoopbackAddress();
        int port = server.port();
        server.stop();

        try (SmtpListener first = server.listenOn(new ListenAddress(host, port))) {
            assertThatThrownBy(() -> server.listenOn(new ListenAddress(host, first.port(), "MAILYARD_TEST_SMTP_PORT")))
                    .isInstanceOf(BadSetting.class)
                    .hasMessageContainingAll("MAILYARD_TEST_SMTP_PORT", "MAILYARD_SMTP_PORT");
        }
    }

    @Test
    void aSessionHoldsNoThread() throws Exception {
        server.with("MAILYARD_SMTP_MAX_CONNECTIONS", "2000").with("MAILYARD_SMTP_MAX_CONNECTIONS_PER_CLIENT", "2000");
        List<SmtpClient> clients = new ArrayList<>();
        while (clients.size() < 2_000) {
            clients.add(server.connect());
            clients.get(clients.size() - 1).beginData("a@temp.mailyard.test");
        }

        assertThat(Thread.getAllStackTraces()).hasSizeLessThan(1_000);
        for (SmtpClient client : clients) {
            assertThat(client.endData("\r\n")).startsWith("250 ");
        }
        assertThat(server.accepted()).hasSize(2_000);
    }

    @Test
    void aClientThatWaitsForOurAnswerIsNotIdle() throws Exception {
        server.with("MAILYARD_SMTP_IDLE_TIMEOUT", "1s").onPublish(records -> Thread.sleep(2_500));

        assertThat(server.connect().send("\r\n")).startsWith("250 ");
    }

    @Test
    void aSilentClientIsToldWhyItIsDropped() throws Exception {
        SmtpClient silent = server.with("MAILYARD_SMTP_IDLE_TIMEOUT", "1s").dial();
        silent.reply();
        SmtpClient stalled = server.connect();
        stalled.beginData("a@temp.mailyard.test");
        stalled.write("half a mail\r\n");

        assertThat(silent.reply()).startsWith("421 4.4.2 ").contains("MAILYARD_SMTP_IDLE_TIMEOUT");
        assertThat(silent.reply()).isEmpty();
        assertThat(stalled.reply()).startsWith("421 4.4.2 ");
        assertThat(server.accepted()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"EHLO a", "RSET"})
    void aClientThatNeverReadsIsDropped(String command) throws Exception {
        SmtpClient client = server.with("MAILYARD_SMTP_IDLE_TIMEOUT", "1s").connect();

        assertThatIOException().isThrownBy(() -> {
            for (int i = 0; i < 10_000; i++) {
                client.write((command + "\r\n").repeat(1_000));
            }
        });
    }

    @Test
    void stoppingLetsMailInFlightFinishAndDefersEveryoneElse() throws Exception {
        SmtpClient idle = server.with("MAILYARD_SMTP_SHUTDOWN_GRACE", "30s").connect();
        SmtpClient busy = server.connect();
        busy.beginData("a@temp.mailyard.test");

        CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::stop);

        assertThat(idle.reply()).startsWith("421 4.3.2 ");
        assertThat(server.dial().reply()).startsWith("421 4.3.2 ");
        assertThat(busy.endData("in time\r\n")).startsWith("250 ");
        assertThat(busy.reply()).startsWith("421 4.3.2 ");
        stopped.get(20, SECONDS);
        assertThat(server.content(server.only())).isEqualTo("in time\r\n");
    }

    @Test
    void stoppingDefersMailThatOutlastsTheGracePeriod() throws Exception {
        SmtpClient slow = server.with("MAILYARD_SMTP_SHUTDOWN_GRACE", "100ms").connect();
        slow.beginData("a@temp.mailyard.test");

        server.stop();

        assertThat(slow.reply()).startsWith("421 4.3.2 ");
        assertThat(server.accepted()).isEmpty();
    }
}

package io.mailyard.tests.testmode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;

/** A real Mailpit, on loopback. */
record Mailpit(Process process, Api api, int smtpPort) implements AutoCloseable {
    static Mailpit start(Path folder) throws IOException {
        Programs.need("mailpit");
        int http = freePort(9_100);
        int smtp = freePort(http + 1);
        Process process = new ProcessBuilder(
                        "mailpit",
                        "--listen",
                        "127.0.0.1:" + http,
                        "--smtp",
                        "127.0.0.1:" + smtp,
                        "--database",
                        folder.resolve("mailpit.db").toString(),
                        "--disable-version-check",
                        "--smtp-disable-rdns",
                        "--smtp-auth-accept-any",
                        "--smtp-auth-allow-insecure",
                        "--enable-chaos")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("mailpit.log").toFile())
                .start();
        var mailpit = new Mailpit(process, new Api("http://127.0.0.1:" + http, null), smtp);
        await().atMost(Duration.ofSeconds(60)).ignoreExceptions().untilAsserted(() -> {
            new Smtp(smtp).close();
            assertThat(mailpit.api.statusOf("GET", "/readyz", "")).isEqualTo(200);
        });
        return mailpit;
    }

    // Below the ports that the launcher and the kernel hand out.
    private static int freePort(int first) {
        try (var socket = new ServerSocket(first, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException taken) {
            return freePort(first + 1);
        }
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}

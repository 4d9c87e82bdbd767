package io.mailyard.tests.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnReplicas
class EventSourceIT {
    @Test
    void theNpmClientResumesAcrossAGatewayRestartWithNoGapAndNoRepeat(@TempDir Path folder) throws Exception {
        Mailyard mailyard = Installations.split();
        Account account = mailyard.account("unlimited");
        String address = "any@" + account.newVerifiedDomain();
        Path printed = folder.resolve("subjects");
        Process client = Programs.node(
                        "follow-stream.js",
                        mailyard.url() + "/v1/sse/user?token="
                                + account.newUserToken().token())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start();
        try {
            awaitLine(printed, "open");
            mailyard.send(address, Mails.titled("Before"));
            awaitLine(printed, "Before");

            mailyard.killAndAwaitRestart("gateway");
            mailyard.send(address, Mails.titled("Down 1"));
            mailyard.send(address, Mails.titled("Down 2"));
            awaitLine(printed, "Down 2");
            mailyard.send(address, Mails.titled("After"));
            awaitLine(printed, "After");

            assertThat(Files.readAllLines(printed))
                    .containsExactly("open", "Before", "open", "Down 1", "Down 2", "After");
        } finally {
            client.destroy();
            mailyard.awaitReady();
        }
    }

    private static void awaitLine(Path file, String line) {
        await().atMost(Duration.ofSeconds(90))
                .untilAsserted(() -> assertThat(Files.readAllLines(file)).contains(line));
    }
}

package io.mailyard.tests.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Ports;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.TurnstileStandIn;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The browser tests that take long, or need settings of their own. */
@OnReplicas
class DashboardOutsideIT {
    static final String PASSWORD = "key-store";

    @Test
    void everyScreenIsAccessibleAndFitsAPhone() {
        Browser.run(Installations.standalone(), "screens", Map.of());
    }

    @Test
    void withARelayAProviderTurnstileAndAnHttpsReceiver(@TempDir Path folder) throws IOException {
        String keyStore = folder.resolve("receiver.p12").toString();
        var made = Programs.run(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-keyalg",
                "RSA",
                "-dname",
                "CN=receiver",
                "-ext",
                "san=ip:127.0.0.1",
                "-keystore",
                keyStore,
                "-storepass",
                PASSWORD);
        assertThat(made.status()).as(made.output()).isZero();
        int relayPort = Ports.free();
        int httpPort = Ports.free();
        var settings = new HashMap<>(TurnstileStandIn.start());
        settings.putAll(Map.of(
                "MAILYARD_DOMAINS_VERIFY_FOR", "3s",
                "MAILYARD_OUTBOUND", "smtp://127.0.0.1:" + relayPort,
                "MAILYARD_PUBLIC_URL", "http://127.0.0.1:" + httpPort,
                "MAILYARD_JAVA_OPTS",
                        "-Djavax.net.ssl.trustStore=" + keyStore + " -Djavax.net.ssl.trustStorePassword=" + PASSWORD));
        Mailyard mailyard = Installations.separate("dashboard", settings, "--test", "--http", "" + httpPort)
                .start();
        try {
            Browser.run(
                    mailyard,
                    "outside",
                    Map.of("relayPort", relayPort, "keyStore", keyStore, "keyStorePassword", PASSWORD));
            // It would catch the mail that is meant for the relay.
            mailyard.stop();
            mailyard.start(Map.of("MAILYARD_DOMAINS_DISPOSABLE", "temp.mailyard.test,*"));
            Browser.run(mailyard, "every-domain", Map.of());
        } finally {
            mailyard.stop();
        }
    }
}

package io.mailyard.tests.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mailyard.client.Email;
import io.mailyard.client.Filter;
import io.mailyard.client.Inbox;
import io.mailyard.client.junit.MailServer;
import io.mailyard.client.junit.MailyardExtension;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Smtp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;

/** A user's tests, which run in a JVM of their own. */
@ExtendWith(MailyardExtension.class)
public final class JUnitSample {
    private static final Set<Object> SERVERS = ConcurrentHashMap.newKeySet();

    @RepeatedTest(2)
    void signUp(Inbox inbox, MailServer server) {
        try (var smtp = new Smtp(server.smtpPort())) {
            smtp.send(Mails.SENDER, List.of(inbox.address()), Mails.titled("Welcome & grüße"));
            smtp.send(
                    Mails.SENDER,
                    List.of(inbox.address()),
                    "Subject: Confirm\r\n\r\nYour code is 482913.\r\nhttps://shop.test/verify?token=Xq7Lm2Zp9RtK\r\n");
        }

        Email confirm = inbox.waitFor("Confirm");
        assertThat(List.of(confirm.code(), confirm.link()))
                .containsExactly("482913", "https://shop.test/verify?token=Xq7Lm2Zp9RtK");
        assertThatThrownBy(() -> inbox.assertNoMail(Filter.ANY.body("hello"), Duration.ZERO))
                .hasMessageContaining("Welcome");
        assertThatThrownBy(() -> inbox.waitFor(Filter.subject("Reset"), Duration.ofMillis(100)))
                .hasMessageContainingAll("Reset", "Confirm", "Welcome & grüße");
        inbox.assertNoMail(Duration.ofMillis(100));
        SERVERS.add(server);
        assertThat(SERVERS).hasSize(1);
    }

    static Programs.Result run(Map<String, String> variables) {
        String jars = System.getProperty("java.class.path");
        assertThat(jars).containsPattern("mailyard-client-[^:]*\\.jar");
        var command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                jars,
                JUnitSample.class.getName());
        command.environment().putAll(variables);
        return Programs.run(command);
    }

    public static void main(String[] arguments) {
        var listener = new SummaryGeneratingListener();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(JUnitSample.class))
                                .build(),
                        listener);
        listener.getSummary().getFailures().forEach(failure -> System.out.println(failure.getException()));
        System.out.println(listener.getSummary().getTestsSucceededCount() + " passed at "
                + MailyardExtension.server().client().url());
        System.exit(0);
    }
}

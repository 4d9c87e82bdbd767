package io.mailyard.tests.webhooks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.mailyard.proto.events.MailEvent;
import io.mailyard.tests.rig.Account;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Kafka;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Project;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicTopicIT {
    final Mailyard mailyard = Installations.standalone();
    final Account account = mailyard.account("free");
    final JsonPath mailbox = account.session().make("/v1/me/mailboxes", Map.of());
    final String address = mailbox.get("address");

    @Test
    void aRecordIsACloudEventKeyedByAddress() throws Exception {
        mailyard.send(address.replace("@", "+tag@"), Mails.titled("Announced"));

        var record = await().until(
                        () -> mailyard.servers().kafka().read(Kafka.EVENTS, address), records -> !records.isEmpty())
                .get(0);

        MailEvent event = MailEvent.parseFrom(record.value());
        assertThat(List.of(
                        event.getAccountId(),
                        event.getMailboxId(),
                        event.getTag(),
                        event.getSubject(),
                        event.getFromEmail(),
                        event.getPreviewText()))
                .containsExactly(account.id(), mailbox.get("id"), "tag", "Announced", Mails.SENDER, "Hello.");
        Map<String, String> headers = new HashMap<>();
        record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        assertThat(headers)
                .containsKeys("ce_source", "ce_time")
                .containsAllEntriesOf(Map.of(
                        "ce_specversion",
                        "1.0",
                        "ce_id",
                        event.getId(),
                        "ce_type",
                        "io.mailyard.email.received",
                        "ce_subject",
                        account.session().firstId(address),
                        "content-type",
                        "application/protobuf"));
    }

    @Test
    void theManualsConsumerCompilesAndPrintsMail(@TempDir Path folder) throws IOException {
        String page = Files.readString(Project.ROOT.resolve("docs/guides/events.md"));
        int start = page.indexOf("```java\n") + 8;
        Path source =
                Files.writeString(folder.resolve("PrintMail.java"), page.substring(start, page.indexOf("```", start)));
        Path printed = folder.resolve("printed");
        mailyard.send(address, Mails.titled("For the consumer"));

        Process consumer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString(),
                        mailyard.servers().kafka().servers())
                .redirectErrorStream(true)
                .redirectOutput(printed.toFile())
                .start();
        try {
            await().atMost(Duration.ofSeconds(90))
                    .untilAsserted(() ->
                            assertThat(Files.readString(printed, ISO_8859_1)).contains(address + ": For the consumer"));
        } finally {
            consumer.destroy();
        }
    }
}

package io.mailyard.tests.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Crowd;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Receiver;
import io.mailyard.tests.rig.Terminal;
import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransferIT {
    final Mailyard mailyard = Installations.standalone();
    final Api api = mailyard.account("unlimited").session();
    final String address = newMailbox(api);

    @Test
    void anExportImportedByAnotherAccountGivesTheSameMailsThreadsAndStateAndNoEvent() {
        mailyard.send(
                address,
                "Message-ID: <a@x.test>\r\nDate: 5 Mar 2024 14:07 +0100\r\n" + Mails.titled("Question")
                        + "From here\r\n>From there\nbare\r\n");
        mailyard.send(address, Mails.withFile(Mails.noise(600_000)));
        String question = (String) api.follow(address, 2).get(0).get("id");
        api.patch("/v1/email/" + question, Map.of("read", true))
                .then()
                .body("date", equalTo("2024-03-05T13:07:00.000Z"));
        api.post("/v1/email/" + question + "/reply", Map.of("to", Mails.address(), "text", "Answer"))
                .then()
                .statusCode(202);
        api.awaitTotal(address, 3);
        Api other = mailyard.account("unlimited").session();
        String copy = newMailbox(other);
        var receiver = new Receiver();
        other.make("/v1/webhooks", Map.of("url", receiver.url(), "events", List.of("email.received", "email.sent")));
        byte[] file = api.download("/v1/inbox/" + address + "/export");

        assertThat(importInto(other, copy, file)).isEqualTo(result(3, 0));

        assertThat(other.rawMails(copy)).isEqualTo(api.rawMails(address));
        JsonPath list = other.get("/v1/inbox/" + copy + "/emails").jsonPath();
        assertThat(list.getList("emails.direction")).containsExactly("out", "in", "in");
        assertThat(list.getList("emails.read")).containsExactly(true, false, true);
        assertThat(list.getString("emails[0].thread_id"))
                .isEqualTo(list.get("emails[2].thread_id"))
                .isNotEqualTo(list.get("emails[1].thread_id"));
        other.get("/v1/email/" + list.get("emails[1].id"))
                .then()
                .body("date", nullValue(), "envelope_from", equalTo(Mails.SENDER));
        assertThat(importInto(other, copy, file)).isEqualTo(result(0, 3));
        assertThat(importInto(api, address, other.download("/v1/inbox/" + copy + "/export")))
                .as("back home")
                .isEqualTo(result(0, 3));
        mailyard.send(copy, Mails.titled("Live"));
        assertThat(other.subjects(copy, 1)).containsExactly("Live");
        assertThat(receiver.post(1).json().getString("data.subject")).isEqualTo("Live");
    }

    @Test
    void importsThatRacePastEveryBatchAndPageStoreEachMailOnceAndInOrder() {
        byte[] file = mbox(IntStream.range(0, 450)
                .mapToObj(i -> Mails.titled("No " + i) + "filler\r\n".repeat(i < 30 ? 15_000 : 1)));

        assertThat(Crowd.statuses(2, i -> api.upload("/v1/inbox/" + address + "/import", file)))
                .isEqualTo(Map.of(200, 2L));

        assertThat(new String(api.download("/v1/inbox/" + address + "/export"), UTF_8)
                        .lines()
                        .filter(line -> line.startsWith("Subject: ")))
                .containsExactlyElementsOf(IntStream.range(0, 450)
                        .mapToObj(i -> "Subject: No " + i)
                        .toList());
    }

    @Test
    void eachMailThatIsNotTakenIsReportedAndTheRestGoIn() {
        Api pro = mailyard.account("pro").session();
        String small = newMailbox(pro);
        String filler = "x".repeat(70) + "\r\n";
        byte[] file = mbox(Stream.of(
                Mails.titled("Fits") + filler.repeat(1_000),
                "Message-ID: <quota@x.test>\r\n" + Mails.titled("Over the quota") + filler.repeat(1_000),
                "no header\r\n",
                Mails.titled("Too large") + filler.repeat(370_000),
                "X-Mozilla-Status: 0008\r\n" + Mails.titled("Deleted"),
                Mails.titled("Fits too")));

        JsonNode answer = importInto(pro, small, file);

        assertThat(Stream.of("imported", "duplicates", "skipped")
                        .map(name -> answer.get(name).asInt()))
                .containsExactly(2, 0, 1);
        assertThat(answer.get("failed").findValuesAsText("number")).containsExactly("2", "3", "4");
        assertThat(answer.get("failed").toString())
                .containsSubsequence("<quota@x.test>", "archive quota", "no header", "MAILYARD_SMTP_MAX_SIZE");
        assertThat(pro.total(small)).isEqualTo(2);
    }

    @Test
    void importedMailKeepsToThePlansRetentionAndAWrongFileIsRefused() {
        Api free = mailyard.account("free").session();
        String inbox = newMailbox(free);

        assertThat(importInto(free, inbox, "Subject: Saved\n\nHello.\n".getBytes(UTF_8)))
                .isEqualTo(result(1, 0));

        String id =
                free.read("/v1/inbox/" + inbox + "/emails").at("/emails/0/id").asText();
        assertThat(Mails.retentionOf(free.get("/v1/email/" + id).jsonPath())).isEqualTo(Duration.ofDays(1));
        for (byte[] wrong : List.of("{}".getBytes(UTF_8), Mails.noise(3 << 20))) {
            var refused = free.upload("/v1/inbox/" + inbox + "/import", wrong);
            assertThat(refused.statusCode()).isEqualTo(400);
            assertThat(refused.body()).contains("neither an mbox nor an .eml");
        }
    }

    @Test
    void anExportThatCannotBeWholeBreaksItsConnection() throws IOException {
        mailyard.send(address, Mails.withFile(Mails.noise(300_000)));
        Files.delete(mailyard.blobOf(api.firstId(address)));

        assertThatThrownBy(() -> api.download("/v1/inbox/" + address + "/export"))
                .hasCauseInstanceOf(IOException.class);
    }

    @Test
    void theCommandsShowProgressAndSayWhatWasNotTaken(@TempDir Path folder) throws IOException {
        var terminal = new Terminal(folder).with("MAILYARD_URL", mailyard.url()).with("MAILYARD_TOKEN", api.token());
        Files.write(
                folder.resolve("in.mbox"), mbox(Stream.of(Mails.titled("One"), "no header\r\n", Mails.titled("Two"))));

        Files.writeString(folder.resolve("in.msf"), "// an index\n");

        Programs.Result imported = terminal.run("mailyard import " + address + " in.msf in.mbox");

        assertThat(imported.status()).isEqualTo(1);
        assertThat(imported.output())
                .contains(
                        "in.msf: Mailyard answered 400",
                        "Importing in.mbox",
                        "mail 2 was not taken. It has no header.",
                        "2 imported, 0 there already, 1 not taken.");
        assertThat(terminal.output("mailyard export " + address + " out.mbox"))
                .contains("Exporting: ", "Exported 2 mails.");
        assertThat(folder.resolve("out.mbox")).hasBinaryContent(api.download("/v1/inbox/" + address + "/export"));
        assertThat(terminal.run("mailyard export " + address + " out.mbox").output())
                .contains("exists already");
    }

    private static String newMailbox(Api owner) {
        return owner.make("/v1/me/mailboxes", Map.of()).get("address");
    }

    private static byte[] mbox(Stream<String> mails) {
        return mails.map(mail -> "From - Tue Mar 05 14:07:09 2024\r\n" + mail + "\r\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    private static JsonNode importInto(Api owner, String inbox, byte[] file) {
        var answer = owner.upload("/v1/inbox/" + inbox + "/import", file);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return Api.json(answer.body());
    }

    private static JsonNode result(int imported, int duplicates) {
        return Api.json("{\"imported\": %d, \"duplicates\": %d, \"skipped\": 0, \"failed\": []}"
                .formatted(imported, duplicates));
    }
}

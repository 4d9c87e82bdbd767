package io.mailyard.tests.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.hasSize;

import com.fasterxml.jackson.databind.JsonNode;
import io.mailyard.tests.rig.Api;
import io.mailyard.tests.rig.Installations;
import io.mailyard.tests.rig.Mails;
import io.mailyard.tests.rig.Mailyard;
import io.mailyard.tests.rig.OnReplicas;
import io.mailyard.tests.rig.Programs;
import io.mailyard.tests.rig.Project;
import io.mailyard.tests.rig.Receiver;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens the data folder of each release, and finds in it all that the release did. It is also a restore from a backup. */
@OnReplicas
@Execution(ExecutionMode.SAME_THREAD)
class UpgradeIT {
    static final Path SETS = Project.ROOT.resolve("tests/src/test/releases");

    static String[] releases() {
        return SETS.toFile().list();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itOpensWhole(String release) throws Exception {
        JsonNode facts = Api.json(Files.readString(SETS.resolve(release).resolve("facts.json")));
        Mailyard mailyard = Installations.separate("upgrade", Map.of());
        mailyard.servers().needEmbedded();
        var unpacked = Programs.run(
                "tar",
                "-C",
                mailyard.data().toString(),
                "-xf",
                SETS.resolve(release).resolve("data.tar.xz").toString());
        assertThat(unpacked.status()).as(unpacked.output()).isZero();
        try {
            Api api = mailyard.start().as(facts.get("token").asText());

            var emails = api.follow(DataSetMaker.MAILBOX, 4);
            assertThat(emails)
                    .extracting(email -> email.get("subject"))
                    .containsExactly("Your code is 482913", "A file", "In Kafka", "A file");
            for (int index : List.of(1, 3)) {
                assertThat(api.download("/v1/email/" + emails.get(index).get("id") + "/attachments/0"))
                        .isEqualTo(DataSetMaker.FILE);
            }
            facts.get("answers")
                    .properties()
                    .forEach(then -> assertHolds(then.getKey(), then.getValue(), api.read(then.getKey())));
            assertThat(imapView(mailyard, facts.get("mail_password").asText()))
                    .startsWith(facts.get("imap").asText());
            mailyard.logIn(facts.get("login").asText()).get("/v1/tokens").then().body("tokens", hasSize(1));

            Receiver receiver = new Receiver();
            api.patch(
                    "/v1/webhooks/" + facts.get("webhook").asText(),
                    Map.of("url", receiver.url(), "events", List.of("email.received")));
            mailyard.send("any@kept.test", Mails.titled("New"));
            assertThat(receiver.post(1).isSignedWith(facts.get("webhook_secret").asText()))
                    .isTrue();
        } finally {
            mailyard.stop();
        }
    }

    /** The inbox's UIDVALIDITY, then each message's UID and flags. */
    static String imapView(Mailyard mailyard, String password) {
        return Pattern.compile("UIDVALIDITY \\d+|FETCH \\(.*\\)")
                .matcher(mailyard.askImap(DataSetMaker.MAILBOX, password, "EXAMINE INBOX", "FETCH 1:* (UID FLAGS)"))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.joining("; "));
    }

    /** A later release may add fields, and nothing else. */
    private static void assertHolds(String where, JsonNode then, JsonNode now) {
        if (then.isObject()) {
            then.properties()
                    .forEach(field ->
                            assertHolds(where + " " + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (then.isArray()) {
            assertThat(now.size()).as(where).isEqualTo(then.size());
            IntStream.range(0, then.size()).forEach(i -> assertHolds(where + " " + i, then.get(i), now.get(i)));
        } else {
            assertThat(now).as(where).isEqualTo(then);
        }
    }
}
